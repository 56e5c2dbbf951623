"""The roster pages."""
