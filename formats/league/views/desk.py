"""The organiser's desk."""

from math import ceil
from typing import NamedTuple
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns.access import Access, asked, campaign_view, organiser
from campaigns.matches import services as matches
from campaigns.mission_pool import play_of
from campaigns.models import Match, Round, Seat
from campaigns.pages import campaign_form, campaign_page
from campaigns.undoing import tell_saved
from formats.league import rounds
from formats.league.forms import PairForm, SwapForm
from formats.league.games import (
    Pairing,
    RoundAndTable,
    games_by_id,
    games_to_check,
    pairings_in,
    round_numbered,
)
from formats.league.missing import matching, neighbours_of, page_from, place_in
from formats.league.progress import Progress
from formats.league.state import settings_of
from formats.league.steps import desk_words
from formats.league.summary import progress_in
from formats.league.views.late import late_list
from formats.league.views.public import FORMAT
from formats.league.views.quick_entry import QuickEntry, entries_for, prefix_of, save_results
from rules.words import listed
from ui.forms import posted, submit
from ui.refusals import Stale, posted_number, refusal_as_message
from ui.rows import select

AT_ONCE = 10  # tables in the quick-entry form, and in a draft
LISTED = 4  # of the reports and the illegal rosters. A link leads to the rest


class Search(NamedTuple):
    """What a search of the desk found."""

    text: str
    rounds: str  # those that it looked in, in words
    missing: list[Pairing]
    others: list[Match]  # the first few of the games that need no boxes
    more_others: int


def desk_url(access: Access) -> str:
    return reverse("league-desk", args=[access.campaign.key])


