"""Kill Team, by Heralds of Ruin."""
