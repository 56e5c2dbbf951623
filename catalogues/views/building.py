"""Choosing a unit's options, and moving a roster to newer prices."""

from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from catalogues import drafts, factions
from catalogues.factions import Army, OpenFaction
from catalogues.menu import menu_of
from catalogues.repricing import repriced
from catalogues.units import as_saved, with_unit
from catalogues.views.common import buildable_roster, faction_or_404
from players.auth import signed_in
from rosters import models, services, store
from rosters.hooks import points_limit
from rosters.views.common import button_edit
from rules.catalogue.building import new_unit
from rules.catalogue.choices import Choice
from rules.catalogue.options import Option
from rules.editing import replace_unit, unit_at
from rules.identical import grouped
from rules.roster import Placed, Roster, Unit
from rules.values import RuleError
from rules.words import listed
from ui.pages import form_page, go_to
from ui.refusals import posted_version, refusal_as_message

SAVE = "save"


@login_required
def add(request: HttpRequest, key: str, faction_id: int, position: int) -> HttpResponse:
    roster = buildable_roster(request, key)
    value = store.load(roster)
    faction = faction_or_404(roster, faction_id)
    with refusal_as_message(request):
        army = faction.army(value, also_read=[position])
        root = faction.root(position)
        unit = _drafted(request, root, army.force) or new_unit(root, army.force)
        return _UnitPage(request, roster, value, faction, army, unit, index=None).answer()
    return go_to(request, roster.get_absolute_url())


@login_required
def change(request: HttpRequest, key: str, index: int) -> HttpResponse:
    roster = buildable_roster(request, key)
    if request.method == "POST":  # the index may be another unit's by now
        services.require_fresh(roster, posted_version(request))
    value = store.load(roster)
    purchase = value.units[index].purchase if index < len(value.units) else None
    if purchase is None:
        messages.info(request, "That unit has no options: it is not from a catalogue, or has been removed.")
        return go_to(request, roster.get_absolute_url())

    rows = factions.find(roster.game, "edition = %s AND source_id = %s", purchase.edition, purchase.faction)
    if not rows:
        context = {
            "roster": roster,
            "unit": value.units[index],
            "index": index,
            "newer": factions.newer_than(value),
        }
        return render(request, "catalogues/gone.html", context | {"version": roster.version})
    faction = OpenFaction(rows[0])
    with refusal_as_message(request):
        army = faction.army(value)
        if index not in army.units:
            raise RuleError(f"{value.units[index].name} is not in {faction.row.name}.")
        saved = army.units[index]
        saved.remove()  # so that it is not counted beside its draft
        # A draft in the address was of whichever unit had this index in that version of the roster.
        is_ours = request.method == "POST" or request.GET.get("version") == str(roster.version)
        unit = _drafted(request, saved.option, army.force) if is_ours else None
        if unit is None:
            army.force.parts.append(saved)
        return _UnitPage(request, roster, value, faction, army, unit or saved, index).answer()
    return go_to(request, roster.get_absolute_url())


def _drafted(request: HttpRequest, root: Option, force: Choice) -> Choice | None:
    """The unit as the last tap left it. A reload finds it in the address."""
    written = (request.POST or request.GET).get("draft", "")
    if not written:
        return None
    try:
        return drafts.read(written, root, force)
    except RuleError as error:
        if request.method == "POST":
            raise
        messages.warning(request, str(error))
        return None


