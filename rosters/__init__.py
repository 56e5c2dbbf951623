"""Rosters and their builders."""
