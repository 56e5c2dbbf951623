"""What the owner says about the club, and what is kept ready for its front page."""

from django.db import models

from campaigns.models import Campaign

USUAL_NAME = "Outrider"


class Club(models.Model):
    """There is at most one row. Pages get it from `club.identity`, which costs them no query."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    name = models.CharField(max_length=60, blank=True)
    welcome = models.TextField(blank=True)  # Markdown
    joining = models.TextField(blank=True)  # likewise: how to join

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_club")]

    def __str__(self) -> str:
        return self.name or USUAL_NAME


class KeptStep(models.Model):
    """A campaign's next step, as one seat sees it. It is in no journal or campaign file, and safe to delete."""

    VISITOR = 0  # as a `seat`

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="+")
    seat = models.PositiveBigIntegerField()  # its id
    changed = models.DateTimeField()  # the campaign's, when this was worked out
    edition = models.CharField(max_length=16)  # of the code that made it
    time_zone = models.CharField(max_length=64, blank=True)  # of the times in its words
    over = models.BooleanField()
    step = models.TextField()  # JSON with no stored shape, since an upgrade makes it again

    class Meta:
        constraints = [models.UniqueConstraint(fields=["campaign", "seat"], name="one_kept_step_per_seat")]

    def __str__(self) -> str:
        return f"Next step in {self.campaign}"
