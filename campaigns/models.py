"""What every format of campaign has."""

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.urls import reverse
from django.utils import timezone

from rules.dice import Roll, secret_seed
from rules.game import Game
from rules.games import GAMES
from ui.keys import new_key


class Visibility(models.TextChoices):
    PRIVATE = "private", "Private: only those who are in it"
    LINK = "link", "Link only: anyone who has its address"
    PUBLIC = "public", "Public: listed for every visitor"


class Campaign(models.Model):
    key = models.CharField(max_length=16, unique=True, default=new_key)
    name = models.CharField(max_length=100)
    format = models.CharField(max_length=16)
    game = models.CharField(max_length=32)
    visibility = models.CharField(max_length=8, choices=Visibility, default=Visibility.PRIVATE)
    seed = models.CharField(max_length=64, default=secret_seed)  # never shown: it foretells every roll
    version = models.PositiveIntegerField(default=0)  # the number of the latest journal entry
    created = models.DateTimeField(default=timezone.now)
    changed = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("campaign", args=[self.key])

    @property
    def rules(self) -> Game:
        return GAMES[self.game]


class Seat(models.Model):
    """Someone's place in a campaign. It outlives their account."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="seats")
    player = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="seats"
    )
    name = models.CharField(max_length=100)
    organises = models.BooleanField(default=False)
    plays = models.BooleanField(default=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["campaign", "player"], name="one_seat_per_player")]

    def __str__(self) -> str:
        return self.name


class JournalEntry(models.Model):
    """One action. `text` and `dice` are for everyone who can see the campaign; `changes` is for no one."""

    class Kind(models.TextChoices):
        ACTION = "action"
        AUTOMATIC = "automatic"  # a task's; undone along with the action before it
        RECORD = "record"  # undo passes over it

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="journal")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=9, choices=Kind, default=Kind.ACTION)
    who = models.CharField(max_length=150)
    when = models.DateTimeField(default=timezone.now)
    text = models.TextField()
    dice = models.JSONField(default=list)
    changes = models.JSONField(default=list, encoder=DjangoJSONEncoder)
    undone = models.BooleanField(default=False)

    class Meta:
        verbose_name_plural = "journal entries"
        constraints = [models.UniqueConstraint(fields=["campaign", "number"], name="one_entry_per_number")]

    def __str__(self) -> str:
        return self.text

    @property
    def rolls(self) -> list[Roll]:
        return [Roll.model_validate(roll) for roll in self.dice]
