"""Every write to a roster."""

from collections import Counter
from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404

from players.models import Player
from rosters import store
from rosters.models import Roster
from rules import roster as values
from rules.games import find_game
from rules.keys import rekeyed
from rules.values import RuleError
from rules.words import listed
from ui.keys import key_for
from ui.refusals import Stale

Edit = Callable[[values.Roster], values.Roster]


@transaction.atomic
def create(owner: Player, value: values.Roster, nonce: str = "", **flags: object) -> Roster:
    roster, is_new = Roster.objects.get_or_create(
        key=key_for(owner.pk, nonce), defaults={"owner": owner, **flags}
    )
    if is_new:
        _save(roster, value)
    return roster


def copy(player: Player, roster: Roster, nonce: str = "") -> Roster:
    if not (roster.shared or roster.owner_id == player.pk):
        raise PermissionDenied("That roster is not shared.")
    value = rekeyed(store.load(roster))
    return create(player, value.but(name=f"{value.name[:190]} (copy)"), nonce)


@transaction.atomic
def mark(player: Player, roster: Roster, **flags: bool) -> None:
    """Set `shared`, `archived` or `preview`. They leave the figures alone, so no open form goes stale."""
    Roster.objects.filter(pk=_locked(player, roster).pk).update(**flags)


@transaction.atomic
def edit(player: Player, roster: Roster, version: int, what: str, change: Edit) -> None:
    """Apply a change from the rules. `what` is told to anyone who then submits an older form."""
    roster = _locked(player, roster)
    require_fresh(roster, version)
    before = store.load(roster)
    value = change(before)
    settled = not roster.preview and not any("unpriced" in unit.facts for unit in before.units)
    if settled and value.total != before.total:
        value = value.but(stated_total=None)  # it is no longer the list that the file described
    roster.version += 1
    roster.last_change = what[:400]
    _save(roster, value)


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


def _save(roster: Roster, value: values.Roster) -> None:
    taken = Counter(trait.name for figure in value.figures for trait in figure.traits)
    if repeated := [name for name, count in taken.items() if count > 1]:
        raise RuleError(f"{listed(repeated)}: a trait belongs to one specialist only. Choose another.")
    if any(len(name) > 60 for name in taken):
        raise RuleError("One of the traits has a name that is too long to be a trait.")
    store.save(roster, find_game(value.game).settle(value))
