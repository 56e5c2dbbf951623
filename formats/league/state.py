"""Everything that follows from a league's games."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Literal

from campaigns.matches.snapshot import Snapshot, fetch, snapshot_of
from campaigns.models import Campaign, Match, Round, Seat
from rules import pairing
from rules.dice import Dice
from rules.league import Settings
from rules.standings import Result, Standing, standings, with_cut

Due = Literal["players", "draft", "results", "round", "cut", "open", "over"]
BIG, KEPT = 32, 4  # seats, and leagues of more that a process remembers
_recent: dict[tuple[str, int, datetime], "League"] = {}


def settings_of(campaign: Campaign) -> Settings:
    return Settings.model_validate(campaign.options)


def advancing(match: Match) -> int | None:
    """Who goes through a knock-out game. The home seat is the higher seed (ruling G3)."""
    if not match.counts or match.result.double_loss:
        return None
    return match.away_id if match.result.winner else match.home_id


@dataclass(eq=False)
class League:
    snapshot: Snapshot

    @cached_property
    def settings(self) -> Settings:
        return settings_of(self.snapshot.campaign)

    @cached_property
    def active(self) -> list[Seat]:
        return [seat for seat in self.snapshot.players if not seat.dropped]

    @property
    def draft(self) -> Round | None:
        return next((round for round in self.snapshot.rounds if not round.published), None)

    @cached_property
    def published(self) -> list[Round]:
        return [round for round in self.snapshot.rounds if round.published]

    @property
    def current(self) -> Round | None:
        return self.published[-1] if self.published else None

    @cached_property
    def cut_rounds(self) -> list[Round]:
        return [round for round in self.published if round.cut]

    @cached_property
    def met(self) -> set[frozenset[int]]:
        games = (match for match in self.snapshot.matches if match.status != Match.Status.VOID)
        return {frozenset((match.home_id, match.away_id)) for match in games if match.away_id}

    @cached_property
    def before_cut(self) -> list[Standing]:
        by_table = self.settings.kind == "open"  # its games are all in one round
        results = (
            Result(
                match.table if by_table else match.round.number, match.home_id, match.away_id, match.result
            )
            for match in self.snapshot.matches
            if match.counts and not match.round.cut
        )
        players = (seat.pk for seat in self.snapshot.players)
        return standings(players, results, self.settings.scoring, Dice(self.snapshot.campaign.lot_seed))

    @cached_property
    def standings(self) -> list[Standing]:
        progress: dict[int, int] = {}
        for depth, round in enumerate(self.cut_rounds, 1):
            for match in self.snapshot.games[round.pk]:
                progress |= {seat.pk: depth + (seat.pk == advancing(match)) for seat in match.seats}
        return with_cut(self.before_cut, progress)

    @property
    def planned(self) -> int:
        players = len(self.snapshot.players)
        if self.settings.kind == "round-robin":
            return pairing.all_play_all(players)
        return self.settings.rounds or pairing.suggested_rounds(players)

    @property
    def cut(self) -> int:
        size = self.settings.cut
        if size is None:
            size = pairing.suggested_cut(len(self.snapshot.players)) if self.settings.kind == "swiss" else 0
        return min(size, len(self.active))

    @cached_property
    def due(self) -> Due:
        """What the league is waiting for."""
        if self.settings.closed:
            return "over"
        if self.draft:
            return "draft"
        if self.settings.kind == "open":
            return "open" if len(self.active) > 1 else "players"
        if self.snapshot.unsettled:
            return "results"
        if self.cut_rounds:
            return "cut" if len(self.next_places()) > 1 and any(self.next_places()) else "over"
        if len(self.active) < 2:
            return "over" if self.published else "players"
        if self.settings.kind == "round-robin":
            ids = {seat.pk for seat in self.active}
            more = sum(pair <= ids for pair in self.met) < len(ids) * (len(ids) - 1) // 2
        else:
            more = len(self.published) < self.planned
        return "round" if more else "cut" if self.cut > 1 else "over"

    def next_places(self) -> list[int | None]:
        """The knock-out's next line-up. Anyone who has dropped leaves an empty place."""
        active = {seat.pk for seat in self.active}
        if not self.cut_rounds:
            return pairing.bracket(
                [row.player for row in self.before_cut if row.player in active][: self.cut]
            )
        through = map(advancing, self.snapshot.games[self.cut_rounds[-1].pk])
        return [player if player in active else None for player in through]

    def round_name(self, round: Round) -> str:
        if round.common_facts.open:
            return "Games"
        if not round.cut:
            return f"Round {round.number}"
        games = len(self.snapshot.games[round.pk])
        return {1: "Final", 2: "Semi-finals", 4: "Quarter-finals"}.get(games, f"Last {2 * games}")


def league_of(campaign: Campaign) -> League:
    return League(snapshot_of(campaign))


def viewed(campaigns: list[Campaign]) -> list[League]:
    """For pages, which only read. A big league is worked out once for each action, and not for each visit."""
    found = {campaign.pk: _recent.get(_stamp(campaign)) for campaign in campaigns}
    for snapshot in fetch([campaign for campaign in campaigns if not found[campaign.pk]]):
        found[snapshot.campaign.pk] = league = League(snapshot)
        if len(snapshot.seats) > BIG:
            _recent[_stamp(snapshot.campaign)] = league
            for stale in list(_recent)[:-KEPT]:
                _recent.pop(stale, None)
    return [league for league in found.values() if league]


def viewed_league(campaign: Campaign) -> League:
    return viewed([campaign])[0]


def _stamp(campaign: Campaign) -> tuple[str, int, datetime]:
    return campaign.key, campaign.version, campaign.changed
