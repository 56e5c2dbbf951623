"""A league in the admin: its page, its rules, and pairing and publishing its rounds."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from campaigns.access import Access, asked
from campaigns.admin.pages import admin_page, done, may, saved, show, show_form
from campaigns.formats import Context
from campaigns.matches.reading import games_where
from campaigns.mission_pool import play_of
from campaigns.models import Campaign, Match
from formats.league import rounds, services
from formats.league.admin import results
from formats.league.forms import LogGameForm, PairForm, SettingsForm, SwapForm
from formats.league.games import IN_ORDER, round_numbered
from formats.league.progress import Progress
from formats.league.state import settings_of
from formats.league.steps import desk_words
from formats.league.summary import summary_of
from formats.league.tables import HEADINGS, StandingsRow, shown_tiebreakers, tiebreaker_text
from formats.league.views.desk import settle_draft
from formats.league.views.quick_entry import entries_for
from ui.forms import posted, submit

TOP = 32  # rows of the standings on the league's own page


def panel(request: HttpRequest, access: Access) -> Context:
    """What the league's own page shows."""
    campaign = access.campaign
    progress, standings = summary_of(campaign)
    words = desk_words(progress)
    games = _current_games(campaign, progress)
    to_type = results.to_play(progress) if may(request, "score") else []
    has_boxes = {game.id for game in to_type}
    games = [match for match in games if match.pk not in has_boxes]
    return {
        **results.form_context(campaign, progress, entries_for(request, campaign, to_type)),
        "panel": "admin/league/panel.html",
        "progress": progress,
        "settings": settings_of(campaign),
        "heading": words.title,
        "detail": words.detail,
        "pair": PairForm(None, play_of(campaign)),
        "games": games,
        "several_rounds": len({match.round_id for match in games}) > 1,
        "more_standings": len(standings) > TOP,
        **_standings_context(campaign, standings, TOP),
    }


def _current_games(campaign: Campaign, progress: Progress) -> list[Match]:
    """The draft's or the latest round's, with any from before that are not settled."""
    shown = progress.draft or progress.current
    if shown is None:
        return []
    round_ids = [shown.id, *progress.rounds_in_play]
    where = f"round_id IN %s AND (round_id = %s OR status IN %s) {IN_ORDER}"
    return games_where([campaign], where, round_ids, shown.id, list(Match.UNSETTLED))


def _standings_context(campaign: Campaign, standings: list[StandingsRow], most: int | None = None) -> Context:
    names = shown_tiebreakers(campaign.rules.play, standings[0].tiebreakers if standings else (), standings)
    rows = [(row, [tiebreaker_text(row.tiebreakers[name]) for name in names]) for row in standings[:most]]
    return {"tiebreakers": [HEADINGS[name] for name in names], "standings": rows}


@admin_page("look", "league")
def standings(request: HttpRequest, access: Access) -> HttpResponse:
    context = _standings_context(access.campaign, summary_of(access.campaign).standings)
    return show(request, access, "league/all_standings", "Standings", **context)


@admin_page("look", "league")
def round_page(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round = round_numbered(access.campaign, number)
    if round is None:
        raise Http404
    games = games_where([access.campaign], f"round_id = %s {IN_ORDER}", round.pk)
    return show(request, access, "league/round", str(round), round=round, games=games)


@admin_page("run", "league")
def rules(request: HttpRequest, access: Access) -> HttpResponse:
    form = SettingsForm(posted(request), access.campaign.rules.play, settings_of(access.campaign))
    if saved(request, form, lambda _: services.set_settings(asked(request, access), form.settings)):
        return done(request, access)
    lead = "Standings are worked out afresh, so a change applies to games already played."
    return show_form(request, access, form, "League rules", "Save", lead=lead)


@admin_page("run", "league")
def pair(request: HttpRequest, access: Access) -> HttpResponse:
    form = PairForm(posted(request), play_of(access.campaign))
    if submit(form, lambda data: rounds.pair(asked(request, access), **data, overrule=form.overruled)):
        return done(request, access)
    return show_form(request, access, form, "Pair the next round", "Pair it")


@require_POST
@admin_page("run", "league")
def draft(request: HttpRequest, access: Access) -> HttpResponse:
    settle_draft(request, access)
    return done(request, access)


@admin_page("run", "league")
def swap(request: HttpRequest, access: Access) -> HttpResponse:
    form = SwapForm(posted(request), access.campaign)
    if submit(form, lambda data: rounds.swap(asked(request, access), **data)):
        return done(request, access)
    return show_form(request, access, form, "Swap two players", "Swap them")


@admin_page("run", "league")
def log_game(request: HttpRequest, access: Access) -> HttpResponse:
    form = LogGameForm(posted(request), access)
    if submit(form, lambda data: services.log_game(asked(request, access), **data)):
        return done(request, access)
    return show_form(request, access, form, "Set up a game", "Set it up")
