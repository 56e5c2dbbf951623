"""Pairings, results and whose move it is, posted to a Discord channel."""
