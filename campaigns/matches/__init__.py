"""Games between two seats: setting up, reporting, confirming and correcting."""
