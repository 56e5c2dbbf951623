"""A map campaign's rows, read together, and the `Board` that the rules make of them."""

import json
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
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
from ui.rows import attach, select, select_or_404, tuples

# Its columns are the fields of `_Record`, but with the whole score in place of the last.
SETTLED_GAMES = """
    SELECT game.id, round.number, challenge.territory_id, game.home_id, game.away_id, game.status,
        game.first_result, challenge.made, challenge.deadline, challenge.lapsed, challenge.accepted,
        challenge.called_off, game.score
    FROM map_challenge challenge
    JOIN campaigns_match game ON game.id = challenge.match_id
    JOIN campaigns_round round ON round.id = game.round_id
    WHERE challenge.campaign_id = %s AND game.status NOT IN %s
    ORDER BY game.id
"""


@dataclass
class MapState:
    snapshot: Snapshot
    territories: dict[int, Territory] = field(default_factory=dict)  # by id, with those that were removed
    challenges: dict[int, Challenge] = field(default_factory=dict)  # by their games' ids
    gifts: list[Gift] = field(default_factory=list)
    # On the board, but with no rows: see `brief_state_of`.
    unread: list[rules.Challenge] = field(default_factory=list)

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

    def challenge_for(self, match: Match) -> Challenge:
        """It costs a query if the game was left unread."""
        if match.pk in self.challenges:
            return self.challenges[match.pk]
        challenge = select_or_404(Challenge, "match_id = %s", match.pk)
        attach(challenge, match=match, territory=self.territories.get(challenge.territory_id or 0))
        return challenge

    def side_name(self, side: int) -> str:
        alliances = self.settings.alliances
        return alliances[side] if alliances else self.seats[side].name

    @cached_property
    def board(self) -> Board:
        players = [rules.Player(seat.pk, seat.side, seat.dropped) for seat in self.snapshot.players]
        records = map(_record_of, self.challenges.values())
        return Board(
            settings=self.settings,
            round=self.round.number if self.round else 0,
            players={player.id: player for player in players},
            territories=_as_land(self.land),
            challenges=(*self.unread, *map(_as_rules, records)),
            gifts=tuple(rules.Gift(gift.territory_id, gift.seat_id, gift.when) for gift in self.gifts),
        )

    def board_with_removed_land(self) -> Board:
        """For its history, which keeps what happened there."""
        return replace(self.board, territories=_as_land(list(self.territories.values())))


def _as_land(rows: list[Territory]) -> dict[int, rules.Territory]:
    return {
        row.pk: rules.Territory(row.pk, row.hex, row.kind, row.home_of_id, row.home_since) for row in rows
    }


class _Record(NamedTuple):
    """What is stored of a challenge and its game, whether it was read as rows or by `SETTLED_GAMES`."""

    game: int
    round: int
    territory: int | None
    challenger: int
    defender: int
    status: str
    first_result: datetime | None
    made: datetime
    deadline: datetime
    lapsed: datetime | None
    accepted: bool
    called_off: str
    winning_side: int | None


def _record_of(challenge: Challenge) -> _Record:
    match = challenge.match
    assert match.away_id is not None
    return _Record(
        game=match.pk,
        round=match.round.number,
        territory=challenge.territory_id,
        challenger=match.home_id,
        defender=match.away_id,
        status=match.status,
        first_result=match.first_result,
        made=challenge.made,
        deadline=challenge.deadline,
        lapsed=challenge.lapsed,
        accepted=challenge.accepted,
        called_off=challenge.called_off,
        winning_side=match.score.get("winner"),
    )


def _as_rules(record: _Record) -> rules.Challenge:
    state = _state(record)
    winner = when = None
    if state == "played":
        # A late result dates from its deadline, so that it takes nothing from a game played since (ruling M6).
        when = min(record.first_result or record.made, record.deadline)
        if record.winning_side is not None:
            winner = (record.challenger, record.defender)[record.winning_side]
    elif state != "waiting":
        when = record.lapsed
    if when and when.tzinfo is None:  # as SQLite gives it to `tuples`
        when = when.replace(tzinfo=UTC)
    return rules.Challenge(
        record.game, record.round, record.territory, record.challenger, record.defender, state, winner, when
    )


def _state(record: _Record) -> rules.State:
    if record.status in Match.UNSETTLED:
        return "waiting"
    if record.status == Match.Status.CONFIRMED:
        return "played"
    # A challenger's dropping out never counts against the defender.
    if record.lapsed is None or record.called_off == Challenge.Cause.CHALLENGER_LEFT:
        return "off"
    return "lapsed" if record.accepted else "ignored"


def state_of(campaign: Campaign) -> MapState:
    return fetch([campaign])[0]


def fetch(campaigns: list[Campaign]) -> list[MapState]:
    """In six queries, however many there are."""
    return _with_maps(snapshot.fetch(campaigns), "campaign_id IN %s", [campaign.pk for campaign in campaigns])


def brief_state_of(campaign: Campaign) -> MapState:
    """For pages. Its `board` is whole, but its `matches` and `challenges` are only those that are waiting.

    Making rows of a long campaign's settled games would cost more than all the rest of a page.
    """
    settled = _settled_games(campaign)  # first, so that the seats and territories that they name are read too
    [waiting] = snapshot.fetch([campaign], settled=False)
    [state] = _with_maps([waiting], "match_id IN %s", [match.pk for match in waiting.matches])
    state.unread = [game for game in settled if game.game not in state.matches]
    return state


def _settled_games(campaign: Campaign) -> list[rules.Challenge]:
    games = []
    for *columns, score in tuples(SETTLED_GAMES, campaign.pk, list(Match.UNSETTLED)):
        winning_side = json.loads(score).get("winner")
        games.append(_as_rules(_Record._make((*columns, winning_side))))
    return games


def _with_maps(snapshots: list[Snapshot], which_challenges: str, among: list[int]) -> list[MapState]:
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
    for gift in select(Gift, "campaign_id IN %s ORDER BY id", ids):
        states[gift.campaign_id].gifts.append(gift)
    return list(states.values())
