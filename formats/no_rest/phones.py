"""Whose phone a secret stratagem may be picked on (ruling R10)."""

from campaigns.access import Access, Request
from campaigns.models import Campaign, Seat
from campaigns.seats.services import on_seat
from campaigns.shapes import Change
from formats.no_rest.models import SharedPhone
from rules.values import RuleError
from ui.rows import select

WITHDREW = "no longer picks stratagems on an opponent's phone."


def shares_phone(seat: Seat) -> bool:
    return bool(select(SharedPhone, "seat_id = %s", seat.pk))


def may_pick_for(access: Access, seat: Seat) -> bool:
    """Asked of someone who may act on the game. An organiser who plays has a stake in it, like an opponent."""
    is_referee = access.organises and not access.plays
    return access.speaks_for(seat) or is_referee or shares_phone(seat)


def withdrew_since(campaign: Campaign, seat: Seat, entry: int) -> bool:
    """After that journal entry. They may have been handed their opponent's phone first."""
    later = campaign.journal.filter(number__gt=entry, scope=f"seat:{seat.pk}")
    return later.filter(text__contains=WITHDREW).exists()


def share(request: Request, pk: int, agreed: bool) -> None:
    """Undo passes over it, so that no one else can bring back an agreement that was withdrawn."""
    with on_seat(request, pk) as (action, seat):
        if not (seat.plays and action.access.speaks_for(seat)):
            raise RuleError("Only a player can agree to that, for themselves.")
        if agreed == shares_phone(seat):
            return
        if agreed:
            action.create(SharedPhone(seat=seat))
            action.say(f"{seat} agreed to pick stratagems on an opponent's phone.")
        else:
            action.delete(*SharedPhone.objects.filter(seat=seat))
            action.say(f"{seat} {WITHDREW}")


def forget_on_handover(campaign: Campaign, changes: list[Change]) -> None:
    """A seat's new player has agreed to nothing."""
    for change in changes:
        if change["model"] == Seat._meta.label_lower and change["before"] and "player_id" in change["before"]:
            SharedPhone.objects.filter(seat=change["pk"]).delete()
