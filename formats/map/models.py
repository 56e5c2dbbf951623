"""The tables that a map campaign adds to the core's. Who holds a territory is in none of them."""

from django.db import models

from campaigns.models import Campaign, Kept, Match, Seat
from rules.map_campaign.hexes import Hex
from ui.addresses import address

LONGEST_NAME = 24  # of a territory, so that it fits on its hex


class Territory(models.Model):
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="territories")
    q = models.SmallIntegerField()
    r = models.SmallIntegerField()
    name = models.CharField(max_length=LONGEST_NAME)
    kind = models.CharField(max_length=16)  # the key of one of the campaign's kinds
    is_start = models.BooleanField(default=False)  # it is a home, or waits to be one
    home_of = models.OneToOneField(Seat, models.SET_NULL, null=True, blank=True, related_name="+")
    home_since = models.DateTimeField(null=True, blank=True)  # only a latecomer's
    # Off the map, but kept for the games that were fought for it.
    removed = models.BooleanField(default=False)

    class Meta:
        verbose_name_plural = "territories"
        constraints = [
            models.UniqueConstraint(
                fields=["campaign", "q", "r"], condition=models.Q(removed=False), name="one_territory_per_hex"
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return address("map-territory", self.campaign.key, self.pk)

    @property
    def hex(self) -> Hex:
        return Hex(self.q, self.r)


class Challenge(models.Model):
    """What a game is for. The challenger is its home side, and the defender is away."""

    class Cause(models.TextChoices):
        WITHDRAWN = "withdrawn"  # by its challenger
        CHALLENGER_LEFT = "challenger left"
        DEFENDER_LEFT = "defender left"

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="challenges")
    match = models.OneToOneField(Match, models.CASCADE)
    # None for a friendly.
    territory = models.ForeignKey(
        Territory, models.RESTRICT, null=True, blank=True, related_name="challenges"
    )
    made = models.DateTimeField()
    deadline = models.DateTimeField(db_index=True)
    accepted = models.BooleanField(default=False)
    lapsed = models.DateTimeField(null=True, blank=True)  # its game is then void, unless a result comes late
    # Why its game is void. Empty if its time ran out, or an organiser decided.
    called_off = models.CharField(max_length=16, choices=Cause, blank=True, default="")

    def __str__(self) -> str:
        return f"{self.match}, for {self.territory}" if self.territory else f"{self.match}, a friendly"

    @property
    def dropout(self) -> Seat | None:
        """The player who called it off by dropping out, even if they have since rejoined."""
        if self.called_off == self.Cause.CHALLENGER_LEFT:
            return self.match.home
        return self.match.away if self.called_off == self.Cause.DEFENDER_LEFT else None


class Gift(models.Model):
    """An organiser's ruling on who holds a territory, until it is next won."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="gifts")
    territory = models.ForeignKey(Territory, models.CASCADE, related_name="gifts")
    # None makes it unclaimed.
    seat = models.ForeignKey(Seat, models.CASCADE, null=True, blank=True, related_name="+")
    when = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.territory} to {self.seat or 'no one'}"


class KeptPast(Kept):
    """A campaign's settled games and gifts, ready for its pages."""

    past = models.TextField()  # JSON

    def __str__(self) -> str:
        return f"Past of {self.campaign}"
