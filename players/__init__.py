"""Accounts, profiles and invitations."""
