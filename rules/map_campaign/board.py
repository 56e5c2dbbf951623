"""The facts of a map campaign, and who holds what as a result (ruling M5).

Players, territories and games are known by their ids. A player's is their seat's.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from rules.map_campaign.hexes import Hex
from rules.map_campaign.settings import Settings

Holders = dict[int, int]  # each held territory's player
State = Literal[
    "waiting",  # to be played, or for its result to be confirmed
    "played",
    "ignored",  # it lapsed, and its defender had never accepted it
    "lapsed",  # its defender had accepted it
    "abandoned",  # its challenger dropped out after it was accepted
    "off",  # withdrawn or void
]


class Player(NamedTuple):
    id: int
    alliance: int | None = None
    dropped: bool = False

    @property
    def side(self) -> int:
        """The number of their alliance, or their own id if they fight alone."""
        return self.id if self.alliance is None else self.alliance


class Territory(NamedTuple):
    id: int
    hex: Hex
    kind: str
    home_of: int | None = None
    home_since: datetime | None = None  # only a latecomer's


class Challenge(NamedTuple):
    game: int
    round: int
    territory: int | None  # None for a friendly
    challenger: int
    defender: int
    state: State = "waiting"
    winner: int | None = None
    when: datetime | None = None  # it was played, or it lapsed


class Gift(NamedTuple):
    """An organiser's ruling on who holds a territory."""

    territory: int
    holder: int | None  # None makes it unclaimed
    when: datetime


class Event(NamedTuple):
    """One step in the map's history. If the territory was held, or the game drawn, `after` is `before`."""

    when: datetime
    cause: Literal["game", "gift", "foothold"]
    territory: int
    before: int | None
    after: int | None
    challenge: Challenge | None = None

    @property
    def order(self) -> tuple[datetime, int]:
        """Its place in the history."""
        return self.when, self.challenge.game if self.challenge else 0


