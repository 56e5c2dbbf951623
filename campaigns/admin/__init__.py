"""The admin. It saves nothing itself: every write goes through the same services as the site's pages."""

# Django imports only this package, and a module registers its models as it is imported.
from campaigns.admin import campaigns, enlistments, games, journal, rounds, seats

__all__ = ["campaigns", "enlistments", "games", "journal", "rounds", "seats"]
