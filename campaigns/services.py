"""Actions that every format has."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from django.db import IntegrityError, connection, transaction
from django.db.models import RestrictedError

from campaigns.access import EVERYTHING, Request, organiser
from campaigns.door import Action, act
from campaigns.formats import format_of
from campaigns.models import Campaign, JournalEntry, Seat, Visibility
from campaigns.registry import PACKAGES
from players.models import Invitation, Player
from rules.values import RuleError

Kind = JournalEntry.Kind


@contextmanager
def founding(
    founder: Player, campaign: Campaign, own_dice: Iterable[int | None] = (), *, plays: bool = True
) -> Iterator[Action | None]:
    """Save a new campaign and open its first action. None if this key has already made one."""
    with transaction.atomic():
        fields = {
            name: getattr(campaign, name)
            for name in ("name", "format", "game", "visibility", "seed", "options")
        }
        saved, is_new = Campaign.objects.get_or_create(key=campaign.key, defaults=fields)
        if is_new:
            Seat.objects.create(
                campaign=saved, player=founder, name=str(founder)[:100], organises=True, plays=plays
            )
            with act(Request(saved, founder), organiser, kind=Kind.RECORD, own_dice=own_dice) as action:
                yield action
        else:
            yield None
    campaign.pk = saved.pk
    campaign.refresh_from_db()


def describe(request: Request, name: str, visibility: str, about: str | None = None) -> None:
    """Undo leaves these alone, so that it can never publish a campaign again by surprise."""
    with act(request, organiser, kind=Kind.RECORD, scope="settings") as action:
        if about not in (None, action.campaign.about):
            action.say("Changed the description.")
            action.update(action.campaign, about=about)
        if name != action.campaign.name:
            action.say(f"Renamed the campaign {name}.")
        if visibility != action.campaign.visibility:
            action.say(f"Made the campaign {Visibility(visibility).label.split(':')[0].lower()}.")
        action.update(action.campaign, name=name, visibility=visibility)


def undoable(campaign: Campaign) -> JournalEntry | None:
    return campaign.journal.filter(kind=Kind.ACTION, undone=False).defer("changes").order_by("number").last()


def undo(request: Request) -> str:
    """Take back the latest action, and whatever tasks have done since. Returns what it was."""
    with act(request, organiser, kind=Kind.RECORD, scope=EVERYTHING) as action:
        last = undoable(action.campaign)
        if last is None:
            raise RuleError("There is nothing left to undo.")
        entries = action.campaign.journal.filter(number__gte=last.number, undone=False).exclude(
            kind=Kind.RECORD
        )
        try:
            for entry in entries.order_by("-number"):
                action.revert(entry.changes)
            if any(change["after"] is None for entry in entries for change in entry.changes):
                connection.check_constraints()  # a restored row may point at a seat that has gone
        except (IntegrityError, RestrictedError) as error:
            raise RuleError(
                "That cannot be undone, because a seat that it involved has changed since."
            ) from error
        entries.update(undone=True)
        action.say(f"Undid: {last.text}")
    format_of(request.campaign).resume(request.campaign)
    return last.text


def delete(request: Request) -> None:
    with act(request, organiser) as action:
        destroy(action.campaign)


def destroy(campaign: Campaign) -> None:
    if campaign.format in PACKAGES:  # a campaign can outlive its format
        format_of(campaign).discard(campaign)
    Invitation.objects.filter(invite__campaign=campaign).delete()
    campaign.delete()


def preview(campaign: Campaign, change: Callable[[], object]) -> list[tuple[str, str, str]]:
    """What an action would alter, as (what, before, after). It is run, looked at and rolled back."""
    digest = format_of(campaign).digest
    with transaction.atomic():
        before = digest(Campaign.objects.get(pk=campaign.pk))
        change()
        after = digest(Campaign.objects.get(pk=campaign.pk))
        transaction.set_rollback(True)
    return [(k, before.get(k, ""), after.get(k, "")) for k in after | before if before.get(k) != after.get(k)]
