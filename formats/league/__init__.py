"""Leagues and one-day events, for any game."""
