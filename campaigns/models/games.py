"""A campaign's rounds and games, and what is kept about each game."""

from datetime import datetime

from django.db import models
from django.utils import timezone

from campaigns.models.campaigns import Campaign, Seat
from campaigns.shapes import FormatField, Nothing, RoundFacts
from missions.models import Mission
from rules import results
from rules.keys import MAX_LENGTH as LONGEST_KEY
from rules.play import Score, Setup
from rules.roster import Fact
from stored.fields import ShapedField
from ui.addresses import address


class Round(models.Model):
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="rounds")
    number = models.PositiveIntegerField()
    published = models.BooleanField(default=True)
    cut = models.BooleanField(default=False)  # a knock-out round
    facts = FormatField(RoundFacts, varies="round_facts", default=dict)
    starts = models.DateTimeField(null=True, blank=True)
    deadline = models.DateTimeField(null=True, blank=True)  # for its results
    clock_started = models.DateTimeField(null=True, blank=True)
    clock_minutes = models.PositiveIntegerField(default=0)  # for organisers only

    class Meta:
        constraints = [models.UniqueConstraint(fields=["campaign", "number"], name="one_round_per_number")]

    def __str__(self) -> str:
        return f"Round {self.number}"

    def next_table(self) -> int:
        return max(self.matches.values_list("table", flat=True), default=0) + 1

    @property
    def common_facts(self) -> RoundFacts:
        """Those of its facts that mean the same in every format."""
        common = {name: fact for name, fact in self.facts.items() if name in RoundFacts.model_fields}
        return RoundFacts(**common)