@campaign_view(organiser, FORMAT)
def desk(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    play = campaign.rules.play
    settings = settings_of(campaign)
    [progress] = progress_in([campaign])
    pairings = pairings_in(progress.rounds_in_play, Match.UNSETTLED)
    missing = [game for game in pairings if game.status == Match.Status.OPEN]
    search = _search(request, access, progress)
    listed_games = search.missing if search else missing
    rows = _with_rows(request, missing, listed_games)
    entries = entries_for(request, campaign, rows)
    # Undo would take back a confirmation that follows, and not the results.
    undo_to = "" if "confirm" in request.POST else desk_url(access)
    if request.method == "POST" and save_results(request, access, progress, entries, undo_to=undo_to):
        _confirm_if_asked(request, access, entries)
        return redirect(_after_saving(request, access))

    reported = [game for game in pairings if game.status != Match.Status.OPEN]
    reports = _reports(request, access, reported)
    around = neighbours_of(rows, listed_games, AT_ONCE)
    here = desk_url(access)
    text = search.text if search else ""
    is_long = len(missing) > AT_ONCE or len(reported) > LISTED
    own = _own_game(access, missing)
    timed = None
    if play.overtime and progress.current and progress.is_playing:
        timed = round_numbered(campaign, progress.current.number)
    words = desk_words(progress)
    return campaign_page(
        request,
        access,
        "league/desk.html",
        progress=progress,
        closed=settings.closed,
        rp_unset=play.has_rp and not settings.requisition.pays_for_games,
        heading=words.title,
        detail=words.detail,
        pair=PairForm(None, play_of(campaign)) if progress.due in ("round", "cut") else None,
        games=games_to_check(campaign, progress.draft.id, AT_ONCE) if progress.draft else [],
        entry=entries,
        search=search,
        search_text=request.POST.get("search", text),
        searchable=is_long or search is not None,
        around=around,
        desk_url=here,
        save_url=here + _query(around.here, text),
        previous_url=here + _query(around.previous, text),
        next_url=here + _query(around.next, text),
        own=own,
        own_url=here + _query(own.place) if own else "",
        several_rounds=len(progress.rounds_in_play) > 1 or bool(progress.postponed),
        reported=reports,
        more_reported=len(reported) - len(reports),
        illegal=_seats(progress.illegal[:LISTED]),
        timed=timed,
        minutes_left=_minutes_left(timed),
        **late_list(request, campaign, progress, pairings),
    )


def _search(request: HttpRequest, access: Access, progress: Progress) -> Search | None:
    """It reads settled games too, which an ordinary visit has no need of."""
    text = request.GET.get("search", "").strip()
    if not text or progress.current is None:
        return None
    found = matching(text, pairings_in({progress.current.id, *progress.rounds_in_play}))
    others = [game.id for game in found if game.status != Match.Status.OPEN]
    numbers = sorted({progress.current.number, *progress.numbers_in_play})
    rounds = listed((f"round {number}" for number in numbers), "or")
    return Search(
        text=text,
        rounds="the league" if settings_of(access.campaign).kind == "open" else rounds,
        missing=[game for game in found if game.status == Match.Status.OPEN],
        others=games_by_id(access.campaign, others[:AT_ONCE]),
        more_others=len(others[AT_ONCE:]),
    )


def _reports(request: HttpRequest, access: Access, reported: list[Pairing]) -> list[Match]:
    """Disputes come first, since they wait for an organiser."""
    ordered = sorted(reported, key=lambda game: game.status != Match.Status.DISPUTED)
    ids = [game.id for game in ordered]
    if request.GET.get("reports") != "all":
        ids = ids[:LISTED]
    return sorted(games_by_id(access.campaign, ids), key=lambda match: ids.index(match.pk))


def _own_game(access: Access, missing: list[Pairing]) -> Pairing | None:
    """For an organiser who plays too. The latest, if they have several."""
    seat = access.seat.pk if access.seat else 0
    own = [game for game in missing if seat in (game.home_id, game.away_id)]
    return own[-1] if own else None


def _with_rows(request: HttpRequest, missing: list[Pairing], listed_games: list[Pairing]) -> list[Pairing]:
    """A form that was sent keeps its rows, since its address is that of the page to go on to."""
    if request.method == "POST":
        sent = {name.partition("-")[0] for name in request.POST}
        return [game for game in missing if prefix_of(game) in sent]
    return page_from(place_in(request.GET), listed_games, AT_ONCE)


def _query(start: RoundAndTable | None, search: str = "") -> str:
    query = start._asdict() if start else {}
    if search:
        query["search"] = search
    return f"?{urlencode(query)}" if query else ""


def _after_saving(request: HttpRequest, access: Access) -> str:
    """A search is left behind, as it has found its game, unless more of what it found was asked for."""
    search = request.GET.get("search", "").strip()
    typed = request.POST.get("search", search).strip()
    if "find_me" in request.POST:
        return f"{desk_url(access)}{_query(place_in(request.GET))}#me"
    if "find" in request.POST or typed != search:  # Enter in the search box presses Save
        return f"{desk_url(access)}{_query(None, typed)}#results"
    if search and "turn" not in request.POST:
        return desk_url(access)
    return desk_url(access) + _query(place_in(request.GET), search)


def _seats(ids: tuple[int, ...]) -> list[Seat]:
    where = "campaigns_seat.id IN %s ORDER BY campaigns_seat.id"
    return select(Seat, where, list(ids), related=("enlistment",), without=("enlistment__roster",))


def _minutes_left(round: Round | None) -> int | None:
    """Rounded up, so that 0 means that time is called."""
    left = rounds.time_left(round) if round else None
    if left is None:
        return None
    seconds = int(left.total_seconds())
    return max(0, ceil(seconds / 60))


def _confirm_if_asked(request: HttpRequest, access: Access, entries: list[QuickEntry]) -> None:
    """While there are boxes, Confirm is a button of their form, so that what is typed in them is saved too."""
    pk = posted_number(request, "confirm")
    if pk is None:
        return
    try:
        with refusal_as_message(request):
            matches.confirm(asked(request, access), pk)
            if any(entry.form.has_changed() for entry in entries):
                messages.success(request, "Confirmed the report too.")
            else:
                tell_saved(request, access, desk_url(access))
    except Stale as error:
        messages.warning(request, str(error))


@require_POST
@campaign_view(organiser, FORMAT)
def pair(request: HttpRequest, access: Access) -> HttpResponse:
    form = PairForm(request.POST, play_of(access.campaign))
    if submit(form, lambda data: rounds.pair(asked(request, access), **data, overrule=form.overruled)):
        return redirect(desk_url(access))
    return campaign_form(request, access, form, "Pair the next round", "Pair it", back=desk_url(access))


def settle_draft(request: HttpRequest, access: Access) -> None:
    """Do what the button says, here or in the admin."""
    with refusal_as_message(request):
        if "discard" in request.POST:
            rounds.discard(asked(request, access))
        elif "again" in request.POST:
            rounds.pair_again(asked(request, access))
        else:
            rounds.publish(asked(request, access))


@require_POST
@campaign_view(organiser, FORMAT)
def draft(request: HttpRequest, access: Access) -> HttpResponse:
    settle_draft(request, access)
    return redirect(desk_url(access))


@campaign_view(organiser, FORMAT)
def swap(request: HttpRequest, access: Access) -> HttpResponse:
    form = SwapForm(posted(request), access.campaign)
    if submit(form, lambda data: rounds.swap(asked(request, access), **data)):
        return redirect(desk_url(access))
    return campaign_form(request, access, form, "Swap two players", "Swap them", back=desk_url(access))


@require_POST
@campaign_view(organiser, FORMAT)
def clock(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    with refusal_as_message(request):
        rounds.start_clock(asked(request, access), number, posted_number(request, "extra"))
    return redirect(desk_url(access))