@dataclass
class _UnitPage:
    request: HttpRequest
    roster: models.Roster
    value: Roster
    faction: OpenFaction
    army: Army
    unit: Choice
    index: int | None  # None for a new unit

    def answer(self) -> HttpResponse:
        request = self.request
        opened = set((request.POST or request.GET).get("open", "").split(",")) - {""}
        button = request.POST.get("do", "")
        notice = ""
        before = drafts.written(self.unit)
        try:
            if button == SAVE:
                return self._save()
            if gone := drafts.tap(self.unit, opened, button):
                notice = f"That leaves no place for {listed(dict.fromkeys(gone))}."
            return self._page(opened, notice)
        except RuleError as error:
            # Such as a roster that is full. The tap is taken back, and the draft is kept.
            self.unit.remove()
            self.unit = drafts.read(before, self.unit.option, self.army.force)
            return self._page(opened, str(error))

    def _save(self) -> HttpResponse:
        after = with_unit(self.value, self.index, self.army, self.unit, self.faction)
        index = len(after.units) - 1 if self.index is None else self.index
        name = after.units[index].name
        what = f"{name} was added" if self.index is None else f"{name} was changed"
        services.require_fresh(self.roster, posted_version(self.request))
        services.edit(signed_in(self.request), self.roster, self.roster.version, what, lambda _: after)

        for position, (old, new) in enumerate(zip(self.value.units, after.units, strict=False)):
            if position != index and old.total != new.total:
                messages.info(
                    self.request, f"That changes {old.name} from {old.total} to {new.total} points."
                )
        return go_to(self.request, self.roster.get_absolute_url())

    def _page(self, opened: set[str], notice: str) -> HttpResponse:
        game = self.faction.game
        unit = as_saved(self.value, self.index, self.unit, self.faction)
        others = [other for position, other in enumerate(self.value.units) if position != self.index]
        with_unit = self.value.model_copy(update={"units": (*others, unit)})
        draft = {"draft": drafts.written(self.unit), "open": ",".join(sorted(opened))}
        search = f"{reverse('catalogue-search', args=[self.roster.key])}?faction={self.faction.row.pk}"
        context: dict[str, Any] = {
            "roster": self.roster,
            "version": self.roster.version,
            "back": search if self.index is None else self.roster.get_absolute_url(),
            "unit": unit,
            "groups": grouped(Placed(number, unit, figure) for number, figure in enumerate(unit.figures, 1)),
            "is_new": self.index is None,
            "index": self.index,
            "number": self.unit.number if game.allowances and unit.figures else None,
            "menu": menu_of(self.unit, opened),
            "left": points_limit(self.roster, with_unit) - with_unit.total,
            "notice": notice or self._loss(unit),
            "twin": self._twin(),
            "address": f"{self.request.path}?{urlencode(draft | {'version': self.roster.version})}",
        }
        is_tap = self.request.headers.get("HX-Target") == "draft"
        return render(
            self.request, "catalogues/draft.html" if is_tap else "catalogues/unit.html", context | draft
        )

    def _loss(self, unit: Unit) -> str:
        """Of figures that the player has made their own."""
        old = self.value.units[self.index].figures if self.index is not None else ()
        staying = {figure.key for figure in unit.figures}
        going = [each.title for each in old if each.key not in staying and (each.nickname or each.traits)]
        return f"Saving removes {listed(going)}, with their names and traits." if going else ""

    def _twin(self) -> int | None:
        """The index of the same unit, for a player who has come Back to change what they have just added."""
        if self.index is not None:
            return None
        twins = [index for index, other in self.army.units.items() if other.option is self.unit.option]
        return twins[-1] if twins else None


@login_required
@require_POST
def by_hand(request: HttpRequest, key: str, index: int) -> HttpResponse:
    """Cut a unit loose from its catalogue. It stays as it is, like one that was typed in."""
    roster = buildable_roster(request, key)
    services.require_fresh(roster, posted_version(request))

    def cut_loose(value: Roster) -> Roster:
        return replace_unit(value, index, unit_at(value, index).but(purchase=None))

    button_edit(request, roster, "a unit was cut loose from its catalogue", cut_loose)
    return redirect(roster)


@login_required
def reprice(request: HttpRequest, key: str, faction_id: int) -> HttpResponse:
    roster = buildable_roster(request, key)
    if request.method == "POST":
        services.require_fresh(roster, posted_version(request))
    value = store.load(roster)
    faction = faction_or_404(roster, faction_id)
    with refusal_as_message(request):
        after, changes = repriced(value, faction)
        if not changes:
            raise RuleError(f"No unit of this roster was bought from {faction.row.name}.")
        if request.method != "POST":
            return form_page(
                request,
                form=None,
                title="New prices",
                button="Use the new prices",
                back=roster.get_absolute_url(),
                kicker=roster.name,
                version=roster.version,
                template="catalogues/reprice.html",
                faction=faction.row,
                changes=changes,
                before=value.total,
                after=after.total,
                limit=points_limit(roster, after),
            )
        services.edit(signed_in(request), roster, roster.version, "it was repriced", lambda _: after)
        messages.success(request, f"Repriced: it was {value.total} points, and is now {after.total}.")
    return redirect(roster)
