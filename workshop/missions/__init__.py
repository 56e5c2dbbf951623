"""The editors of solo missions, and of missions between players."""
