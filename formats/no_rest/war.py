"""Everything that follows from a campaign's games. The home seat of each is on side 0."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from campaigns import careers
from campaigns.matches.snapshot import Snapshot
from campaigns.matches.snapshot import fetch as fetch_snapshots
from campaigns.models import Campaign, Match, Round, Seat
from formats.no_rest.facts import Chooser, MatchFacts, Options, RoundFacts
from formats.no_rest.models import Award
from rules.experience.figures import Conditions, living
from rules.play import Score
from rules.recon_squad import no_rest, specialists
from rules.roster import Roster, Trait
from ui.rows import select

ROLL = 0  # the ordinal of a `Due` that is still to be rolled for
VICTORIES = {"strategic": "Strategic victory", "brute": "Brute conquest"}


class Due(NamedTuple):
    """The first or second specialist that a game brings a seat, or a minor victor's roll for a second."""

    match: Match
    ordinal: int

    @property
    def is_roll(self) -> bool:
        return self.ordinal == ROLL


class Verdict(NamedTuple):
    headline: str
    reason: str


def awarded(seat: Seat, awards: Iterable[Award], conditions: Conditions | None = None) -> Roster | None:
    """The seat's enlisted roster, with the traits that it has earned since. The dead are in it, and keep theirs."""
    roster = careers.seasoned(seat, conditions)
    if roster is None:
        return None
    traits = [(award.figure_key, Trait(name=award.trait, weapon=award.weapon)) for award in awards]
    return specialists.with_traits(roster, traits)


@dataclass
class War:
    """A No Rest campaign's derived state: its sides, points, verdict and specialists owed.

    None of it is stored, so a corrected game puts everything after it right.
    """

    snapshot: Snapshot
    awards: dict[int, list[Award]]  # by seat

    @cached_property
    def options(self) -> Options:
        return Options.of(self.snapshot.campaign)

    @property
    def length(self) -> int:
        """In rounds. Without alliances, a round is one game."""
        return self.options.games

    @property
    def alliances(self) -> list[str]:
        return list(self.options.alliances)

    @cached_property
    def sides(self) -> tuple[list[Seat], list[Seat]]:
        first = [seat for seat in self.snapshot.players if seat.side == 0]
        second = [seat for seat in self.snapshot.players if seat.side == 1]
        return first, second

    @property
    def has_both_sides(self) -> bool:
        return all(self.sides)

    @cached_property
    def names(self) -> tuple[str, str]:
        return self._name_of(0), self._name_of(1)

    def _name_of(self, side: int) -> str:
        if self.alliances:
            return self.alliances[side]
        seats = self.sides[side]
        return seats[0].name if seats else "An empty seat"

    @cached_property
    def live(self) -> list[Round]:
        """The rounds that are not wholly void."""
        rounds = []
        for round in self.snapshot.rounds:
            if any(match.status != Match.Status.VOID for match in self.snapshot.games[round.pk]):
                rounds.append(round)
        return rounds

    @cached_property
    def history(self) -> list[no_rest.Totals]:
        """The totals before the first live round, and after each."""
        history = [no_rest.totals([])]
        for round in self.live:
            aspect = RoundFacts.of(round).aspect
            scores = [match.result for match in self.snapshot.games[round.pk] if match.counts]
            history.append(_with_scores(history[-1], aspect, scores))
        return history

    @property
    def points(self) -> no_rest.Totals:
        return self.history[-1]

    @property
    def over(self) -> bool:
        return len(self.live) >= self.length and not self.snapshot.unsettled

    @property
    def can_begin_round(self) -> bool:
        return self.has_both_sides and not self.snapshot.unsettled and not self.over

    @property
    def chooser(self) -> int | None:
        """The side that is behind, and so chooses the next aspect. None if they are level."""
        return no_rest.chooser(self.points)

    @property
    def verdict(self) -> Verdict:
        winner, victory = no_rest.verdict(self.points)
        headline = "Stalemate" if winner is None else f"{VICTORIES[victory]} for {self.names[winner]}"
        return Verdict(headline, no_rest.reason(self.points, self.names))

    def outlook(self, side: int) -> str:
        """What the side still needs. Between rounds only."""
        rounds_left = self.length - len(self.live)
        smaller_side = min(len(seats) for seats in self.sides)
        games_a_round = max(1, smaller_side)
        return no_rest.outlook(self.points, side, rounds_left, games_a_round)

    @cached_property
    def notes(self) -> dict[int, str]:
        """By round: where a correction has since changed who should have chosen."""
        notes = {}
        for index, round in enumerate(self.live):
            chose = RoundFacts.of(round).chooser
            rightful = self._rightful_chooser(index)
            if chose is not None and chose != rightful:
                notes[round.pk] = (
                    f"The aspect stands, though after a correction {self._would_have(rightful)}."
                )
        return notes

    def _rightful_chooser(self, rounds_before: int) -> Chooser:
        if rounds_before == 0:
            return "first"
        trailing = no_rest.chooser(self.history[rounds_before])
        return "die" if trailing is None else trailing

    def _would_have(self, chooser: Chooser) -> str:
        if isinstance(chooser, int):
            return f"{self.names[chooser]} would have chosen"
        return "it would have been Combat" if chooser == "first" else "a D3 would have decided"

    def roster(self, seat: Seat) -> Roster | None:
        return awarded(seat, self.awards[seat.pk], self._conditions[seat.pk])

    def survivors(self, seat: Seat) -> Roster | None:
        roster = self.roster(seat)
        return living(roster) if roster else None

    @cached_property
    def _conditions(self) -> dict[int, Conditions]:
        return careers.conditions_in(self.snapshot.campaign, list(self.snapshot.seats))

    @cached_property
    def _earned(self) -> dict[int, list[Due]]:
        """By seat: all that its games have brought it, whether or not it has been taken."""
        earned: dict[int, list[Due]] = defaultdict(list)
        for match in self.snapshot.matches:
            if match.counts:
                for side, seat in enumerate(match.seats):
                    earned[seat.pk] += _earned_in(match, side)
        return earned

    def owed(self, seat: Seat) -> list[Due]:
        held = {(award.match_id, award.ordinal) for award in self.awards[seat.pk]}
        dues = [due for due in self._earned[seat.pk] if (due.match.pk, due.ordinal) not in held]
        if not dues:
            return []
        roster = self.roster(seat)
        if roster and not specialists.openings(roster):
            return []  # no model can take another trait (ruling R5)
        return dues

    def surplus(self, seat: Seat) -> list[Award]:
        """Awards that, after a correction, are no longer earned."""
        earned = {(due.match.pk, due.ordinal) for due in self._earned[seat.pk]}
        return [award for award in self.awards[seat.pk] if (award.match_id, award.ordinal) not in earned]


