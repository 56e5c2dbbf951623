"""A line that differs only by a new name is no news, though its digest has changed."""

from contextlib import suppress

from django.apps import apps
from django.db import IntegrityError, transaction

from campaigns import kept
from campaigns.models import Campaign
from campaigns.shapes import Change
from outlets.discord.news import news


def news_under_old_names(campaign: Campaign, since: int) -> list[dict[str, str]]:
    """Today's news, as it would have read before each renaming that came after version `since`.

    The names are put back and then rolled back. Replacing them in the text would fail for a player who is
    called "1", or "Ash" where there is an Ash Gate.
    """
    if not _renamings(campaign, since):
        return []
    tellings = []
    with kept.locked(campaign.pk) as locked:
        for renaming in _renamings(locked, since):  # read again, as one may have come before the lock
            for change in reversed(renaming):
                _put_name_back(change)
            tellings.append(news(locked))
        transaction.set_rollback(True)
    return tellings


def _renamings(campaign: Campaign, since: int) -> list[list[Change]]:
    """For each action that renamed anything, such as a seat or a territory. The newest comes first."""
    entries = campaign.journal.filter(number__gt=since).order_by("-number")
    found = []
    for changes in entries.values_list("changes", flat=True):
        if renaming := [change for change in changes if _renames(change)]:
            found.append(renaming)
    return found


def _renames(change: Change) -> bool:
    return "name" in (change["before"] or {}) and change["after"] is not None


def _put_name_back(change: Change) -> None:
    assert change["before"] is not None
    row = apps.get_model(change["model"])._default_manager.filter(pk=change["pk"])
    with suppress(IntegrityError), transaction.atomic():  # a newcomer may have taken the name
        row.update(name=change["before"]["name"])
