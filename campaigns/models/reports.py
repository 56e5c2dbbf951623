"""Battle reports, and the long PDFs that tell a campaign."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from campaigns.models.campaigns import Campaign, Seat
from campaigns.models.games import Match


class Report(models.Model):
    """A battle report: a member's story, not a game's result."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="reports")
    seat = models.ForeignKey(Seat, models.SET_NULL, null=True, related_name="+")
    match = models.ForeignKey(Match, models.SET_NULL, null=True, blank=True, related_name="reports")
    author = models.CharField(max_length=100)
    title = models.CharField(max_length=150)
    body = models.TextField(blank=True)  # Markdown
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.title


class Photo(models.Model):
    report = models.ForeignKey(Report, models.CASCADE, related_name="photos")
    file = models.FileField(upload_to="photos")
    # Unknown for an imported photo, and for one from before it was noted.
    uploader = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, blank=True, related_name="+"
    )
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"Photo {self.pk}"


class Printout(models.Model):
    """A long PDF, made by a task. It is a cache: asking again after a change replaces it."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="printouts")
    round = models.PositiveIntegerField(default=0)  # whose pack it is; 0 for the chronicle
    paper = models.CharField(max_length=8)
    version = models.PositiveIntegerField()  # of the campaign
    site = models.URLField()  # for its QR codes
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=1)
    file = models.FileField(upload_to="printouts", blank=True)
    problem = models.CharField(max_length=300, blank=True)
    touched = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["campaign", "round", "paper"], name="one_printout")]

    def __str__(self) -> str:
        return f"Round {self.round}'s pack" if self.round else "The chronicle"
