"""What is kept ready for the rankings."""

from django.db import models

from campaigns.models.campaigns import Campaign


class KeptGames(models.Model):
    """A campaign's games, as the rankings count them. It is in no journal or campaign file, and safe to delete."""

    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="+")
    version = models.PositiveIntegerField()  # of the campaign
    edition = models.CharField(max_length=16)  # of the code that made it
    played = models.TextField()  # JSON with no stored shape, since an upgrade makes it again

    class Meta:
        verbose_name_plural = "kept games"

    def __str__(self) -> str:
        return f"Rated games of {self.campaign}"
