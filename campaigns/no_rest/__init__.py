"""Released names only. The code is in `formats.no_rest`."""
