"""The games, as plain Python: frozen values in, new values out, dice passed in."""
