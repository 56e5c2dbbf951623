"""The one table that leagues add to the core's."""

from django.db import models

from campaigns.models import Seat


class Spending(models.Model):
    """Requisition points spent. What was earned is worked out from the games."""

    seat = models.ForeignKey(Seat, models.CASCADE)
    rp = models.IntegerField()
    text = models.CharField(max_length=300)

    def __str__(self) -> str:
        return self.text
