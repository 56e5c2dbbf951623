"""Changing a roster. A game with lists of its own has its builder in `retinues.py`."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from players.auth import signed_in
from rosters import hooks, models, services, store
from rosters.entry import MOST_AT_ONCE, FigureForm, SettingsForm, UnitForm
from rosters.paging import shown_with
from rosters.questions import QuestionsForm
from rosters.removal import Removal, remember, remembered
from rosters.specialists import SpecialistsForm
from rosters.views import retinues
from rosters.views.common import (
    button_edit,
    edited_numbers,
    for_all,
    game_or_404,
    own_roster,
    redirect_to_figure,
    submit_edit,
)
from rosters.views.looks import sitter_context
from rules import editing
from rules.roster import Roster
from rules.words import times
from ui.forms import posted
from ui.pages import form_page
from ui.refusals import posted_number, refusal_as_message
from ui.undo import say_with_undo


def _edit_page(
    request: HttpRequest, roster: models.Roster, form: forms.BaseForm, title: str, **context: object
) -> HttpResponse:
    return form_page(
        request,
        form,
        title=title,
        button="Save",
        back=roster.get_absolute_url(),
        kicker=roster.name,
        version=roster.version,
        roster=roster,
        **context,
    )


@login_required
def new(request: HttpRequest, game: str) -> HttpResponse:
    rules = game_or_404(game)
    if rules.has_lists:
        return retinues.new(request, rules)
    blank = Roster(game=game, name="")
    form = SettingsForm(posted(request), rules, blank)
    if form.is_valid():
        roster = services.create(signed_in(request), form.applied(blank), form.cleaned_data["nonce"])
        return redirect(roster)
    title = f"A new {rules.roster_word}"
    return form_page(
        request,
        form,
        title,
        button="Create",
        back=reverse("roster-games"),
        kicker=rules.name,
        game=rules,
        template="catalogues/new_roster.html",
    )


@login_required
def settings(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if roster.rules.has_lists:
        return retinues.settings(request, roster)
    form = SettingsForm(posted(request), roster.rules, store.load(roster))
    if submit_edit(request, roster, form, "its settings changed", form.applied):
        return redirect(roster)
    return _edit_page(request, roster, form, "Settings")


@login_required
def figure(request: HttpRequest, key: str, number: int | None = None) -> HttpResponse:
    """Edit the figure with this number, or add figures."""
    roster = own_roster(request, key)
    value = store.load(roster)
    game = roster.rules
    if number is not None and not 1 <= number <= len(value.figures):
        raise Http404
    if game.has_lists:
        return retinues.figure(request, roster, value, number)

    offers = hooks.profiles.offers(request, roster, value)
    form = FigureForm(offers.posted, game, value, number, request.GET.get("unit", ""), offers.start)
    numbers = edited_numbers(request, roster, value, number)
    if number:
        title = f"Edit {times(len(numbers), form.old.title)}"
        what = f"a {game.figure_word} was changed"
    else:
        title = f"Add {game.figure_word}s"
        what = f"a {game.figure_word} was added"
    if not submit_edit(request, roster, form, what, for_all(form.applied, number, numbers)):
        return _edit_page(
            request,
            roster,
            form,
            title,
            template="rosters/entry.html",
            offers=offers,
            **sitter_context(roster, value, number),
        )

    hooks.profiles.remember(request, roster, value)
    if number:
        return redirect_to_figure(roster, number)
    if "another" in request.POST:
        return _add_another(request, roster, value, form)
    return redirect(roster)


def _add_another(
    request: HttpRequest, roster: models.Roster, before: Roster, form: FigureForm
) -> HttpResponse:
    """An empty form, set to the unit that was just added to.

    Where slots count figures by role, the next one seldom joins a unit that was just begun, such as a leader's.
    """
    messages.success(request, f"Added {form.cleaned_data['count']} × {form.cleaned_data['name']}.")
    query = {"typing": "1"}
    if chosen := form.cleaned_data.get("unit"):
        query["unit"] = chosen
    elif not (roster.rules.one_per_unit or roster.rules.allowances):
        query["unit"] = str(len(before.units))
    return redirect(reverse("figure-new", args=[roster.key], query=query))


@login_required
def unit(request: HttpRequest, key: str, index: int) -> HttpResponse:
    roster = own_roster(request, key)
    value = store.load(roster)
    if index >= len(value.units) or roster.rules.has_lists:
        raise Http404
    form = UnitForm(posted(request), roster.rules, value.units[index])

    def change(value: Roster) -> Roster:
        return editing.replace_unit(value, index, form.edited_unit())

    if submit_edit(request, roster, form, "a unit was changed", change):
        hooks.profiles.remember(request, roster, value)
        return redirect(roster)
    return _edit_page(request, roster, form, f"Edit {form.unit.name}")


@login_required
def questions(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    value = store.load(roster)
    problems = roster.rules.check(value)
    form = QuestionsForm(posted(request), roster.rules, problems)
    if not form.questions:
        return redirect(roster)
    if submit_edit(request, roster, form, "some questions were answered", form.applied):
        hooks.profiles.remember(request, roster, value)
        return redirect(roster)
    title = "What the check needs to know"
    return _edit_page(request, roster, form, title, template="rosters/questions_page.html")


@login_required
def specialists(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    if not roster.rules.traits:
        raise Http404
    form = SpecialistsForm(posted(request), roster.rules, store.load(roster))
    if submit_edit(request, roster, form, "the specialists changed", form.applied):
        return redirect(roster)
    title = "Leader and specialists"
    lead = "The leader is the non-vehicle model with the highest Leadership; you choose on a tie."
    return _edit_page(request, roster, form, title, lead=lead, template="rosters/specialists.html")


@login_required
@require_POST
def suggest_specialists(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    button_edit(request, roster, "its specialists were chosen", roster.rules.suggest_specialists)
    return redirect(roster)


@login_required
@require_POST
def duplicate_figure(request: HttpRequest, key: str, number: int) -> HttpResponse:
    roster = own_roster(request, key)
    asked_for = posted_number(request, "copies") or 1
    copies = min(asked_for, MOST_AT_ONCE)

    def change(value: Roster) -> Roster:
        _warn_of_shared_price(request, value, number)
        in_a_group = len(shown_with(value, roster.rules, number)) > 1
        return editing.duplicate(value, number, copies, apart=roster.rules.one_per_unit, named=in_a_group)

    button_edit(request, roster, "a figure was duplicated", change)
    return redirect_to_figure(roster, number)


def _warn_of_shared_price(request: HttpRequest, value: Roster, number: int) -> None:
    """An imported list often prices only the whole unit, so one figure more or fewer changes nothing."""
    unit = value.units[editing.locate(value, number).unit_index]
    figure = editing.figure_at(value, number)
    if unit.points > 0 and figure.points <= sum(item.points for item in figure.gear):
        price = f"{unit.name} has one price for all of its figures, so it has not changed"
        messages.warning(request, f"{price}. Correct it under Edit unit.")


@login_required
@require_POST
def remove_figure(request: HttpRequest, key: str, number: int) -> HttpResponse:
    roster = own_roster(request, key)
    with refusal_as_message(request):
        before = store.load(roster)
        after = editing.replace_figure(before, number)  # with nothing
        services.edit(signed_in(request), roster, roster.version, "a figure was removed", lambda _: after)
        index = editing.locate(before, number).unit_index
        if len(after.units) == len(before.units):
            _warn_of_shared_price(request, before, number)
        name = editing.figure_at(before, number).title
        _removed(request, roster, Removal.between(before, after, index, name))
    return redirect(roster)


@login_required
@require_POST
def remove_unit(request: HttpRequest, key: str, index: int) -> HttpResponse:
    roster = own_roster(request, key)
    with refusal_as_message(request):
        before = store.load(roster)
        after = editing.replace_unit(before, index)  # with nothing
        removal = Removal.between(before, after, index, editing.unit_at(before, index).name)
        services.edit(signed_in(request), roster, roster.version, "a unit was removed", lambda _: after)
        _removed(request, roster, removal)
    return redirect(roster)


def _removed(request: HttpRequest, roster: models.Roster, removal: Removal) -> None:
    run = [*remembered(request.session, roster), removal]
    _offer_undo(request, roster, f"Removed {removal.name}.", run)


def _offer_undo(request: HttpRequest, roster: models.Roster, text: str, run: list[Removal]) -> None:
    """For the last of a run of removals. The button submits the `edit` form of the roster's page."""
    roster.version += 1  # as this request left it, whatever another tab has done since
    remember(request.session, roster, run)
    address = reverse("roster-put-back", args=[roster.key])
    say_with_undo(request, text, address, form="edit", sends=("removal", run[-1].signed(roster)))


@login_required
@require_POST
def put_back(request: HttpRequest, key: str) -> HttpResponse:
    roster = own_roster(request, key)
    with refusal_as_message(request):
        services.put_back(signed_in(request), roster, request.POST.get("removal", ""))
        run = remembered(request.session, roster)
        if len(run) > 1:
            text = f"{run[-1].name} is back. Before that, you removed {run[-2].name}."
            _offer_undo(request, roster, text, run[:-1])
        elif run:
            messages.success(request, f"{run[-1].name} is back.")
    return redirect(roster)


@login_required
@require_POST
def accept_sum(request: HttpRequest, key: str) -> HttpResponse:
    """Forget the total that an imported file stated, when its entries add up to another."""
    roster = own_roster(request, key)
    button_edit(request, roster, "its total was accepted", lambda value: value.but(stated_total=None))
    return redirect(roster)
