"""The solo campaign of In the Emperor's Name."""
