"""The tables that leagues add to the core's."""

from django.db import models

from campaigns.models import Campaign, Kept, Seat


class Spending(models.Model):
    """Requisition points spent. What was earned is worked out from the games."""

    seat = models.ForeignKey(Seat, models.CASCADE)
    rp = models.IntegerField()
    text = models.CharField(max_length=300)

    def __str__(self) -> str:
        return self.text


class PlannedRound(models.Model):
    """A round's dates. They are there before it is paired, and outlast a discarded draft."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="+")
    number = models.PositiveIntegerField()
    starts = models.DateTimeField(null=True, blank=True)
    deadline = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["campaign", "number"], name="one_plan_per_round")]

    def __str__(self) -> str:
        return f"Round {self.number}"


class Attendance(models.Model):
    """A player's word on one round: they have checked in, or they skip it."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="+")
    seat = models.ForeignKey(Seat, models.CASCADE, related_name="+")
    number = models.PositiveIntegerField()  # of the round, which may not be paired yet
    present = models.BooleanField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["seat", "number"], name="one_answer_per_round")]

    def __str__(self) -> str:
        return f"{self.seat}, round {self.number}"


class KeptSummary(Kept):
    """What `summary.py` works out from the facts, as JSON."""

    progress = models.TextField()
    standings = models.TextField()

    def __str__(self) -> str:
        return f"Summary of {self.campaign}"
