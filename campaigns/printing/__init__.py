"""Released names only. The code is in `outlets.printing`."""