@dataclass(frozen=True, kw_only=True)
class Board:
    settings: Settings
    round: int  # 0 until the campaign begins
    players: dict[int, Player]
    territories: dict[int, Territory]  # those on the map: a challenge may name one that has been removed
    challenges: tuple[Challenge, ...] = ()
    gifts: tuple[Gift, ...] = ()

    @cached_property
    def first_holders(self) -> Holders:
        homes = [each for each in self.territories.values() if each.home_since is None]
        return {home.id: home.home_of for home in homes if home.home_of is not None}

    @cached_property
    def history(self) -> list[Event]:
        """Oldest first. A game counts whoever held its territory, so no correction can discard a later one."""
        holders: dict[int, int | None] = dict(self.first_holders)
        history = []
        for event in sorted(self._events(), key=lambda event: event.order):
            before = holders.get(event.territory)
            is_draw = event.challenge is not None and event.challenge.winner is None
            after = before if is_draw else event.after
            holders[event.territory] = after
            history.append(Event(event.when, event.cause, event.territory, before, after, event.challenge))
        return history

    def _events(self) -> list[Event]:
        """Each as if its territory were unclaimed. Nothing but its owner's arrival ever moves a home."""
        events = []
        in_play = set()
        for territory in self.territories.values():
            if territory.home_of is None:
                in_play.add(territory.id)
            elif territory.home_since:
                events.append(Event(territory.home_since, "foothold", territory.id, None, territory.home_of))
        for gift in self.gifts:
            if gift.territory in in_play:
                events.append(Event(gift.when, "gift", gift.territory, None, gift.holder))
        for game in self.played:
            if game.when and game.territory is not None and game.territory in in_play:
                events.append(Event(game.when, "game", game.territory, None, game.winner, game))
        return events

    def holders_after(self, events: int) -> Holders:
        holders = dict(self.first_holders)
        for event in self.history[:events]:
            apply(event, holders)
        return holders

    @cached_property
    def holders(self) -> Holders:
        return self.holders_after(len(self.history))

    @cached_property
    def played(self) -> list[Challenge]:
        return [challenge for challenge in self.challenges if challenge.state == "played"]

    @cached_property
    def waiting(self) -> list[Challenge]:
        return [challenge for challenge in self.challenges if challenge.state == "waiting"]

    @cached_property
    def settled(self) -> list[Challenge]:
        """Whether they were played or not."""
        return [challenge for challenge in self.challenges if challenge.state != "waiting"]

    @cached_property
    def contested(self) -> dict[int, Challenge]:
        """The challenge that waits for each territory."""
        return {each.territory: each for each in self.waiting if each.territory is not None}

    @cached_property
    def active(self) -> list[Player]:
        return [player for player in self.players.values() if not player.dropped]

    @cached_property
    def away(self) -> set[int]:
        """Those who have dropped out, or have kept a challenger waiting and not played since (ruling M6)."""
        last_played: dict[int, datetime] = {}
        for game in self.played:
            for player in (game.challenger, game.defender):
                if game.when:
                    last_played[player] = max(game.when, last_played.get(player, game.when))

        away = {player.id for player in self.players.values() if player.dropped}
        for challenge in self._missed_defences():
            played = last_played.get(challenge.defender)
            if challenge.when and (played is None or played < challenge.when):
                away.add(challenge.defender)
        return away

    def _missed_defences(self) -> Iterator[Challenge]:
        """Each that was ignored, or was the second in a row to lapse for one defender and territory."""
        previous: dict[tuple[int, int], State] = {}
        for challenge in sorted(self.challenges, key=lambda challenge: challenge.game):
            if challenge.territory is None or challenge.state in ("waiting", "abandoned", "off"):
                continue
            defence = challenge.defender, challenge.territory
            follows_a_lapse = previous.get(defence) in ("ignored", "lapsed")
            if challenge.state == "ignored" or (challenge.state == "lapsed" and follows_a_lapse):
                yield challenge
            previous[defence] = challenge.state

    @cached_property
    def sides(self) -> dict[int, int]:
        """Each player's."""
        return {player.id: player.side for player in self.players.values()}

    @cached_property
    def holding_sides(self) -> dict[int, int]:
        """Each held territory's."""
        return {territory: self.sides[player] for territory, player in self.holders.items()}

    @cached_property
    def members(self) -> dict[int, list[int]]:
        """Each side's players."""
        members: dict[int, list[int]] = {}
        for player in self.players.values():
            members.setdefault(player.side, []).append(player.id)
        return members

    def land_by_side(self, holders: Holders) -> Counter[int]:
        """How many territories each side has, now or at any step of the history."""
        return Counter(self.sides[player] for player in holders.values())

    def scores_with(self, holders: Holders) -> dict[int, Fraction]:
        """Each side's territories for each of its players, so that alliances of any size can be compared."""
        land = self.land_by_side(holders)
        return {side: Fraction(land[side], len(players)) for side, players in self.members.items()}

    @cached_property
    def scores(self) -> dict[int, Fraction]:
        """Of the sides that are still playing. Best first."""
        of_all = self.scores_with(self.holders)
        scores = {player.side: of_all[player.side] for player in self.active}
        return dict(sorted(scores.items(), key=lambda item: item[1], reverse=True))

    @cached_property
    def first_to_goal(self) -> int | None:
        """The side that reached it first has won, whatever the games that were still waiting do to the map."""
        goal = self.settings.goal
        if goal is None:
            return None
        holders = dict(self.first_holders)
        for event in self.history:
            apply(event, holders)
            if event.after is not None and event.after != event.before:
                side = self.side_of(event.after)
                if self.land_by_side(holders)[side] >= goal * len(self.members[side]):
                    return side
        return None

    def side_of(self, player: int) -> int:
        return self.sides[player]

    def land_of(self, side: int) -> list[Territory]:
        return [
            self.territories[territory] for territory, holder in self.holding_sides.items() if holder == side
        ]

    def rivals_of(self, player: int) -> list[int]:
        side = self.side_of(player)
        return [other.id for other in self.active if other.side != side]


def apply(event: Event, holders: Holders) -> None:
    """Moves `holders` on by one step of the history."""
    if event.after is None:
        holders.pop(event.territory, None)
    else:
        holders[event.territory] = event.after
