"""Getting a group in: invitations, seats and enlisted rosters."""
