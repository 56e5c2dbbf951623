"""Results sheets on the site: in through a preview, and out as a download."""

from collections.abc import Callable, Collection, Iterator
from itertools import product
from typing import NamedTuple, Protocol

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Access, Request, asked
from campaigns.door import Action
from campaigns.matches import checks, sheets
from campaigns.matches.import_form import ImportForm
from campaigns.matches.services import new_match, write_result
from campaigns.matches.sheets import Kind, Played
from campaigns.matches.snapshot import Snapshot
from campaigns.models import Match, Round, Seat
from campaigns.pages import campaign_form, previewed
from campaigns.shapes import RoundFacts
from campaigns.undoing import tell_saved
from rosters.files.tables import Cell, Row
from rules import doubts
from rules.doubts import Overrule
from rules.play import Score
from rules.score_sheets import SIDES, Sheet, side_key
from rules.values import RowErrors
from rules.words import counted
from ui.forms import Data, posted


class Aspects(NamedTuple):
    """For a format whose rounds are each fought over something, which its sheet gives in an `aspect` column."""

    of: Callable[[Round], str]
    facts_for: Callable[[str], RoundFacts]  # of a new round


NO_ASPECTS = Aspects(of=lambda round: "", facts_for=lambda aspect: RoundFacts())


def record(
    action: Action,
    snapshot: Snapshot,
    games: list[Played],
    seats: dict[str, Seat],
    aspects: Aspects = NO_ASPECTS,
    *,
    planned: int | None = None,
    overrule: Overrule = False,
) -> None:
    """Add the games that are not there yet. `seats` is by folded name, and `planned` counts rounds."""
    importer = _Importer(action, snapshot, seats, aspects, planned)
    try:
        sheets.each_row(games, importer.take)
    except RowErrors as error:
        raise RowErrors([*error.lines, *importer.doubts]) from error
    action.doubt(importer.doubts, overrule)
    action.create(*importer.added)
    action.dice.log.clear()  # each game keeps its own set-up dice
    imported = len(importer.added) + len(importer.filled_in)
    if imported:
        action.say(f"Imported {counted(imported, 'game')}.")


class _Importer:
    """Lays a sheet's rows beside the games that a campaign has, so that importing twice adds nothing."""

    def __init__(
        self,
        action: Action,
        snapshot: Snapshot,
        seats: dict[str, Seat],
        aspects: Aspects,
        planned: int | None,
    ) -> None:
        self.action = action
        self.aspects = aspects
        self.seats = seats
        self.planned = planned
        self.armies = checks.armies_of(action.campaign, (seat.pk for seat in seats.values()))
        self.doubts: list[str] = []  # each with its row
        self.added: list[Match] = []  # not saved yet, so that one query can insert them all
        self.filled_in: list[Match] = []  # were there already, without a result that counts

        # These three are by round number.
        self.rounds: dict[int, Round] = {}
        self.last_table: dict[int, int] = {}
        self.unclaimed: dict[int, list[Match]] = {}  # the campaign's games that no row has stood for yet
        for round in snapshot.rounds:
            self._note_round(round, snapshot.games[round.pk])

    def take(self, game: Played) -> None:
        player = self.seats[game.player.casefold()]
        opponent = self.seats[game.opponent.casefold()] if game.opponent else None
        round = self._round_for(game)
        if opponent and player.side is not None and player.side == opponent.side:
            raise game.error(f"{player} and {opponent} are on the same side.")

        match = self._claim(round, player, opponent)
        if match is None:
            self._refuse_clash(game, round, player, opponent)
            self._add(game, round, player, opponent)
        elif opponent:
            self._fill_in(match, game if match.home == player else game.swapped())

    def _doubt(self, game: Played, found: list[str]) -> None:
        self.doubts += [game.on_row(doubt) for doubt in found]

    def _note_round(self, round: Round, matches: list[Match]) -> None:
        self.rounds[round.number] = round
        self.last_table[round.number] = max((match.table for match in matches), default=0)
        self.unclaimed[round.number] = [match for match in matches if match.status != Match.Status.VOID]

    def _round_for(self, game: Played) -> Round:
        """The row's round, which is made if it is new."""
        round = self.rounds.get(game.round)
        if round is None:
            if not game.cut:
                self._doubt(game, doubts.about_round(game.round, self.planned))
            facts = self.aspects.facts_for(game.aspect).plain()
            round = Round(campaign=self.action.campaign, number=game.round, cut=game.cut, facts=facts)
            self.action.create(round)
            self._note_round(round, [])
        if not round.published:
            raise game.error(f"{game.round_name} is still a draft.")
        if self.aspects.of(round) != game.aspect:
            raise game.error(f"{game.round_name} is for {self.aspects.of(round)}.")
        return round

    def _claim(self, round: Round, player: Seat, opponent: Seat | None) -> Match | None:
        """The round's game between these two, whichever is at home. It stands for one row only."""
        unclaimed = self.unclaimed[round.number]
        pair = {player.pk, opponent.pk if opponent else None}
        for index, match in enumerate(unclaimed):
            if match.home_id in pair and {match.home_id, match.away_id} == pair:
                return unclaimed.pop(index)
        return None

    def _refuse_clash(self, game: Played, round: Round, player: Seat, opponent: Seat | None) -> None:
        if round.common_facts.open:
            return
        for match in self.unclaimed[round.number]:
            if player in match.seats or opponent in match.seats:
                raise game.error(f"{game.round_name} already has {match}. Check how the names are spelt.")

    def _add(self, game: Played, round: Round, player: Seat, opponent: Seat | None) -> None:
        self.last_table[round.number] += 1
        table = self.last_table[round.number]
        if opponent and player.side == 1:  # the first side is always at home
            match = new_match(self.action, round, table, home=opponent, away=player)
            game = game.swapped()
        else:
            match = new_match(self.action, round, table, home=player, away=opponent)

        if opponent and game.score:
            match.sheet = game.sheet
            match.score = game.score.plain()
            match.status = Match.Status.CONFIRMED
            match.confirmed_by = self.action.access.name
            points = [self.armies.get(seat.pk) for seat in match.seats]
            self.doubts += game.doubts(self.action.campaign.rules, points)
        self.added.append(match)

    def _fill_in(self, match: Match, game: Played) -> None:
        """`game` has the home seat as its player. A result that counts is never overwritten."""
        if game.score is None:
            return
        if not match.counts:
            try:
                write_result(self.action, match, game.sheet, confirmed=True, armies=self.armies)
            except doubts.Doubts as error:  # it is written, and stands or falls with the rest of the sheet
                self._doubt(game, error.doubts)
            self.filled_in.append(match)
        elif not _same_result(match.result, game.score, game.sheet):
            raise game.error(f"{match} has a different result here already. Amend that game instead.")


