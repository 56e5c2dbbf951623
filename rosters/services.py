"""Every write to a roster."""

from collections import Counter
from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404

from pictures import services as pictures
from pictures.models import Picture
from players.models import Player
from rosters import hooks, store
from rosters.models import Roster
from rosters.removal import Removal
from rules import roster as values
from rules.colours import COLOURS
from rules.games import find_game
from rules.keys import rekeyed
from rules.roster import UNPRICED
from rules.roster_size import check_size
from rules.values import RuleError
from rules.words import listed
from ui.keys import key_for
from ui.refusals import Stale

Edit = Callable[[values.Roster], values.Roster]

# So that each fits its column.
LONGEST_COPIED_NAME = 190  # with room for " (copy)"
LONGEST_LAST_CHANGE = 400
LONGEST_TRAIT = 60


@transaction.atomic
def create(owner: Player, value: values.Roster, nonce: str = "", **flags: object) -> Roster:
    """A repeated submit has the same `nonce`, and gets the roster that the first one made."""
    key = key_for(owner.pk, nonce)
    roster, is_new = Roster.objects.get_or_create(key=key, defaults={"owner": owner, **flags})
    if is_new:
        check_size(value)
        _save(roster, value)
    return roster


def copy(player: Player, roster: Roster, nonce: str = "") -> Roster:
    if not (roster.shared or roster.owner_id == player.pk):
        raise PermissionDenied("That roster is not shared.")
    value = rekeyed(store.load(roster))
    name = f"{value.name[:LONGEST_COPIED_NAME]} (copy)"
    return create(player, value.but(name=name), nonce)


@transaction.atomic
def mark(player: Player, roster: Roster, **flags: bool) -> None:
    """Set `shared`, `listed`, `archived` or `preview`. They leave the figures alone, so no open form goes stale."""
    roster = _locked(player, roster)
    if not flags.get("shared", roster.shared):
        flags["listed"] = False  # so that sharing its link again never puts it back on show
    Roster.objects.filter(pk=roster.pk).update(**flags)


def restyle(player: Player, roster: Roster, colour: str, photo: pictures.Choice) -> None:
    """An empty colour is left as it is. Campaigns in which the roster is enlisted follow."""
    if roster.owner_id != player.pk:
        raise PermissionDenied("Only its owner can change a roster.")
    if colour and colour not in COLOURS:
        raise RuleError(f"Choose one of these colours: {listed(COLOURS)}.", "colour")
    pictures.change(pictures.Slot(Picture.Kind.ROSTER, roster.key, player.pk), photo, player)
    with transaction.atomic():
        roster = _locked(player, roster)
        if colour:
            roster.colour = colour
            roster.save(update_fields=["colour"])
        hooks.restyled.send(Roster, roster=roster, recoloured=bool(colour))


@transaction.atomic
def edit(player: Player, roster: Roster, version: int, what: str, change: Edit) -> None:
    """Apply a change from the rules. `what` is told to anyone who then submits an older form."""
    roster = _locked(player, roster)
    require_fresh(roster, version)
    before = store.load(roster)
    after = change(before)
    check_size(after, before)
    if after.total != before.total and not _still_importing(roster, before):
        after = after.but(stated_total=None)  # it is no longer the list that the file described
    roster.version += 1
    roster.last_change = what[:LONGEST_LAST_CHANGE]
    _save(roster, after)


@transaction.atomic
def put_back(player: Player, roster: Roster, signed_removal: str) -> None:
    """Undo a removal. Unlike an edit, it keeps the total that an imported file stated."""
    roster = _locked(player, roster)
    removal = Removal.unsigned(signed_removal, roster)
    roster.version += 1
    roster.last_change = "a removal was undone"
    _save(roster, removal.put_back(store.load(roster)))


def _still_importing(roster: Roster, value: values.Roster) -> bool:
    """Until an import is accepted and fully priced, edits are bringing it into line with its file."""
    return roster.preview or any(UNPRICED in unit.facts for unit in value.units)


@transaction.atomic
def delete(player: Player, roster: Roster) -> None:
    _locked(player, roster).delete()
    pictures.tidying.send_robust(Roster, owner=player)


def require_fresh(roster: Roster, version: int) -> None:
    if version != roster.version:
        change = roster.last_change or "the roster was changed"
        raise Stale(f"Meanwhile: {change}.", roster.get_absolute_url())


def _locked(player: Player, roster: Roster) -> Roster:
    roster = get_object_or_404(Roster.objects.select_for_update(), pk=roster.pk)
    if roster.owner_id != player.pk:
        raise PermissionDenied("Only its owner can change a roster.")
    return roster


def _save(roster: Roster, value: values.Roster) -> None:
    _check_traits(value)
    game = find_game(value.game)
    store.save(roster, game.settle(value.with_purchases_that_fit()))


def _check_traits(value: values.Roster) -> None:
    """Refuse in words what the database would refuse with an error."""
    taken: Counter[str] = Counter()
    for figure in value.figures:
        taken.update(trait.name for trait in figure.traits)
    repeated = [name for name, count in taken.items() if count > 1]
    if repeated:
        raise RuleError(f"{listed(repeated)}: a trait belongs to one specialist only. Choose another.")
    if any(len(name) > LONGEST_TRAIT for name in taken):
        raise RuleError("One of the traits has a name that is too long to be a trait.")
