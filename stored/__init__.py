"""Stored data: the shape of all of it, and the steps that bring old data up to date. See docs/stored-data.md."""
