"""What a campaign keeps about experience. `Campaign.experience` says whether any of it is in force."""

from django.db import models

from campaigns.models import Campaign, Match, Seat
from rules.experience.careers import Result, Totals
from rules.experience.figures import Condition
from rules.experience.tables import Tables
from rules.keys import MAX_LENGTH as LONGEST_KEY
from rules.roster import Remnant
from stored.fields import ShapedField

LONGEST_NAME = 200


class Scheme(models.Model):
    """A campaign's own copy of the tables. It is made when the option is first turned on."""

    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="+")
    tables = ShapedField(Tables)
    carries_over = models.BooleanField(default=True)  # veterans, from the season before
    # Games, by their keys: those that earn nothing, and those that had counted when it was last turned off.
    skipped = ShapedField(list[str], default=list)
    played_before_off = ShapedField(list[str], default=list)

    def __str__(self) -> str:
        return f"Experience in {self.campaign}"

    @property
    def value(self) -> Tables:
        return Tables.model_validate(self.tables)


class Mark(models.Model):
    """One advance, injury or grant of XP. A correction makes it lapse, and never deletes it."""

    seat = models.ForeignKey(Seat, models.CASCADE, related_name="+")
    figure_key = models.CharField(max_length=LONGEST_KEY)
    name = models.CharField(max_length=LONGEST_NAME)  # the figure's, on the day
    result = ShapedField(Result)

    # The JSON that was last validated, and its value. Giving the column new JSON makes it stale.
    _value: tuple[object, Result] | None = None

    class Meta:
        verbose_name = "advance or injury"
        verbose_name_plural = "advances and injuries"

    def __str__(self) -> str:
        return f"{self.name}: {self.value.name}"

    @property
    def value(self) -> Result:
        if self._value is None or self._value[0] is not self.result:
            self._value = (self.result, Result.model_validate(self.result))
        return self._value[1]


class Fielding(models.Model):
    """A seat's figures as they stood for one game, kept as it gets its result."""

    match = models.ForeignKey(Match, models.CASCADE, related_name="+")
    seat = models.ForeignKey(Seat, models.CASCADE, related_name="+")
    roster = ShapedField(Remnant)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["match", "seat"], name="one_fielding_per_side")]

    def __str__(self) -> str:
        return f"{self.seat} in {self.match}"


class Tally(models.Model):
    """What a seat's games and marks add up to, ready for its pages. `following` works it out afresh."""

    seat = models.OneToOneField(Seat, models.CASCADE, related_name="+")
    totals = ShapedField(list[Totals], default=list)
    conditions = ShapedField(list[Condition], default=list)  # what its marks come to
    rolls = models.PositiveIntegerField(default=0)  # that are owed
    choices = models.PositiveIntegerField(default=0)  # likewise

    class Meta:
        verbose_name_plural = "tallies"

    def __str__(self) -> str:
        return f"Tally of {self.seat}"

    @property
    def by_figure(self) -> dict[str, Condition]:
        return {each["figure"]: Condition.model_validate(each) for each in self.conditions}