def picks_in(dues: list[Due]) -> list[Due]:
    """The specialists that can be named now."""
    return [due for due in dues if not due.is_roll]


def rolls_in(dues: list[Due]) -> list[Due]:
    return [due for due in dues if due.is_roll]


def _with_scores(before: no_rest.Totals, aspect: str, scores: list[Score]) -> no_rest.Totals:
    gains = no_rest.totals((aspect, score) for score in scores)
    first, second = before[aspect]
    first_gain, second_gain = gains[aspect]
    return before | {aspect: (first + first_gain, second + second_gain)}


def _earned_in(match: Match, side: int) -> list[Due]:
    score = match.result
    roll = MatchFacts.of(match).specialist_rolls[side]
    count = specialists.earned(score, side, roll)
    dues = [Due(match, ordinal) for ordinal in range(1, count + 1)]
    if roll is None and score.level(side) == "minor_win":
        dues.append(Due(match, ROLL))
    return dues


def war_of(campaign: Campaign) -> War:
    return fetch([campaign])[0]


def fetch(campaigns: list[Campaign]) -> list[War]:
    """In a fixed number of queries, however many campaigns there are."""
    snapshots = fetch_snapshots(campaigns, rosters=True)
    seat_ids = [pk for snapshot in snapshots for pk in snapshot.seats]
    awards = defaultdict(list)
    for award in select(Award, "seat_id IN %s ORDER BY id", seat_ids):
        awards[award.seat_id].append(award)
    return [War(snapshot, awards) for snapshot in snapshots]
