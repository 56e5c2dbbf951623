"""Backups. Each holds an SQLite file, whichever database it came from, so migrations can always open it."""
