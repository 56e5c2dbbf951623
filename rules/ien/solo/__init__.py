"""The solo campaign: its missions, its state, and the moves that change it."""
