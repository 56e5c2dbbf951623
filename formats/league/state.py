"""Everything that follows from a league's games."""

from dataclasses import dataclass
from functools import cached_property
from math import comb
from typing import Literal

from campaigns.matches.snapshot import Snapshot, snapshot_of
from campaigns.models import Campaign, Match, Round, Seat
from formats.league.models import Attendance, PlannedRound
from rules import pairing
from rules.dice import Dice
from rules.league import Settings
from rules.standings import Result, Standing, places_after, standings, with_cut
from ui.rows import select

# What a league is waiting for. Templates compare these words too.
Awaited = Literal[
    "players",  # fewer than two have entered
    "draft",  # a paired round is to be published
    "results",  # some games must be settled first
    "round",  # an ordinary round is to be paired
    "cut",  # a knock-out round is to be paired
    "open",  # members log their own games
    "over",
]
OPEN_CHECKPOINTS = 7
KNOCK_OUT_NAMES = {1: "Final", 2: "Semi-finals", 4: "Quarter-finals"}  # by the number of games


def settings_of(campaign: Campaign) -> Settings:
    return Settings.model_validate(campaign.options)


def advancing(match: Match) -> int | None:
    """Who goes through a knock-out game. A draw favours the home seat, the higher seed (ruling G3)."""
    if not match.counts or match.result.double_loss:
        return None
    return match.away_id if match.result.winner == 1 else match.home_id