def _same_result(ours: Score, theirs: Score, row: Sheet) -> bool:
    """Compares only what the row gives, as a game here may have more from its mission or from a report."""
    if ours.level(0) != theirs.level(0):
        return False
    return all(
        getattr(ours, tally)[side] == getattr(theirs, tally)[side]
        for tally, side in product(sheets.TALLIES, SIDES)
        if side_key(tally, side) in row
    )


class ImportService(Protocol):
    def __call__(self, request: Request, rows: list[Row], *, overrule: Overrule) -> None: ...


def import_page(
    request: HttpRequest,
    access: Access,
    kind: Kind,
    work: ImportService,
    lead: str,
) -> HttpResponse:
    """A format's page for importing a sheet. `work` is its service."""
    form = ImportForm(kind, posted(request), request.FILES or None)

    def change(data: Data) -> None:
        work(asked(request, access), form.read_rows(), overrule=form.overruled)

    context = previewed(request, access, form, change)
    if context is None:
        tell_saved(request, access, access.campaign.get_absolute_url())
        return redirect(access.campaign)
    context["template"] = "matches/import.html"
    context["lead"] = "" if form.has_sheet else lead
    return campaign_form(request, access, form, "Import a sheet", "Preview", **context)


def result_rows(
    snapshot: Snapshot, tallies: Collection[str], *, aspects: Aspects | None = None
) -> Iterator[list[Cell]]:
    """The headings and rows of a sheet that can be imported again."""
    round_columns = ["game", "aspect"] if aspects else ["round", "stage"]
    yield [*round_columns, "player", "opponent", "result", *sheets.tally_columns(tallies)]

    graded = snapshot.campaign.rules.play.graded
    for match in snapshot.matches:
        if match.status == Match.Status.VOID:
            continue
        if aspects and not match.counts:  # such a sheet cannot hold a game without a result
            continue
        stage = "cut" if match.round.cut else ""
        row: list[Cell] = [
            match.round.number,
            aspects.of(match.round) if aspects else stage,
            match.home.name,
            match.away.name if match.away else sheets.BYE,
        ]
        if match.counts and match.away:
            score = match.result
            row.append(sheets.result_of(score, graded))
            for tally in tallies:
                row.extend(getattr(score, tally))
        yield row
