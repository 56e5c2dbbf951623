"""The players' own words about their figures, and service records kept ready for their pages."""

from django.conf import settings
from django.db import models

from campaigns.models import Campaign, Seat
from rules.keys import MAX_LENGTH as LONGEST_KEY

LONGEST_BIOGRAPHY = 2000
LONGEST_EPITAPH = 200


class Biography(models.Model):
    """It belongs to the player, and follows the figure into every campaign."""

    player = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    figure_key = models.CharField(max_length=LONGEST_KEY)
    text = models.TextField(max_length=LONGEST_BIOGRAPHY)
    private = models.BooleanField(default=False)  # or else it is for whoever can see the figure

    class Meta:
        verbose_name_plural = "biographies"
        constraints = [
            models.UniqueConstraint(fields=["player", "figure_key"], name="one_biography_per_figure")
        ]

    def __str__(self) -> str:
        return f"Biography of {self.figure_key}"


class Epitaph(models.Model):
    """It belongs to the campaign in which the figure died, and shows only while the figure is dead."""

    seat = models.ForeignKey(Seat, models.CASCADE, related_name="+")
    figure_key = models.CharField(max_length=LONGEST_KEY)
    text = models.CharField(max_length=LONGEST_EPITAPH)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["seat", "figure_key"], name="one_epitaph_per_figure")]

    def __str__(self) -> str:
        return self.text


# The rest is what `keeping.py` works out from the facts. It is in no journal or campaign file, and safe to
# delete. Its JSON has no stored shape, since an upgrade makes it again and converts nothing.


class KeptService(models.Model):
    """One seat's games, and the record of each of its figures."""

    seat = models.OneToOneField(Seat, models.CASCADE, related_name="+")
    edition = models.CharField(max_length=16)  # of the code that made it
    service = models.TextField()

    def __str__(self) -> str:
        return f"Service of {self.seat}"


class KeptName(models.Model):
    """A figure that has a place on its campaign's roll of honour or memorial, or may have one."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="+")
    kept = models.ForeignKey(KeptService, models.CASCADE, related_name="+")
    seat = models.ForeignKey(Seat, models.CASCADE, related_name="+")
    figure_key = models.CharField(max_length=LONGEST_KEY)
    merit = models.PositiveIntegerField()
    kills = models.PositiveIntegerField()
    objectives = models.PositiveIntegerField()
    recoveries = models.PositiveIntegerField()  # the falls that it lived through
    died = models.PositiveIntegerField(null=True)  # in which of its seat's games, from 1
    summary = models.TextField()

    def __str__(self) -> str:
        return self.figure_key
