"""A map campaign in the admin: starting it, moving it on, and editing its settings and territories."""

from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from campaigns.access import Access, Request, asked
from campaigns.admin.pages import admin_page, done, saved, show_form
from campaigns.admin.starting import start_page
from campaigns.formats import Context
from campaigns.matches.reading import games_where
from campaigns.models import Campaign, Match
from formats.map import editing, founding, rounds, telling
from formats.map.forms import BeginForm, FoundingForm, SettingsForm, TerritoryForm
from formats.map.games import venue
from formats.map.ranking import standing_rows
from formats.map.state import MapState, state_of
from players.models import Player
from rules.map_campaign.standings import is_closing, is_over
from rules.values import RuleError
from rules.words import counted
from ui.forms import posted
from ui.refusals import posted_number, refusal_as_message


def panel(request: HttpRequest, access: Access) -> Context:
    """What the campaign's own page shows."""
    state = state_of(access.campaign)
    heading, detail = _stage(state)
    land = sorted(state.land, key=lambda territory: territory.name)
    return {
        "panel": "admin/map/panel.html",
        "heading": heading,
        "detail": detail,
        "round": state.round,
        "can_begin": state.round is None and rounds.has_two_sides(state),
        "is_closing": is_closing(state.board),
        "standings": standing_rows(state),
        "rounds": _games_by_round(state),
        "land": [(each, state.kinds[each.kind].name, state.holder_of(each)) for each in land],
    }


def _stage(state: MapState) -> tuple[str, str]:
    """A heading and its detail."""
    if state.round is None:
        return "Not begun", f"{counted(len(state.board.players), 'player')} so far. It takes two sides."
    if is_over(state.board):
        return "Over", f"{telling.verdict(state)}."
    waiting = f"{counted(len(state.board.waiting), 'challenge')} waiting."
    return "The last games" if is_closing(state.board) else str(state.round), waiting


def _games_by_round(state: MapState) -> list[tuple[int, list[Match]]]:
    """The latest round first."""
    by_round: dict[int, list[Match]] = {}
    round_ids = [round.pk for round in state.snapshot.rounds]
    for match in games_where([state.campaign], 'round_id IN %s ORDER BY "table"', round_ids):
        match.note = f"{venue(match)}."  # only to show
        by_round.setdefault(match.round.number, []).append(match)
    return sorted(by_round.items(), reverse=True)


def start(request: HttpRequest) -> HttpResponse:
    form = FoundingForm(posted(request))

    def found(founder: Player, campaign: Campaign, plays: bool) -> None:
        data = form.cleaned_data
        founding.start(founder, campaign, data["game"], form.settings(), data["players"], plays=plays)

    return start_page(request, "Start a map campaign", form, found)


@admin_page("run", "map")
def begin(request: HttpRequest, access: Access) -> HttpResponse:
    state = state_of(access.campaign)
    homes = len(state.starts)
    form = BeginForm(posted(request), len(state.board.players), homes, founding.is_edited(access.campaign))
    if saved(request, form, lambda data: rounds.begin(asked(request, access), fit=data.get("fit", False))):
        return done(request, access)
    lead = "Each player is dealt a home, and round 1 begins."
    return show_form(request, access, form, "Begin the campaign", "Begin", lead=lead)


@require_POST
@admin_page("run", "map")
def move_on(request: HttpRequest, access: Access) -> HttpResponse:
    with refusal_as_message(request):
        if "reopen" in request.POST:
            rounds.reopen(asked(request, access))
        elif "end" in request.POST:
            rounds.end(asked(request, access))
        else:
            rounds.end_round(asked(request, access), posted_number(request, "round"))
    return done(request, access)


@admin_page("run", "map")
def settings(request: HttpRequest, access: Access) -> HttpResponse:
    form = SettingsForm(posted(request), state_of(access.campaign))
    if saved(request, form, lambda data: editing.set_settings(asked(request, access), **data)):
        return done(request, access)
    return show_form(request, access, form, "Length and pace", "Save")


@admin_page("run", "map")
def territory(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    state = state_of(access.campaign)
    row = editing.on_the_map(state, pk)
    form = TerritoryForm(posted(request), state.settings.kinds, row.name, row.kind)
    form.ask_for_holder(state, row)
    if saved(request, form, lambda data: editing.change_territory(asked(request, access), pk, **data)):
        return done(request, access)
    return show_form(request, access, form, f"Edit {row}", "Save", lead=editing.why_it_stays(state, row))


def refuse_a_start(request: Request, number: int, starts: datetime | None) -> None:
    if starts:
        raise RuleError("On a map, a round has no starting time. Each game's players agree their own.")