class Match(models.Model):
    """A game between two seats, or a bye. Only a confirmed one counts. Home is side 0, and away side 1."""

    class Status(models.TextChoices):
        OPEN = "open", "To play"
        REPORTED = "reported", "Unconfirmed"
        DISPUTED = "disputed"
        CONFIRMED = "confirmed"
        VOID = "void"

    UNSETTLED = (Status.OPEN.value, Status.REPORTED.value, Status.DISPUTED.value)

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="matches")
    round = models.ForeignKey(Round, models.CASCADE, related_name="matches")
    table = models.PositiveIntegerField()
    home = models.ForeignKey(Seat, models.RESTRICT, related_name="+")
    away = models.ForeignKey(Seat, models.RESTRICT, null=True, blank=True, related_name="+")
    note = models.CharField(max_length=300, blank=True)
    starts = models.DateTimeField(null=True, blank=True)
    proposed = models.DateTimeField(null=True, blank=True)  # a time that waits for the other side's yes
    proposer = models.PositiveSmallIntegerField(null=True, blank=True)  # which side
    postponed = models.BooleanField(default=False)  # later rounds do not wait for it
    setup = ShapedField(Setup, may_be_empty=True, default=dict)
    mission = models.OneToOneField(Mission, models.SET_NULL, null=True)  # once the companion is used
    facts = FormatField(Nothing, varies="match_facts", default=dict)  # may hold secrets
    status = models.CharField(max_length=9, choices=Status, default=Status.OPEN)
    sheet = ShapedField(dict[str, Fact], default=dict)
    score = ShapedField(Score, default=dict)  # as the rules read the sheet when it was reported
    reporter = models.PositiveSmallIntegerField(null=True)  # which side; None for an organiser
    reported = models.DateTimeField(null=True, blank=True)  # when the waiting report was made, if known
    # When the waiting report confirms itself. It is kept outside the journal, so an undo starts the wait again.
    confirms_at = models.DateTimeField(null=True, blank=True, db_index=True)
    first_result = models.DateTimeField(null=True, blank=True)  # when it first had one, if that is known
    confirmed_by = models.CharField(max_length=150, blank=True)
    dispute = models.CharField(max_length=500, blank=True)

    # Each is the JSON that was last validated, and its value. Giving the column new JSON makes it stale.
    _result: tuple[object, Score] | None = None
    _prepared: tuple[object, Setup] | None = None

    class Meta:
        verbose_name = "game"
        verbose_name_plural = "games"
        constraints = [
            models.UniqueConstraint(fields=["round", "table"], name="one_match_per_table"),
            models.CheckConstraint(condition=~models.Q(home=models.F("away")), name="two_different_seats"),
        ]

    def __str__(self) -> str:
        return f"{self.home} v {self.away}" if self.away else f"{self.home} (bye)"

    def get_absolute_url(self) -> str:
        return address("match", self.campaign.key, self.pk)

    @property
    def seats(self) -> list[Seat]:
        return [self.home, self.away] if self.away else [self.home]

    @property
    def when(self) -> datetime | None:
        """Its own time, or else its round's, unless it is postponed."""
        return self.starts if self.postponed else self.starts or self.round.starts

    @property
    def when_unless_early(self) -> datetime | None:
        """None for a game that had its result before that time came."""
        if (
            self.when
            and self.status != self.Status.OPEN
            and (self.first_result or timezone.now()) < self.when
        ):
            return None
        return self.when

    @property
    def settled(self) -> bool:
        return self.status not in self.UNSETTLED

    @property
    def counts(self) -> bool:
        return self.status == self.Status.CONFIRMED

    @property
    def result(self) -> Score:
        if self._result is None or self._result[0] is not self.score:
            self._result = (self.score, Score.model_validate(self.score))
        return self._result[1]

    @property
    def result_if_readable(self) -> Score | None:
        """None before any report, or if it is damaged, which must not stop a correction."""
        try:
            return self.result if self.sheet else None
        except ValueError:
            return None

    @property
    def prepared(self) -> Setup:
        if self._prepared is None or self._prepared[0] is not self.setup:
            self._prepared = (self.setup, Setup.model_validate(self.setup))
        return self._prepared[1]

    @property
    def verdict(self) -> str:
        if self.status in (self.Status.OPEN, self.Status.VOID):
            return self.get_status_display()
        if self.away is None:
            return "Bye"
        if self.result.level(0) == "draw" and self.round.cut:
            return f"Draw: {self.home} goes through as the higher seed (ruling G3)"
        return results.verdict(self.result, self.home.name, self.away.name, self.campaign.rules.play.graded)

    @property
    def tallies(self) -> str:
        """Its numbers, home first. Empty if it has none, or they cannot be read."""
        if self.status in (self.Status.OPEN, self.Status.VOID) or not (score := self.result_if_readable):
            return ""
        pairs = {"Victory points": score.vp, "Points defeated": score.defeated}
        return " ".join(f"{name} {home}–{away}." for name, (home, away) in pairs.items() if home or away)

    @property
    def scoreline(self) -> str:
        """Its victory points, home first, such as `9–6`. Empty if it has none."""
        if self.status in (self.Status.OPEN, self.Status.VOID) or not any(self.result.vp):
            return ""
        return "{}–{}".format(*self.result.vp)

    @property
    def awaited(self) -> Seat | None:
        """Who is to confirm its report."""
        return self.seats[1 - (self.reporter or 0)] if self.status == self.Status.REPORTED else None

    @property
    def verdict_if_readable(self) -> str:
        """For where a damaged result must not get in the way: a list of all games, and correcting it."""
        try:
            return self.verdict
        except (LookupError, ValueError):
            return "Cannot be read"

    def side_of(self, seat: Seat | None) -> int | None:
        """None for anyone who does not play in it."""
        if seat is None:
            return None
        if seat.pk == self.home_id:
            return 0
        if seat.pk == self.away_id:
            return 1
        return None


class Casualty(models.Model):
    """A figure that was taken out in a game. A void game keeps its rows, so ask `match.counts` before counting."""

    match = models.ForeignKey(Match, models.CASCADE, related_name="casualties")
    seat = models.ForeignKey(Seat, models.CASCADE, related_name="casualties")
    figure_key = models.CharField(max_length=LONGEST_KEY)
    # As they were on the day, since the figure may leave its roster.
    number = models.PositiveIntegerField()
    name = models.CharField(max_length=200)

    class Meta:
        verbose_name_plural = "casualties"
        constraints = [
            models.UniqueConstraint(fields=["match", "seat", "figure_key"], name="one_casualty_per_figure")
        ]

    def __str__(self) -> str:
        return self.name


class Claim(models.Model):
    """What a player has chosen to take from a game, such as a trait, held until its result is confirmed."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="claims")
    match = models.ForeignKey(Match, models.CASCADE, related_name="claims")
    seat = models.ForeignKey(Seat, models.CASCADE, related_name="+")
    score = ShapedField(Score, default=dict)  # the result that it was chosen for
    choice = FormatField(Nothing, varies="claim", default=dict)
    text = models.TextField()  # the choice in words
    dropped = models.TextField(blank=True)  # why it came to nothing. It stays, to tell the player

    class Meta:
        constraints = [models.UniqueConstraint(fields=["match", "seat"], name="one_claim_per_side")]

    def __str__(self) -> str:
        return self.text
