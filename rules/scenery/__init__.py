"""Original artwork for a campaign that has no banner, drawn from its key."""
