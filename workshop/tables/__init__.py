"""Enemy tables that players write."""
