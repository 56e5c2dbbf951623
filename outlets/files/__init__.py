"""A campaign as a JSON file, to keep or to carry to another site."""
