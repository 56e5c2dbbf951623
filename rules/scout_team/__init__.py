"""Scout Team."""
