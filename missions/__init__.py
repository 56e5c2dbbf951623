"""Missions, enemy retinues and briefings."""
