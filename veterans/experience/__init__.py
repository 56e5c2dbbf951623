"""Experience and injuries, for a campaign that turns them on. The rules are in `rules.experience`."""
