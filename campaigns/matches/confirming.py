"""Reports that confirm themselves when the other player does not answer (ruling G8).

`Match.confirms_at` says when. It is set after each action and is not journalled, so a report that comes back
through an undo waits its whole time again.
"""

from datetime import timedelta

from celery import shared_task
from django.db.models import QuerySet
from django.utils import timezone
from pydantic import ValidationError

from campaigns.access import Request
from campaigns.door import THE_SITE, act
from campaigns.formats import format_of
from campaigns.matches.services import label
from campaigns.models import Campaign, Match
from campaigns.shapes import Change, Columns
from jobs.queue import enqueue


def keep_time(campaign: Campaign, changes: list[Change]) -> None:
    """After an action: start the wait of each report that it made, and end that of each that it answered.

    An import changes no game, so the reports in a copy wait for a person.
    """
    games = campaign.matches.all()
    wait = _wait(campaign, campaign.options)
    if not any(_alters_the_wait(campaign, change) for change in changes):
        if wait is None:
            return
        games = games.filter(pk__in=_reported_or_answered(changes))
    games.exclude(confirms_at=None).update(confirms_at=None)
    if wait:
        games.filter(status=Match.Status.REPORTED).update(confirms_at=timezone.now() + wait)


def _wait(campaign: Campaign, options: Columns) -> timedelta | None:
    try:
        return format_of(campaign).confirms_after(options)
    except ValidationError:  # damaged, and it takes an action to mend it
        return None


def _alters_the_wait(campaign: Campaign, change: Change) -> bool:
    before = change["before"] or {}
    after = change["after"] or {}
    if change["model"] != "campaigns.campaign" or "options" not in after:
        return False
    return _wait(campaign, before["options"]) != _wait(campaign, after["options"])


def _reported_or_answered(changes: list[Change]) -> list[int]:
    ids = []
    for change in changes:
        after = change["after"] or {}
        if change["model"] == "campaigns.match" and ("status" in after or "reported" in after):
            ids.append(change["pk"])
    return ids


def _overdue() -> QuerySet[Match]:
    return Match.objects.filter(status=Match.Status.REPORTED, confirms_at__lte=timezone.now())


def queue_overdue() -> None:
    for pk in _overdue().order_by("pk").values_list("pk", flat=True):
        enqueue(confirm_report, pk)


@shared_task(name="outrider.confirm_report")  # type: ignore[untyped-decorator]
def confirm_report(pk: int) -> None:
    """It is an ordinary action, so that Undo takes back this alone."""
    campaign = Campaign.objects.filter(matches=pk).first()
    if campaign is None:
        return
    with act(Request(campaign, None), lambda access: True, scope=f"match:{pk}") as action:
        match = _overdue().filter(pk=pk).first()  # under the lock, since an answer may just have come
        if match:
            action.update(match, status=Match.Status.CONFIRMED, confirmed_by=THE_SITE)
            action.say(f"Confirmed {label(match)}, as the report was not answered. {match.verdict}.")
