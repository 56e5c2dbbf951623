"""A map campaign's rows, read together, and the `Board` that the rules make of them."""

from dataclasses import dataclass, field
from functools import cached_property

from campaigns.matches import snapshot
from campaigns.matches.snapshot import Snapshot
from campaigns.models import Campaign, Match, Round, Seat
from formats.map.facts import settings_of
from formats.map.models import Challenge, Gift, Territory
from rules.map_campaign import board as rules
from rules.map_campaign.board import Board
from rules.map_campaign.settings import Kind, Settings
from ui.rows import attach, select


@dataclass
class MapState:
    snapshot: Snapshot
    territories: dict[int, Territory] = field(default_factory=dict)  # by id, with those that were removed
    challenges: dict[int, Challenge] = field(default_factory=dict)  # by their games' ids
    gifts: list[Gift] = field(default_factory=list)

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

    def side_name(self, side: int) -> str:
        alliances = self.settings.alliances
        return alliances[side] if alliances else self.seats[side].name

    @cached_property
    def board(self) -> Board:
        players = [rules.Player(seat.pk, seat.side, seat.dropped) for seat in self.snapshot.players]
        land = [
            rules.Territory(row.pk, row.hex, row.kind, row.home_of_id, row.home_since) for row in self.land
        ]
        return Board(
            settings=self.settings,
            round=self.round.number if self.round else 0,
            players={player.id: player for player in players},
            territories={territory.id: territory for territory in land},
            challenges=tuple(_as_rules(challenge) for challenge in self.challenges.values()),
            gifts=tuple(rules.Gift(gift.territory_id, gift.seat_id, gift.when) for gift in self.gifts),
        )


def _as_rules(challenge: Challenge) -> rules.Challenge:
    match = challenge.match
    assert match.away_id is not None
    waiting = rules.Challenge(
        match.pk, match.round.number, challenge.territory_id, match.home_id, match.away_id
    )
    if not match.settled:
        return waiting
    if match.counts:
        side = match.result.winner
        winner = None if side is None else match.seats[side].pk
        return waiting._replace(state="played", winner=winner, when=match.first_result or challenge.made)
    is_ignored = challenge.lapsed is not None and not challenge.accepted
    return waiting._replace(state="ignored" if is_ignored else "off", when=challenge.lapsed)


def state_of(campaign: Campaign) -> MapState:
    return fetch([campaign])[0]


def fetch(campaigns: list[Campaign]) -> list[MapState]:
    """In six queries, however many there are."""
    states = {each.campaign.pk: MapState(each) for each in snapshot.fetch(campaigns)}
    ids = list(states)
    for territory in select(Territory, "campaign_id IN %s ORDER BY r, q", ids):
        state = states[territory.campaign_id]
        attach(territory, campaign=state.campaign)
        state.territories[territory.pk] = territory
    for challenge in select(Challenge, "campaign_id IN %s ORDER BY match_id", ids):
        state = states[challenge.campaign_id]
        if match := state.matches.get(challenge.match_id):  # outside a lock, it may be newer than the games
            attach(challenge, match=match, territory=state.territories.get(challenge.territory_id or 0))
            state.challenges[match.pk] = challenge
    for gift in select(Gift, "campaign_id IN %s ORDER BY id", ids):
        states[gift.campaign_id].gifts.append(gift)
    return list(states.values())
