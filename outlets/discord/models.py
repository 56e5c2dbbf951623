"""A campaign's Discord channel."""

from django.db import models
from django.utils import timezone

from campaigns.models import Campaign
from stored.fields import ShapedField


class Webhook(models.Model):
    """A channel, and what it has been told. It is owed news while its version is behind the campaign's."""

    campaign = models.OneToOneField(Campaign, models.CASCADE)
    address = models.CharField(max_length=200)  # "id/token", maybe "?thread_id=1": a secret, never a URL
    site = models.URLField()  # for links back
    told = ShapedField(dict[str, str], default=dict)  # a digest for each subject
    version = models.PositiveIntegerField(default=0)
    due = models.DateTimeField(default=timezone.now)  # a sender's claim, or a wait that Discord asked for
    failures = models.PositiveIntegerField(default=0)  # in a row
    problem = models.CharField(max_length=200, blank=True)
    stopped = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Discord for {self.campaign}"
