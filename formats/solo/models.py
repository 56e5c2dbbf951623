"""A solo campaign's facts. `store.py` turns them into a `rules.ien.solo.state.Solo` and back."""

from django.db import models

from campaigns.models import Campaign
from missions.models import Mission
from rules.deeds import Deeds
from rules.dice import Roll
from rules.ien.solo import state
from rules.roster import Fact, Figure
from stored.fields import ShapedField


class Investigation(models.Model):
    """How the campaign was opened."""

    campaign = models.OneToOneField(Campaign, models.CASCADE)
    setting = models.PositiveSmallIntegerField()
    mystery = models.PositiveSmallIntegerField()
    faction = models.CharField(max_length=64)
    facts = ShapedField(dict[str, Fact], default=dict)
    options = ShapedField(state.Options, default=dict)

    def __str__(self) -> str:
        return f"Setting {self.setting}, mystery {self.mystery}"


class Member(models.Model):
    campaign = models.ForeignKey(Campaign, models.CASCADE)
    number = models.PositiveIntegerField()
    figure = ShapedField(Figure)
    paid = models.IntegerField()
    joined = models.PositiveIntegerField(default=0)
    lost_in = models.PositiveIntegerField(null=True)
    lost_how = models.CharField(max_length=100, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["campaign", "number"], name="one_member_per_number")]

    def __str__(self) -> str:
        return f"Member {self.number}"


class LedgerLine(models.Model):
    campaign = models.ForeignKey(Campaign, models.CASCADE)
    mission = models.PositiveIntegerField()
    text = models.CharField(max_length=300)
    vp = models.IntegerField(default=0)
    points = models.IntegerField(default=0)

    def __str__(self) -> str:
        return self.text


class Sortie(models.Model):
    """A mission's place in the campaign, and what came of it."""

    campaign = models.ForeignKey(Campaign, models.CASCADE)
    mission = models.OneToOneField(Mission, models.CASCADE)
    number = models.PositiveIntegerField()
    roll = ShapedField(Roll, null=True)
    fielded = ShapedField(list[state.Member], null=True)
    leader = models.PositiveIntegerField()
    debrief = ShapedField(state.Debrief, null=True)
    fates = ShapedField(list[state.Fate], default=list)
    forfeited = models.BooleanField(default=False)
    notes = models.TextField(blank=True)
    # It is no part of the campaign's state. While it is None, the companion's log speaks.
    deeds = ShapedField(list[Deeds], null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["campaign", "number"], name="one_sortie_per_number")]

    def __str__(self) -> str:
        return f"Mission {self.number}"
