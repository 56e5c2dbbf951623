"""A roster's rows. `store.py` turns them into a `rules.roster.Roster` and back."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from pydantic import JsonValue

from rules.colours import COLOURS, Colour, default_colour
from rules.game import Game
from rules.games import GAMES
from rules.keys import MAX_LENGTH
from rules.roster import Fact, Gear, Purchase, StatLine
from stored.fields import ShapedField
from ui.keys import new_key


class Roster(models.Model):
    key = models.CharField(max_length=16, unique=True, default=new_key)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="rosters")
    game = models.CharField(max_length=32)
    name = models.CharField(max_length=200)
    faction = models.CharField(max_length=200, blank=True)
    facts = ShapedField(dict[str, Fact], default=dict)
    notes = models.TextField(blank=True)
    stated_total = models.IntegerField(null=True)
    colour = models.CharField(max_length=16, blank=True)  # empty until its owner chooses one
    shared = models.BooleanField(default=False)
    listed = models.BooleanField(default=False)  # on its owner's page, while it is shared
    archived = models.BooleanField(default=False)
    preview = models.BooleanField(default=False)  # imported, and not yet accepted
    warnings = ShapedField(list[str], default=list)  # from reading the file
    version = models.PositiveIntegerField(default=1)
    last_change = models.CharField(max_length=400, blank=True)
    changed = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("roster", args=[self.key])

    @property
    def rules(self) -> Game:
        return GAMES[self.game]

    @property
    def shown_colour(self) -> Colour:
        return COLOURS.get(self.colour) or default_colour(self.key)


class Unit(models.Model):
    roster = models.ForeignKey(Roster, models.CASCADE, related_name="units")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=200, blank=True)
    points = models.IntegerField(default=0)
    gear = ShapedField(list[Gear], default=list)
    facts = ShapedField(dict[str, Fact], default=dict)
    purchase = ShapedField(Purchase, null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["roster", "position"], name="one_unit_per_position")]

    def __str__(self) -> str:
        return self.name


class Figure(models.Model):
    """Its row lasts as long as it stays in the roster, so other rows can point at it."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="figures")
    key = models.CharField(max_length=MAX_LENGTH)
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="figures")
    number = models.PositiveIntegerField()  # through the whole roster, from 1
    name = models.CharField(max_length=200)
    nickname = models.CharField(max_length=200, blank=True)
    points = models.IntegerField(default=0)
    leader = models.BooleanField(default=False)
    house_ruled = models.BooleanField(default=False)
    stats = ShapedField(StatLine, default=list)
    gear = ShapedField(list[Gear], default=list)
    facts = ShapedField(dict[str, Fact], default=dict)
    build = ShapedField(dict[str, JsonValue], varies="build", may_be_empty=True, default=dict)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["unit", "number"], name="one_figure_per_number"),
            models.UniqueConstraint(fields=["roster", "key"], name="one_figure_per_key"),
        ]

    def __str__(self) -> str:
        return self.nickname or self.name


class Specialist(models.Model):
    """One trait of one figure."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="specialists")
    figure = models.ForeignKey(Figure, models.CASCADE, related_name="specialisms")
    trait = models.CharField(max_length=60)
    weapon = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["roster", "trait"], name="one_specialist_per_trait")]

    def __str__(self) -> str:
        return self.trait
