"""Putting alerts into inboxes and taking them out, with each player's unread count kept right."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import timedelta

from django.db import transaction
from django.db.models import Count, QuerySet
from django.utils import timezone

from alerts import subscriptions
from alerts.models import Alert, PersonalInvite
from players.models import Player
from ui.rows import locking, tuples

KEPT_FOR = timedelta(days=30)  # an invitation, or an alert that is no longer true
MOST_KEPT = 100  # for each player, of those that are no longer true
REMIND_EVERY = timedelta(hours=6)
RECOUNT = """
    UPDATE players_player SET unread_alerts = (
        SELECT COUNT(*) FROM alerts_alert
        WHERE player_id = players_player.id AND live AND NOT silent AND NOT "read"
    )
    WHERE id IN %s
"""
_to_recount: ContextVar[set[int] | None] = ContextVar("to_recount", default=None)


def deliver(alerts: list[Alert]) -> None:
    """Save new alerts. Each is owed an email if its player wants one now."""
    if not alerts:
        return
    by_email = subscriptions.addresses(alert.player_id for alert in alerts if not alert.silent)
    for alert in alerts:
        if not alert.silent and alert.player_id in by_email:
            alert.mail_due = timezone.now()
    Alert.objects.bulk_create(alerts)
    recount(alert.player_id for alert in alerts if not alert.silent)


def change(alerts: QuerySet[Alert], **columns: bool) -> None:
    players = _players_of(alerts)
    if players:
        alerts.update(**columns)
        recount(players)


def discard(alerts: QuerySet[Alert]) -> None:
    players = _players_of(alerts)
    if players:
        alerts.delete()
        recount(players)


def _players_of(alerts: QuerySet[Alert]) -> set[int]:
    return set(alerts.values_list("player", flat=True))


@contextmanager
def one_recount() -> Iterator[set[int]]:
    """For a transaction that changes inboxes more than once: they are all counted as the outermost block ends.

    Counting locks the players, and two transactions that each locked them in several batches could deadlock.
    """
    players = _to_recount.get()
    if players is not None:
        yield players
        return
    players = set()
    token = _to_recount.set(players)
    try:
        yield players
    finally:
        _to_recount.reset(token)
    _count(players)


def recount(players: Iterable[int]) -> None:
    with one_recount() as to_recount:
        to_recount.update(players)


def _count(ids: set[int]) -> None:
    """The count is a column of the player, whom every page reads anyway."""
    if not ids:
        return
    with transaction.atomic(savepoint=False):
        # Locked first, and in order, so that two campaigns that alert one player both count.
        tuples(f"SELECT id FROM players_player WHERE id IN %s ORDER BY id {locking(no_key=True)}", list(ids))
        tuples(RECOUNT, list(ids))


def mark_read(player: Player, alerts: list[Alert]) -> None:
    unread = [alert.pk for alert in alerts if not alert.read]
    with transaction.atomic(savepoint=False):
        tuples('UPDATE alerts_alert SET "read" = TRUE WHERE id IN %s', unread)
        recount([player.pk])
    read_count(player)


def read_count(player: Player) -> None:
    """Bring this copy of the player up to date, after a recount."""
    [(player.unread_alerts,)] = tuples("SELECT unread_alerts FROM players_player WHERE id = %s", player.pk)


def tidy() -> None:
    """An alert that is still true stays, or it would be news again. Only an invitation runs out."""
    long_ago = timezone.now() - KEPT_FOR
    for invite in PersonalInvite.objects.filter(created__lt=long_ago):
        with transaction.atomic():
            discard(invite.alerts)
            invite.delete()

    # A recent reminder is what holds back the next.
    past = Alert.objects.filter(live=False).exclude(
        kind=Alert.Kind.REMINDER, created__gt=timezone.now() - REMIND_EVERY
    )
    past.filter(created__lt=long_ago).delete()
    crowded = past.values("player").annotate(count=Count("pk")).filter(count__gt=MOST_KEPT)
    for player in crowded.values_list("player", flat=True):
        newest = past.filter(player=player).order_by("-created", "-pk")[:MOST_KEPT]
        past.filter(player=player).exclude(pk__in=newest.values("pk")).delete()
