"""Experience and injuries: a campaign option of our own, for any game (rulings V1 to V8)."""
