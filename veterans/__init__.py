"""Figures' service records, experience and injuries."""
