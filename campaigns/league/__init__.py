"""Released names only. The code is in `formats.league`."""
