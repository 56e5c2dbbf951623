"""Bringing a campaign's alerts up to date: the difference between what is true now and what was last said."""

import logging
from collections import defaultdict
from datetime import datetime

from django.db import DatabaseError, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from alerts import inbox
from alerts.models import Alert, PersonalInvite, Watch
from alerts.news import news
from campaigns.formats import all_formats
from campaigns.models import Campaign
from players.models import Player
from ui.rows import locking, select, tuples

Kind = Alert.Kind
log = logging.getLogger(__name__)
WORDS = ("title", "detail", "when", "button", "path")  # these can change while an alert stays the same news
GENERAL = "general"  # the subject of a reminder to someone who had nothing in particular to do
MOST_PRESSING_FIRST = [Kind.CONFIRM, Kind.MOVE, Kind.PAIRED]
MOST_LISTED = 3  # in a reminder
MEMBERS = "SELECT player_id FROM campaigns_seat WHERE campaign_id = %s AND player_id IS NOT NULL"
# `behind`, for the campaigns that one player has alerts from or a seat in.
BEHIND_FOR_PLAYER = """
    SELECT campaign.id FROM campaigns_campaign campaign
    JOIN alerts_watch watch ON watch.campaign_id = campaign.id
    WHERE watch.version < campaign.version AND campaign.format IN %s AND campaign.id IN (
        SELECT campaign_id FROM campaigns_seat WHERE player_id = %s
        UNION SELECT campaign_id FROM alerts_alert WHERE player_id = %s
    )
"""


def _shared_formats() -> list[str]:
    return [slug for slug, format in all_formats().items() if format.shared]


def behind() -> QuerySet[Campaign]:
    changed = Q(watch=None) | Q(watch__version__lt=F("version")) | Q(watch__due__lte=timezone.now())
    return Campaign.objects.filter(changed, format__in=_shared_formats())


def catch_up(player: Player) -> bool:
    """For an inbox that is opened before the sweep has come round. Returns whether there was anything to do."""
    found = tuples(BEHIND_FOR_PLAYER, _shared_formats(), player.pk, player.pk)
    for (campaign,) in found:
        refresh(campaign)
    return bool(found)


def refresh(pk: int) -> None:
    """It holds the door's lock, so two workers take turns and the second finds nothing to do."""
    with transaction.atomic(), inbox.one_recount():
        found = select(Campaign, f"id = %s {locking()}", pk)
        if not found:
            return
        [campaign] = found
        watches = select(Watch, "campaign_id = %s", pk)
        watch = watches[0] if watches else Watch(campaign=campaign)
        is_due = watch.due is not None and watch.due <= timezone.now()
        if watches and watch.version >= campaign.version and not is_due:
            return
        _follow_the_seats(campaign)
        watch.due = _tell(campaign, is_old_news=not watches)
        watch.version = campaign.version
        watch.save()


def _follow_the_seats(campaign: Campaign) -> None:
    """Someone who plays needs no invitation, and someone who has left keeps nothing of the campaign."""
    for offer in select(
        PersonalInvite, f"campaign_id = %s AND player_id IN ({MEMBERS} AND plays)", campaign.pk, campaign.pk
    ):
        inbox.change(offer.alerts, live=False)
        offer.delete()

    # An invitation that is open, or withdrawn and hidden, is all that an outsider may have.
    outsiders = f"campaign_id = %s AND player_id NOT IN ({MEMBERS}) AND NOT (kind = %s AND (live OR silent))"
    if left_behind := select(Alert, outsiders, campaign.pk, campaign.pk, Kind.INVITED.value):
        inbox.discard(Alert.objects.filter(pk__in=[alert.pk for alert in left_behind]))


def _tell(campaign: Campaign, *, is_old_news: bool) -> datetime | None:
    """Returns when to look again, if nothing happens before."""
    try:
        alerts, changes = news(campaign, timezone.now())
    except DatabaseError:
        raise
    except Exception:  # damaged data can break any rule that reads it, and it takes an action to mend it
        log.exception("Campaign %s cannot be read for alerts", campaign.pk)
        return None
    for alert in alerts:
        alert.silent = alert.silent or is_old_news
    said = select(Alert, "campaign_id = %s AND kind <> %s", campaign.pk, Kind.INVITED.value)
    _store(alerts, [old for old in said if old.kind != Kind.REMINDER])
    _update_reminders(campaign, [old for old in said if old.kind == Kind.REMINDER and old.live])
    return changes


def _key(alert: Alert) -> tuple[int, str, str]:
    return (alert.player_id, alert.kind, alert.subject)


def _store(true_now: list[Alert], said_before: list[Alert]) -> None:
    said = {_key(old): old for old in said_before}
    new = []
    recounted = []
    for key, alert in {_key(alert): alert for alert in true_now}.items():
        old = said.pop(key, None)
        if old is None:
            new.append(alert)
            continue
        columns = {name: getattr(alert, name) for name in WORDS if getattr(alert, name) != getattr(old, name)}
        if not old.live:  # true again, as after an undo. It asks again, but brings no second email
            columns |= {"live": True, "read": alert.silent, "silent": old.silent and alert.silent}
            recounted.append(old.player_id)
        if columns:
            Alert.objects.filter(pk=old.pk).update(**columns)

    ended = [old for old in said.values() if old.live]
    tuples("UPDATE alerts_alert SET live = FALSE WHERE id IN %s", [old.pk for old in ended])
    _hush_early_deadlines(new)
    inbox.deliver(new)
    inbox.recount(recounted + [old.player_id for old in ended])


def _hush_early_deadlines(new: list[Alert]) -> None:
    """A game that is paired this close to its deadline needs one alert, not two."""
    paired = {(alert.player_id, alert.path) for alert in new if alert.kind == Kind.PAIRED}
    for alert in new:
        if alert.kind == Kind.DEADLINE and (alert.player_id, alert.path) in paired:
            alert.silent = True


def to_do(campaign: Campaign, players: list[int]) -> dict[int, list[Alert]]:
    """What each of these players is asked to do, the most pressing first."""
    asking = campaign.alerts.filter(player__in=players, live=True, kind__in=MOST_PRESSING_FIRST).exclude(
        button=""
    )
    found = defaultdict(list)
    for alert in sorted(asking.order_by("pk"), key=lambda alert: MOST_PRESSING_FIRST.index(Kind(alert.kind))):
        found[alert.player_id].append(alert)
    return found


def reminder_words(owed: list[Alert]) -> dict[str, str]:
    detail = " ".join(_as_reminder(alert) for alert in owed[:MOST_LISTED])
    return {"detail": detail, "button": owed[0].button, "path": owed[0].path}


def _as_reminder(alert: Alert) -> str:
    return f"{alert.title}, and there is no result yet." if alert.kind == Kind.PAIRED else f"{alert.title}."


def _update_reminders(campaign: Campaign, reminders: list[Alert]) -> None:
    """A reminder lasts until all that was owed when it was sent has been done.

    If nothing was owed, it lasts until it has been read and the campaign has moved on.
    """
    if not reminders:
        return
    owed_by = to_do(campaign, [reminder.player_id for reminder in reminders])
    ended = []
    for reminder in reminders:
        if owed := [alert for alert in owed_by[reminder.player_id] if alert.pk < reminder.pk]:
            words = reminder_words(owed)
            if words["detail"] != reminder.detail:
                Alert.objects.filter(pk=reminder.pk).update(**words)
        elif reminder.subject != GENERAL or reminder.read:
            ended.append(reminder.pk)
    inbox.change(Alert.objects.filter(pk__in=ended), live=False)
