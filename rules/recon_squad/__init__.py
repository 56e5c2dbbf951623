"""Recon Squad, and its campaign No Rest for the Weary."""
