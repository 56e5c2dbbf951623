"""A campaign, and the people in it."""

from datetime import datetime
from functools import cached_property
from hashlib import sha256
from typing import NamedTuple

from django.conf import settings
from django.core.validators import MaxLengthValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from campaigns.shapes import FormatField, Nothing
from pictures.models import Picture
from players.models import Invitation
from rules.asks import FILL_IT_IN, NOT_KNOWN
from rules.colours import COLOURS, Colour, colour_in_turn
from rules.dice import secret_seed
from rules.game import Game
from rules.games import GAMES
from rules.roster import Roster
from stored.fields import ShapedField
from ui.addresses import address
from ui.keys import new_key

MAX_SEAT_NAME = 100
LONGEST_STORY = 10_000
MAX_PROBLEMS_KEPT = 30  # of an enlisted roster


class Visibility(models.TextChoices):
    PRIVATE = "private", "Private: only those who are in it"
    LINK = "link", "Link only: anyone who has its address"
    PUBLIC = "public", "Public: listed for every visitor"

    @property
    def short_name(self) -> str:
        """For the middle of a sentence."""
        names = {Visibility.PRIVATE: "private", Visibility.LINK: "link only", Visibility.PUBLIC: "public"}
        return names[self]


class Stamp(NamedTuple):
    """Every action changes a campaign's stamp, so what is remembered under one is never out of date."""

    key: str
    version: int
    changed: datetime


def lot_seed_of(lots: str, seed: str) -> str:
    """`Campaign.lot_seed`, from its two columns."""
    return lots or sha256(f"lots/{seed}".encode()).hexdigest()


class Campaign(models.Model):
    """Its `format` says how it is run, such as "league", and its `game` whose rules are played."""

    key = models.CharField(max_length=16, unique=True, default=new_key)
    name = models.CharField(max_length=100)
    format = models.CharField(max_length=16)
    game = models.CharField(max_length=32)
    visibility = models.CharField(max_length=8, choices=Visibility, default=Visibility.PRIVATE)
    about = models.TextField(blank=True)
    story = models.TextField(blank=True, validators=[MaxLengthValidator(LONGEST_STORY)])  # Markdown
    # By its key, so that a page has its address with no query.
    banner = models.ForeignKey(
        Picture, models.SET_NULL, to_field="key", null=True, blank=True, related_name="+"
    )
    options = FormatField(Nothing, varies="options", default=dict)
    experience = models.BooleanField(default=False)  # and injuries: see `campaigns.careers`
    # The slugs of the built-in missions that are not in its pool: see `campaigns.mission_pool`.
    missions_left_out = ShapedField(list[str], default=list, blank=True)
    seed = models.CharField(max_length=64, default=secret_seed)  # never shown: it foretells every roll
    lots = models.CharField(max_length=64, blank=True)  # an imported campaign's `lot_seed`
    # The keys of the seasons before and after it. Either may have been deleted since.
    last_season = models.CharField(max_length=16, blank=True)
    next_season = models.CharField(max_length=16, blank=True)
    version = models.PositiveIntegerField(default=0)  # the number of the latest journal entry
    created = models.DateTimeField(default=timezone.now)
    changed = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return address("campaign", self.key)

    @property
    def stamp(self) -> Stamp:
        return Stamp(self.key, self.version, self.changed)

    @property
    def rules(self) -> Game:
        return GAMES[self.game]

    @property
    def lot_seed(self) -> str:
        """The seed for drawing lots: the random order that breaks a last tie, or seats a round robin.

        An export leaves out the secret `seed`, yet its standings must come out the same when it is imported.
        So lots have a seed of their own, which foretells no roll, and which an import keeps in `lots`.
        """
        return lot_seed_of(self.lots, self.seed)


def seat_colour(pk: int, name: str) -> Colour:
    """Seats whose rosters have given them none take the colours in turn, so a small campaign's all differ."""
    return COLOURS.get(name) or colour_in_turn(pk)


class Seat(models.Model):
    """Someone's place in a campaign. It outlives their account."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="seats")
    player = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="seats"
    )
    name = models.CharField(max_length=MAX_SEAT_NAME)
    organises = models.BooleanField(default=False)
    plays = models.BooleanField(default=True)
    side = models.PositiveSmallIntegerField(null=True, blank=True)  # in a format that has two
    dropped = models.BooleanField(default=False)
    # How its roster looks: see `campaigns.seats.albums`. The roster that was enlisted may have been deleted.
    colour = models.CharField(max_length=16, blank=True)
    source = models.CharField(max_length=16, blank=True)  # that roster's key
    # Whose roster it is, if not its player's. It has no constraint, since undo may bring back a deleted id.
    painter = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        db_constraint=False,
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["campaign", "player"], name="one_seat_per_player"),
            models.UniqueConstraint("campaign", Lower("name"), name="one_seat_per_name"),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def shown_colour(self) -> Colour:
        return seat_colour(self.pk, self.colour)

    @property
    def enlisted(self) -> "Enlistment | None":
        """Django's own `enlistment` raises an error if there is none."""
        return getattr(self, "enlistment", None)


class Enlistment(models.Model):
    """A seat's roster, frozen whole, with what was wrong with it on the day."""

    seat = models.OneToOneField(Seat, models.CASCADE)
    name = models.CharField(max_length=200)
    points = models.IntegerField()
    roster = ShapedField(Roster)
    problems = ShapedField(list[str], default=list)
    accepted = models.BooleanField(default=False)  # legal, or allowed by an organiser

    def __str__(self) -> str:
        return self.name

    @cached_property
    def value(self) -> Roster:
        return Roster.model_validate(self.roster)

    @property
    def unchecked(self) -> bool:
        """It breaks no rule, but lacks a fact that one depends on. A full list may have left a fault out."""
        is_whole = 0 < len(self.problems) < MAX_PROBLEMS_KEPT
        return is_whole and all(problem.endswith(NOT_KNOWN) for problem in self.findings)

    @property
    def fault(self) -> str:
        """For a roster that has problems."""
        return "unchecked" if self.unchecked else "not legal"

    @property
    def findings(self) -> list[str]:
        """Its problems, for any reader: only its owner could fill anything in."""
        return [problem.removesuffix(FILL_IT_IN) for problem in self.problems]


class Invite(models.Model):
    """A link into a campaign. With a seat, it hands that seat over, once."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="invites")
    invitation = models.OneToOneField(Invitation, models.CASCADE)
    plays = models.BooleanField(default=True)
    seat = models.OneToOneField(Seat, models.CASCADE, null=True)

    def __str__(self) -> str:
        return f"Invite to {self.campaign}"

    def get_absolute_url(self) -> str:
        return address("join", self.invitation.token)
