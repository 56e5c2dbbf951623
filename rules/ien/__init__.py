"""In the Emperor's Name."""
