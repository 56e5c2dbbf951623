"""Accounts, who may make one, and the keys, rate limits and miniatures that go with them."""

import secrets

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.timezone import localtime

from players import pages

NO_ONE = 0  # the id of no player, for a query that a visitor makes too


class Player(AbstractUser):
    """An account. The site's owner is a superuser."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    display_name = models.CharField(max_length=60, blank=True)
    time_zone = models.CharField(max_length=64, blank=True)
    hides_page = models.BooleanField(default=False)  # from everyone else
    # The secret in the address of their calendar feed, or empty if it is off.
    calendar_key = models.CharField(max_length=32, blank=True, db_index=True)
    # `alerts` keeps this up to date. It is here so that the masthead costs no query.
    unread_alerts = models.PositiveIntegerField(default=0, editable=False)

    def __str__(self) -> str:
        return self.display_name or self.username

    @property
    def page_name(self) -> str:
        """What stands for them in the address of their page."""
        return pages.page_name(self.pk, self.username)

    def get_full_name(self) -> str:
        return str(self)

    def get_short_name(self) -> str:
        return str(self)


class Site(models.Model):
    """What the owner has chosen for the whole site. There is at most one row."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    open_signup = models.BooleanField(default=False)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_site")]

    def __str__(self) -> str:
        return "Site settings"


def new_token() -> str:
    return secrets.token_urlsafe(18)


class Invitation(models.Model):
    """Permission to sign up. Using it deletes it, unless it is a campaign's, which the campaign looks after."""

    token = models.CharField(max_length=32, unique=True, default=new_token)
    makes_owner = models.BooleanField(default=False)
    for_campaign = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["makes_owner"], condition=models.Q(makes_owner=True), name="one_owner_invitation"
            )
        ]

    def __str__(self) -> str:
        return f"Invitation of {date_format(localtime(self.created), 'j M Y')}"

    def get_absolute_url(self) -> str:
        return reverse("invitation", args=[self.token])


class Token(models.Model):
    """A player's key to the API. Only its hash is kept."""

    player = models.ForeignKey(Player, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=60)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Allowance(models.Model):
    """How many requests of one kind an address has made in one minute."""

    key = models.CharField(max_length=64, primary_key=True)
    minute = models.PositiveIntegerField(db_index=True)
    used = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.key


class OwnedTroop(models.Model):
    """An enemy troop type that a player has miniatures for. All of a player's are their shelf."""

    player = models.ForeignKey(Player, models.CASCADE, related_name="owned_troops")
    force = models.CharField(max_length=8)  # the letter of its table
    troop = models.CharField(max_length=60)
    stand_in = models.CharField(max_length=40, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["player", "force", "troop"], name="one_row_per_owned_troop")
        ]

    def __str__(self) -> str:
        return self.troop
