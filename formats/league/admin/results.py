"""A whole round's results on one form. Its rows, and their checks, are the desk's."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import EVERYTHING, Access, asked, require_fresh
from campaigns.admin.pages import admin_page, done, page_url, show
from campaigns.formats import Context
from campaigns.models import Campaign, Match
from formats.league import fixtures, rounds
from formats.league.games import Pairing, pairings_in
from formats.league.progress import Progress
from formats.league.state import KNOCK_OUT_NAMES, settings_of
from formats.league.summary import progress_in
from formats.league.views.quick_entry import QuickEntry, entries_for, prefix_of, save_results
from ui.refusals import Stale, posted_version, refusal_as_message


def form_context(campaign: Campaign, progress: Progress, entries: list[QuickEntry]) -> Context:
    has_rounds = settings_of(campaign).kind != "open"
    is_final = progress.current is not None and progress.current.name == KNOCK_OUT_NAMES[1]
    has_more = progress.coming is not None or (progress.cut > 1 and not is_final)
    return {
        "entries": entries,
        "ticked": progress.postponed,
        "drawn_ticked": progress.postponed,
        "postpones": has_rounds and not progress.cut_begun,
        "pairs": has_rounds and not progress.draft and has_more,
        "names_rounds": len(progress.rounds_in_play) > 1 or bool(progress.postponed),
    }


def to_play(progress: Progress) -> list[Pairing]:
    return pairings_in(progress.rounds_in_play, [Match.Status.OPEN.value])


@admin_page("score", "league")
def enter(request: HttpRequest, access: Access) -> HttpResponse:
    """The form is on the league's page. This takes it, and shows it alone if it needs correcting."""
    campaign = access.campaign
    if request.method != "POST":
        return redirect(page_url(campaign))
    [progress] = progress_in([campaign])
    entries = entries_for(request, campaign, _games_sent(request, progress))
    ticked = _ticked(request, "postponed", entries)
    drawn_ticked = _ticked(request, "was_postponed", entries)

    if not (_is_fresh(request, campaign) and save_results(request, access, progress, entries)):
        if not entries:
            return redirect(page_url(campaign))
        context = form_context(campaign, progress, entries) | {"ticked": ticked, "drawn_ticked": drawn_ticked}
        return show(request, access, "league/results", "Results", **context)

    campaign.refresh_from_db()  # `save_results` has said what it did, and `done` says the rest
    for entry in entries:
        pk = entry.game.id
        if (pk in ticked) != (pk in drawn_ticked) and not entry.form.has_changed():
            with refusal_as_message(request):
                fixtures.postpone(asked(request, access), pk, pk in ticked)
    if "pair" in request.POST:
        _pair_next(request, access)
    return done(request, access)


def _games_sent(request: HttpRequest, progress: Progress) -> list[Pairing]:
    """A game that a player has reported meanwhile keeps its row, if anything was typed in it."""
    sent = {name.partition("-")[0] for name in request.POST}
    typed = {name.partition("-")[0] for name, value in request.POST.items() if value}
    games = pairings_in(progress.rounds_in_play, Match.UNSETTLED)
    return [
        game for game in games if prefix_of(game) in (sent if game.status == Match.Status.OPEN else typed)
    ]


def _ticked(request: HttpRequest, name: str, entries: list[QuickEntry]) -> set[int]:
    values = set(request.POST.getlist(name))
    return {entry.game.id for entry in entries if str(entry.game.id) in values}


def _is_fresh(request: HttpRequest, campaign: Campaign) -> bool:
    """A form from before an undo would put back what that took away."""
    try:
        require_fresh(campaign, posted_version(request), EVERYTHING)
    except Stale as error:
        messages.warning(request, str(error))
        return False
    return True


def _pair_next(request: HttpRequest, access: Access) -> None:
    [progress] = progress_in([Campaign.objects.get(pk=access.campaign.pk)])
    if progress.due == "over":
        messages.info(request, "That was the last round.")
        return
    with refusal_as_message(request):
        rounds.pair(asked(request, access))
