"""Campaigns, their seats and their journal. Each format is a sub-package."""
