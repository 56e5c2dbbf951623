"""Every write to a roster."""

from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404

from players.models import Player
from rosters import store
from rosters.models import Roster
from rules import roster as values
from ui.keys import key_for
from ui.refusals import Stale

Edit = Callable[[values.Roster], values.Roster]


@transaction.atomic
def create(owner: Player, value: values.Roster, nonce: str = "") -> Roster:
    roster, is_new = Roster.objects.get_or_create(key=key_for(owner.pk, nonce), defaults={"owner": owner})
    if is_new:
        store.save(roster, value)
    return roster


@transaction.atomic
def edit(player: Player, roster: Roster, version: int, what: str, change: Edit) -> None:
    """Apply a change from the rules. `what` is told to anyone who then submits an older form."""
    roster = _locked(player, roster)
    require_fresh(roster, version)
    value = change(store.load(roster))
    roster.version += 1
    roster.last_change = what[:400]
    store.save(roster, value)


@transaction.atomic
def delete(player: Player, roster: Roster) -> None:
    _locked(player, roster).delete()


def require_fresh(roster: Roster, version: int) -> None:
    if version != roster.version:
        raise Stale(
            f"Meanwhile: {roster.last_change or 'the roster was changed'}.", roster.get_absolute_url()
        )


def _locked(player: Player, roster: Roster) -> Roster:
    roster = get_object_or_404(Roster.objects.select_for_update(), pk=roster.pk)
    if roster.owner_id != player.pk:
        raise PermissionDenied("Only its owner can change a roster.")
    return roster
