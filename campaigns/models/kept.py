"""What is worked out from a campaign's facts and kept ready: see `campaigns.kept`."""

from django.db import models

from campaigns.models.campaigns import Campaign


class Kept(models.Model):
    """One row for a campaign. Its JSON has no stored shape, since other code makes its own and converts nothing."""

    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="+")
    version = models.PositiveIntegerField()  # of the campaign
    edition = models.CharField(max_length=16)  # of the code that made it

    class Meta:
        abstract = True
