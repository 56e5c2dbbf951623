"""What is kept ready for the rankings."""

from django.db import models

from campaigns.models.kept import Kept


class KeptGames(Kept):
    """A campaign's games, as the rankings count them."""

    played = models.TextField()  # JSON

    class Meta:
        verbose_name_plural = "kept games"

    def __str__(self) -> str:
        return f"Rated games of {self.campaign}"
