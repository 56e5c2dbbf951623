"""A map campaign's rows, read together, and the `Board` that the rules make of them."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from campaigns.matches import snapshot
from campaigns.matches.snapshot import Snapshot
from campaigns.models import Campaign, Match, Round, Seat
from formats.map.facts import settings_of
from formats.map.models import Challenge, Gift, Territory
from rules.map_campaign import board as rules
from rules.map_campaign.board import Board
from rules.map_campaign.settings import Kind, Settings
from ui.rows import attach, select


class Past(NamedTuple):
    """What is on the board, but was not read as rows: see `formats.map.brief`."""

    games: list[rules.Challenge]
    gifts: list[rules.Gift]


@dataclass
class MapState:
    snapshot: Snapshot
    territories: dict[int, Territory] = field(default_factory=dict)  # by id, with those that were removed
    challenges: dict[int, Challenge] = field(default_factory=dict)  # by their games' ids
    gifts: list[Gift] = field(default_factory=list)
    past: Past = field(default_factory=lambda: Past([], []))

    @property
    def campaign(self) -> Campaign:
        return self.snapshot.campaign

    @property
    def seats(self) -> dict[int, Seat]:
        return self.snapshot.seats

    @property
    def round(self) -> Round | None:
        """None until the campaign begins."""
        return self.snapshot.rounds[-1] if self.snapshot.rounds else None

    @cached_property
    def settings(self) -> Settings:
        return settings_of(self.campaign)

    @cached_property
    def kinds(self) -> dict[str, Kind]:
        return {kind.key: kind for kind in self.settings.kinds}

    @cached_property
    def matches(self) -> dict[int, Match]:
        return {match.pk: match for match in self.snapshot.matches}

    @property
    def land(self) -> list[Territory]:
        """Those that are on the map."""
        return [territory for territory in self.territories.values() if not territory.removed]

    @property
    def starts(self) -> list[Territory]:
        """Those that are homes, or wait to be."""
        return [territory for territory in self.land if territory.is_start]

    @property
    def waiting(self) -> list[Challenge]:
        """Those whose games are still to be played or confirmed."""
        return [self.challenges[challenge.game] for challenge in self.board.waiting]

    def holder_of(self, territory: Territory) -> Seat | None:
        holder = self.board.holders.get(territory.pk)
        return None if holder is None else self.seats[holder]

    def side_name(self, side: int) -> str:
        alliances = self.settings.alliances
        return alliances[side] if alliances else self.seats[side].name

    @cached_property
    def board(self) -> Board:
        players = [rules.Player(seat.pk, seat.side, seat.dropped) for seat in self.snapshot.players]
        gifts = [rules.Gift(gift.territory_id, gift.seat_id, gift.when) for gift in self.gifts]
        return Board(
            settings=self.settings,
            round=self.round.number if self.round else 0,
            players={player.id: player for player in players},
            territories=_as_land(self.land),
            challenges=(*self.past.games, *map(_as_rules, self.challenges.values())),
            gifts=(*self.past.gifts, *gifts),
        )

    def board_with_removed_land(self) -> Board:
        """For its history, which keeps what happened there."""
        return replace(self.board, territories=_as_land(list(self.territories.values())))


def _as_land(rows: list[Territory]) -> dict[int, rules.Territory]:
    return {
        row.pk: rules.Territory(row.pk, row.hex, row.kind, row.home_of_id, row.home_since) for row in rows
    }


def _as_rules(challenge: Challenge) -> rules.Challenge:
    match = challenge.match
    assert match.away_id is not None
    game = rules.Challenge(match.pk, match.round.number, challenge.territory_id, match.home_id, match.away_id)
    if not match.settled:
        return game
    if not match.counts:
        return game._replace(state=_how_it_went_unplayed(challenge), when=challenge.lapsed)
    side = match.result.winner
    winner = None if side is None else match.seats[side].pk
    return game._replace(state="played", winner=winner, when=counts_from(challenge))


def counts_from(challenge: Challenge) -> datetime:
    """A late result dates from its deadline, so that it takes nothing from a game played since (ruling M6)."""
    return min(challenge.match.first_result or challenge.made, challenge.deadline)


def _how_it_went_unplayed(challenge: Challenge) -> rules.State:
    if challenge.lapsed is None:
        return "off"
    if challenge.called_off == Challenge.Cause.CHALLENGER_LEFT:
        return "abandoned"
    return "lapsed" if challenge.accepted else "ignored"


def state_of(campaign: Campaign) -> MapState:
    return fetch([campaign])[0]


def fetch(campaigns: list[Campaign]) -> list[MapState]:
    """In six queries, however many there are."""
    ids = [campaign.pk for campaign in campaigns]
    states = _with_maps(snapshot.fetch(campaigns), "campaign_id IN %s", ids)
    for gift in select(Gift, "campaign_id IN %s ORDER BY id", ids):
        states[gift.campaign_id].gifts.append(gift)
    return list(states.values())


def state_of_waiting_games(campaign: Campaign) -> MapState:
    """Give it its `past` before asking for its `board`."""
    [waiting] = snapshot.fetch([campaign], settled=False)
    return _with_maps([waiting], "match_id IN %s", [match.pk for match in waiting.matches])[campaign.pk]


def _with_maps(snapshots: list[Snapshot], which_challenges: str, among: list[int]) -> dict[int, MapState]:
    """By the campaigns' ids."""
    states = {each.campaign.pk: MapState(each) for each in snapshots}
    ids = list(states)
    for territory in select(Territory, "campaign_id IN %s ORDER BY r, q", ids):
        state = states[territory.campaign_id]
        attach(territory, campaign=state.campaign)
        state.territories[territory.pk] = territory
    for challenge in select(Challenge, f"{which_challenges} ORDER BY match_id", among):
        state = states[challenge.campaign_id]
        if match := state.matches.get(challenge.match_id):  # outside a lock, it may be newer than the games
            attach(challenge, match=match, territory=state.territories.get(challenge.territory_id or 0))
            state.challenges[match.pk] = challenge
    return states
