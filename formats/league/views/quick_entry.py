"""The desk's form for typing results: its rows, and saving them."""

import re
from typing import NamedTuple

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.safestring import mark_safe
from django.utils.text import capfirst

from campaigns.access import Access, asked
from campaigns.formats import format_of
from campaigns.matches.score_forms import feat_rates
from campaigns.models import Campaign, Match
from campaigns.undoing import tell_saved
from formats.league import services
from formats.league.games import Pairing, RoundAndTable, games_by_id
from formats.league.progress import Progress
from formats.league.templatetags.quick_entry import LONGEST_NAME
from missions.sheets import DirectForm
from rules import results
from rules.doubts import Doubts
from rules.play import Play, Setup
from rules.words import counted, listed
from ui.forms import posted, submit
from ui.refusals import Stale
from ui.rows import select
from ui.templatetags.components import shortened
from workshop.content import SLUG_PREFIX

BOX_NAME = re.compile(r"g([0-9]{1,18})-")  # Django names each box of a prefixed form `prefix-field`


class QuickEntry(NamedTuple):
    """A row of the desk's form: a game, and the boxes for its result."""

    game: Pairing
    form: DirectForm
    hint: str = ""


def prefix_of(game: Pairing) -> str:
    return f"g{game.id}"


def entries_for(request: HttpRequest, campaign: Campaign, games: list[Pairing]) -> list[QuickEntry]:
    play = campaign.rules.play
    feats = format_of(campaign).feats(campaign)
    missions = _missions(games) if play.has_rp and games else {}
    entries = []
    for game in games:
        form = DirectForm(posted(request), play, _short_names(game), {}, prefix_of(game), feats)
        form.refuses_unused = True
        hint = ""
        if setup := missions.get(game.id):
            form.price_feats(feat_rates(campaign, setup))
            hint = _rp_hint(play, setup)
        entries.append(QuickEntry(game, form, hint))
    return entries


def _short_names(game: Pairing) -> list[str]:
    """Short enough to leave room for "conceded" in a phone's Result box. Two that begin alike keep their ends."""
    names = [game.home, game.away]
    short = [shortened(name, LONGEST_NAME) for name in names]
    if short[0] == short[1]:
        short = [f"…{name[1 - LONGEST_NAME :]}" for name in names]
    return short if short[0] != short[1] else names


def _missions(games: list[Pairing]) -> dict[int, Setup]:
    """By game, with only the mission's name: validating ten whole set-ups would be slow."""
    ids = [game.id for game in games]
    missions = {}
    for match in select(Match, "campaigns_match.id IN %s", ids, without=("sheet", "score", "facts")):
        setup = Setup(slug=match.setup.get("slug", ""), other=match.setup.get("other", ""))
        is_players_own = setup.slug.startswith(SLUG_PREFIX)  # which nothing but the game's own copy describes
        missions[match.pk] = match.prepared if is_players_own else setup
    return missions


def _rp_hint(play: Play, setup: Setup) -> str:
    """What the mission pays for."""
    scenario = setup.kept or play.scenarios.get(setup.slug)
    if scenario is None or setup.other:
        return ""
    paid_for = " ".join(line for line in scenario.scoring if "RP" in line)
    return f"{scenario.name}: {paid_for}"


def save_results(
    request: HttpRequest, access: Access, progress: Progress, entries: list[QuickEntry], *, undo_to: str = ""
) -> bool:
    """Save the rows that were filled in, unless one of them is wrong. Returns whether they were saved.

    With `undo_to`, the message has an Undo button that leads to that page.
    """
    play = access.campaign.rules.play
    filled = [entry for entry in entries if entry.form.has_changed()]
    _warn_of_late_rows(request, access, progress, entries)
    if not filled:
        return True

    wrong = [entry for entry in filled if not _gives_a_result(entry.form, play)]
    try:
        with transaction.atomic():  # the other rows are tried even so, to show their doubts at once
            wrong += _enter(request, access, [entry for entry in filled if entry not in wrong])
            transaction.set_rollback(bool(wrong))
    except Stale as error:
        messages.warning(request, str(error))
        return False
    if wrong:
        links = listed(_link_to_row(entry.game, progress) for entry in filled if entry in wrong)
        messages.error(request, mark_safe(f"Nothing was saved. Correct what is marked at {links}."))
        return False
    saved = f"Saved {counted(len(filled), 'result')}."
    if undo_to:
        tell_saved(request, access, undo_to, in_short=saved)
    else:
        messages.success(request, saved)
    return True


def _enter(request: HttpRequest, access: Access, filled: list[QuickEntry]) -> list[QuickEntry]:
    """Returns the rows that are in doubt, each marked and with a tick to overrule. If any are, none is saved."""
    sheets = {entry.game.id: entry.form.sheet for entry in filled}
    overruled = {entry.game.id: entry.form.overruled for entry in filled}
    try:
        waiting = services.enter_results(
            asked(request, access), sheets, overrule=overruled, report_own=not access.staff
        )
    except Doubts as error:
        doubted = [entry for entry in filled if entry.game.id in error.by_game]
        for entry in doubted:
            entry.form.offer_overrule(error.by_game[entry.game.id])
            for doubt in error.by_game[entry.game.id]:
                entry.form.add_error(None, doubt)
        return doubted
    for match in waiting:
        opponent = match.away if match.home == access.seat else match.home
        messages.info(
            request,
            f"You played at table {match.table}, so that is a report, and waits for {opponent} to confirm it. "
            "To settle it yourself, press Confirm beside it. The journal will say that you did.",
        )
    return []


def _table_name(place: RoundAndTable, progress: Progress) -> str:
    """With its round, if another round in play could have a table of that number."""
    if progress.numbers_in_play - {place.round}:
        return f"table {place.table} of round {place.round}"
    return f"table {place.table}"


def _link_to_row(game: Pairing, progress: Progress) -> str:
    return format_html('<a href="#{}">{}</a>', prefix_of(game), _table_name(game.place, progress))


def _warn_of_late_rows(
    request: HttpRequest, access: Access, progress: Progress, entries: list[QuickEntry]
) -> None:
    """A game that a player reported meanwhile has no row any more, though its boxes were sent."""
    ids = _games_typed_in(request) - {entry.game.id for entry in entries}
    late = games_by_id(access.campaign, list(ids))
    if not late:
        return
    places = [RoundAndTable(match.round.number, match.table) for match in late]
    tables = capfirst(listed(_table_name(place, progress) for place in places))
    verb = "was" if len(late) == 1 else "were"
    messages.warning(request, f"{tables} had been reported meanwhile, and {verb} left as reported.")


def _gives_a_result(form: DirectForm, play: Play) -> bool:
    """If it does not, the form is marked with the reason."""
    return submit(form, lambda _: results.direct(play, form.sheet))


def _games_typed_in(request: HttpRequest) -> set[int]:
    ids = set()
    for name, value in request.POST.items():
        box = BOX_NAME.match(name)
        if box and value:
            ids.add(int(box[1]))
    return ids
