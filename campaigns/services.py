"""Actions that every format has."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.db import transaction

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.formats import format_of
from campaigns.models import Campaign, JournalEntry, Seat, Visibility
from players.models import Player
from rules.values import RuleError

Kind = JournalEntry.Kind


@contextmanager
def founding(
    founder: Player, campaign: Campaign, own_dice: Iterable[int | None] = (), *, plays: bool = True
) -> Iterator[Action | None]:
    """Save a new campaign and open its first action. None if this key has already made one."""
    with transaction.atomic():
        fields = {name: getattr(campaign, name) for name in ("name", "format", "game", "visibility", "seed")}
        saved, is_new = Campaign.objects.get_or_create(key=campaign.key, defaults=fields)
        if is_new:
            Seat.objects.create(
                campaign=saved, player=founder, name=str(founder), organises=True, plays=plays
            )
            with act(Request(saved, founder), organiser, kind=Kind.RECORD, own_dice=own_dice) as action:
                yield action
        else:
            yield None
    campaign.pk = saved.pk
    campaign.refresh_from_db()


def describe(request: Request, name: str, visibility: str) -> None:
    """Undo leaves these alone, so that it can never publish a campaign again by surprise."""
    with act(request, organiser, kind=Kind.RECORD) as action:
        if name != action.campaign.name:
            action.say(f"Renamed the campaign {name}.")
        if visibility != action.campaign.visibility:
            action.say(f"Made the campaign {Visibility(visibility).label.split(':')[0].lower()}.")
        action.update(action.campaign, name=name, visibility=visibility)


def undoable(campaign: Campaign) -> JournalEntry | None:
    return campaign.journal.filter(kind=Kind.ACTION, undone=False).defer("changes").order_by("number").last()


def undo(request: Request) -> str:
    """Take back the latest action, and whatever tasks have done since. Returns what it was."""
    with act(request, organiser, kind=Kind.RECORD) as action:
        last = undoable(action.campaign)
        if last is None:
            raise RuleError("There is nothing left to undo.")
        entries = action.campaign.journal.filter(number__gte=last.number, undone=False).exclude(
            kind=Kind.RECORD
        )
        for entry in entries.order_by("-number"):
            action.revert(entry.changes)
        entries.update(undone=True)
        action.say(f"Undid: {last.text}")
    format_of(request.campaign).resume(request.campaign)
    return last.text


def delete(request: Request) -> None:
    with act(request, organiser) as action:
        format_of(action.campaign).discard(action.campaign)
        action.campaign.delete()
