"""Results sheets on the site: in through a preview, and out as a download."""

from collections.abc import Callable, Collection, Iterator

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Access, Request, asked
from campaigns.door import Action
from campaigns.matches import sheets
from campaigns.matches.services import new_match, write_result
from campaigns.matches.sheets import Played
from campaigns.matches.snapshot import Snapshot
from campaigns.models import Match, Round, Seat
from campaigns.pages import campaign_form, previewed
from rosters.files import tables
from rosters.files.tables import Cell, Row
from rosters.uploads import UploadForm
from rules.play import Score
from rules.words import counted
from ui.forms import Data, posted


def record(action: Action, snapshot: Snapshot, games: list[Played], seats: dict[str, Seat]) -> None:
    """Add the games that are not there yet. `seats` is by folded name."""
    rounds = {round.number: round for round in snapshot.rounds}
    waiting = {round.number: list(snapshot.games[round.pk]) for round in snapshot.rounds}
    tables_used = {number: max((m.table for m in matches), default=0) for number, matches in waiting.items()}
    added: list[Match] = []
    filled: list[Match] = []

    def take(game: Played) -> None:
        home, away = seats[game.player.casefold()], seats[game.opponent.casefold()] if game.opponent else None
        facts = {"aspect": game.aspect} if game.aspect else {}
        if game.round not in rounds:
            rounds[game.round] = Round(campaign=action.campaign, number=game.round, cut=game.cut, facts=facts)
            action.create(rounds[game.round])
        round = rounds[game.round]
        if not round.published or round.facts.get("aspect") != facts.get("aspect"):
            why = f"is for {round.facts.get('aspect')}" if round.published else "is still a draft"
            raise game.error(f"round {game.round} {why}.")
        if home.side is not None and away and home.side == away.side:
            raise game.error(f"{home} and {away} are on the same side.")
        known = waiting.get(game.round, [])
        live = [match for match in known if match.status != Match.Status.VOID]
        match = next((match for match in live if {match.home, match.away} == {home, away}), None)
        if match is None:
            if not round.common_facts.open and (
                clash := next((m for m in live if {home, away} & set(m.seats)), None)
            ):
                raise game.error(f"round {game.round} already has {clash}.")
            tables_used[game.round] = table = tables_used.get(game.round, 0) + 1
            first, second = (away, home) if away and home.side == 1 else (home, away)
            added.append(match := new_match(action, round, table, first, second))
            if game.score and away:
                match.sheet, match.score = _facing(game, match, home)
                match.status, match.confirmed_by = Match.Status.CONFIRMED, str(action.access.player)
            return
        known.remove(match)
        if game.score is None or away is None:
            return
        sheet, score = _facing(game, match, home)
        if not match.counts:
            write_result(action, match, sheet, confirmed=True)
            filled.append(match)
        elif _essence(match.result) != _essence(Score.model_validate(score)):
            raise game.error(f"{match} has a different result here already. Amend that game instead.")

    sheets.each_row(games, take)
    action.create(*added)
    action.dice.log.clear()  # each game keeps its own set-up dice
    if added or filled:
        action.say(f"Imported {counted(len(added) + len(filled), 'game')}.")


def _facing(game: Played, match: Match, player: Seat) -> tuple[Data, Data]:
    """The row's sheet and score, turned round if its player is the game's away side."""
    assert game.score
    if match.home == player:
        return game.sheet, game.score.plain()
    turned = game.score.swapped()
    sheet: Data = {f"{key[:-1]}{1 - int(key[-1])}": n for key, n in game.sheet.items() if key != "result"}
    return sheet | {"result": sheets.result_of(turned, graded=False)}, turned.plain()


def _essence(score: Score) -> tuple[object, ...]:
    return score.level(0), score.vp, score.defeated, score.bonus, score.rp


def import_page(
    request: HttpRequest,
    access: Access,
    required: Collection[str],
    work: Callable[[Request, list[Row]], None],
    lead: str,
) -> HttpResponse:
    form, warnings = UploadForm(posted(request), request.FILES or None), list[str]()

    def change(data: Data) -> None:
        rows = tables.read(data["content"], sheets.COLUMNS, required, warnings, data["encoding"])
        if rows and data["file"]:  # a browser forgets the file, so the form carries on with its text
            heads = list(dict.fromkeys(head for row in rows for head in row.cells))
            text = tables.as_csv([heads, *([row[head] for head in heads] for row in rows)]).decode(
                "utf-8-sig"
            )
            form.data = {"text": text}
        work(asked(request, access), rows)

    if (context := previewed(request, access, form, change)) is None:
        return redirect(access.campaign)
    return campaign_form(
        request, access, form, "Import a sheet", "Preview", lead=lead, warnings=warnings, **context
    )


def result_rows(
    snapshot: Snapshot, tallies: Collection[str], *, aspects: bool = False
) -> Iterator[list[Cell]]:
    graded = snapshot.campaign.rules.play.graded
    numbers = [f"{party}_{tally}" for tally in tallies for party in sheets.PARTIES]
    yield [*(("game", "aspect") if aspects else ("round", "stage")), "player", "opponent", "result", *numbers]
    for match in snapshot.matches:
        if match.status == Match.Status.VOID or (aspects and not match.counts):
            continue
        stage = match.round.facts["aspect"] if aspects else "cut" if match.round.cut else ""
        row: list[Cell] = [
            match.round.number,
            stage,
            match.home.name,
            match.away.name if match.away else "bye",
        ]
        if match.counts and match.away:
            row += [
                sheets.result_of(match.result, graded),
                *(n for t in tallies for n in getattr(match.result, t)),
            ]
        yield row
