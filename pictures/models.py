"""A cropped photo, and what it is a picture of."""

from django.conf import settings
from django.db import models

from rules.keys import MAX_LENGTH
from ui.keys import new_key

SMALL = "-small"


def path_of(name: str) -> str:
    """Where one size of a picture is in storage."""
    return f"pictures/{name}.jpg"


class Picture(models.Model):
    """It never changes. Replacing it makes another, so a browser may keep each for good."""

    class Kind(models.TextChoices):
        PORTRAIT = "portrait", "A figure's portrait"
        ROSTER = "roster", "A roster's photo"
        BANNER = "banner", "A campaign's banner"
        EMBLEM = "emblem", "The club's emblem"

    key = models.CharField(max_length=16, unique=True, default=new_key)
    kind = models.CharField(max_length=8, choices=Kind)
    subject = models.CharField(max_length=MAX_LENGTH, blank=True)  # the figure's, roster's or campaign's key
    # Who uploaded it. The club's emblem is no one's, so that it outlasts any account.
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="pictures")
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["subject", "kind", "owner"], name="one_picture_per_subject")
        ]

    def __str__(self) -> str:
        return self.get_kind_display()

    @property
    def small_name(self) -> str:
        return self.key + SMALL

    @property
    def paths(self) -> list[str]:
        return [path_of(self.key), path_of(self.small_name)]
