"""A solo campaign's pages."""
