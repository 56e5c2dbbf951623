"""Missions and enemy tables that players write."""