@dataclass(eq=False)
class League:
    """A league's derived state. A player is known by the id of their seat."""

    snapshot: Snapshot

    @cached_property
    def settings(self) -> Settings:
        return settings_of(self.snapshot.campaign)

    @cached_property
    def active(self) -> list[Seat]:
        return [seat for seat in self.snapshot.players if not seat.dropped]

    @cached_property
    def active_ids(self) -> set[int]:
        return {seat.pk for seat in self.active}

    @property
    def draft(self) -> Round | None:
        for round in self.snapshot.rounds:
            if not round.published:
                return round
        return None

    @cached_property
    def published(self) -> list[Round]:
        return [round for round in self.snapshot.rounds if round.published]

    @property
    def current(self) -> Round | None:
        return self.published[-1] if self.published else None

    @cached_property
    def cut_rounds(self) -> list[Round]:
        return [round for round in self.published if round.cut]

    @property
    def coming(self) -> int:
        """The number of the first round that is not yet published."""
        if self.draft:
            return self.draft.number
        return self.current.number + 1 if self.current else 1

    @cached_property
    def plan(self) -> dict[int, PlannedRound]:
        """By number, for the rounds that are not yet published."""
        where = "campaign_id = %s AND number >= %s ORDER BY number"
        planned = select(PlannedRound, where, self.snapshot.campaign.pk, self.coming)
        return {round.number: round for round in planned}

    @cached_property
    def _attendance(self) -> list[Attendance]:
        where = "campaign_id = %s AND number IN %s"
        return select(Attendance, where, self.snapshot.campaign.pk, [self.coming - 1, self.coming])

    def answered(self, number: int, present: bool) -> list[Seat]:
        """The active players who checked in for the latest or the coming round, or who skip it."""
        ids = {each.seat_id for each in self._attendance if (each.number, each.present) == (number, present)}
        return [seat for seat in self.active if seat.pk in ids]

    @cached_property
    def present(self) -> list[Seat]:
        """Those to pair in the coming round (ruling G6)."""
        if self.settings.check_in:
            return self.answered(self.coming, present=True)
        skipping = set(self.answered(self.coming, present=False))
        return [seat for seat in self.active if seat not in skipping]

    @property
    def skipping_in_draft(self) -> list[Seat]:
        """Those who have a place in the draft, but have said since that they skip the round."""
        if self.draft is None or self.draft.cut:
            return []
        games = self.games_in(self.draft)
        if self.settings.kind == "round-robin":  # where a bye needs no one to be there (ruling G4)
            games = [match for match in games if match.away]
        seated = {seat for match in games for seat in match.seats}
        return [seat for seat in self.answered(self.coming, present=False) if seat in seated]

    def games_in(self, round: Round | None) -> list[Match]:
        return self.snapshot.games[round.pk] if round else []

    @cached_property
    def met(self) -> set[frozenset[int]]:
        """The pairs who have played, or are playing. A void game never happened, so it is no meeting."""
        pairs = set()
        for match in self.snapshot.matches:
            if match.away_id and match.status != Match.Status.VOID:
                pairs.add(frozenset((match.home_id, match.away_id)))
        return pairs

    @cached_property
    def _results(self) -> list[Result]:
        """Those that give points, which knock-out games do not (ruling G3)."""
        results = []
        for match in self.snapshot.matches:
            if match.counts and not match.round.cut:
                # An open league's games are all in one round, so their table numbers give their order.
                number = match.table if self.settings.kind == "open" else match.round.number
                results.append(Result(number, match.home_id, match.away_id, match.result))
        return results

    @cached_property
    def before_cut(self) -> list[Standing]:
        """The standings on points."""
        players = [seat.pk for seat in self.snapshot.players]
        lots = Dice(self.snapshot.campaign.lot_seed)
        return standings(players, self._results, self.settings.scoring, lots)

    @cached_property
    def checkpoints(self) -> list[int]:
        """The numbers of the rounds that have results. In an open league, of a few games that end with the last."""
        numbers = sorted({result.round for result in self._results})
        if self.settings.kind != "open" or len(numbers) <= OPEN_CHECKPOINTS:
            return numbers
        ends = [len(numbers) * part // OPEN_CHECKPOINTS for part in range(1, OPEN_CHECKPOINTS + 1)]
        return [numbers[end - 1] for end in ends]

    @cached_property
    def places(self) -> dict[int, list[int]]:
        """By player: their rank at each of the `checkpoints`."""
        players = [seat.pk for seat in self.snapshot.players]
        lots = Dice(self.snapshot.campaign.lot_seed)
        return places_after(self.checkpoints, players, self._results, self.settings.scoring, lots)

    @cached_property
    def standings(self) -> list[Standing]:
        reached: dict[int, int] = {}  # by player: the furthest knock-out round that they have a place in
        for number, round in enumerate(self.cut_rounds, 1):
            for match in self.games_in(round):
                winner = advancing(match)
                for seat in match.seats:
                    reached[seat.pk] = number + 1 if seat.pk == winner else number
        return with_cut(self.before_cut, reached)

    @property
    def planned(self) -> int:
        """How many rounds come before the cut."""
        players = len(self.snapshot.players)
        if self.settings.kind == "round-robin":
            return pairing.all_play_all(players)
        return self.settings.rounds or pairing.suggested_rounds(players)

    @property
    def cut(self) -> int:
        """How many players go through to the knock-out (ruling L4)."""
        if self.settings.cut is not None:
            size = self.settings.cut
        elif self.settings.kind == "swiss":
            size = pairing.suggested_cut(len(self.snapshot.players))
        else:
            size = 0
        return min(size, len(self.active))

    @cached_property
    def due(self) -> Awaited:
        """What the league is waiting for."""
        if self.settings.closed:
            return "over"
        if self.draft:
            return "draft"
        if self.settings.kind == "open":
            return "open" if len(self.active) > 1 else "players"
        unsettled = self.snapshot.unsettled
        if any(not match.postponed for match in unsettled):
            return "results"
        if self.has_rounds_to_come:
            return "round"
        if unsettled:  # the cut and the end wait for a postponed game (ruling G7)
            return "results"
        if self.cut_rounds:
            return "cut" if self._knock_out_goes_on() else "over"
        if len(self.active) < 2:
            return "over" if self.published else "players"
        return "cut" if self.cut > 1 else "over"

    def _knock_out_goes_on(self) -> bool:
        places = self.next_places()
        return len(places) > 1 and any(places)

    @cached_property
    def has_rounds_to_come(self) -> bool:
        """Whether another Swiss or round-robin round is to be published."""
        if self.settings.closed or self.settings.kind == "open" or self.cut_rounds or len(self.active) < 2:
            return False
        if self.settings.kind == "round-robin":
            # Counting the pairs is quicker than looking up each of a big league's.
            met = [pair for pair in self.met if pair.issubset(self.active_ids)]
            return len(met) < comb(len(self.active), 2)
        return len(self.published) < self.planned

    def active_ranking(self) -> list[Standing]:
        """Those who can be paired, best first."""
        return [standing for standing in self.before_cut if standing.player in self.active_ids]

    def next_places(self) -> list[int | None]:
        """The knock-out's next line-up. Anyone who has dropped leaves an empty place."""
        if not self.cut_rounds:
            seeds = self.active_ranking()[: self.cut]
            return pairing.bracket([standing.player for standing in seeds])
        places = []
        for match in self.games_in(self.cut_rounds[-1]):
            player = advancing(match)
            places.append(player if player in self.active_ids else None)
        return places

    def round_name(self, round: Round) -> str:
        if round.common_facts.open:
            return "Games"
        if not round.cut:
            return f"Round {round.number}"
        games = len(self.games_in(round))
        return KNOCK_OUT_NAMES.get(games, f"Last {2 * games}")


def league_of(campaign: Campaign) -> League:
    """Read afresh, as an action needs. Pages read its `summary`."""
    return League(snapshot_of(campaign))
