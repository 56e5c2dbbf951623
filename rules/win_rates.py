"""How often each faction wins, and each role and faction in each mission (ruling Q5)."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from rules.ratings import Record

BATTLES_KEPT = 4096  # a club's campaigns have much the same missions and factions
Pair = tuple[str, str]  # home's and away's. Either is empty if it is not known
Kind = Literal["mission", "role", "faction"]


class Battle(NamedTuple):
    """A game, as far as win rates care."""

    mission: str  # empty if it is not known
    roles: Pair
    factions: Pair
    winner: int | None  # which side; None for a draw


class Observation(NamedTuple):
    """One thing to count, such as a win for the role Attacker in the mission Sabotage."""

    mission: str
    kind: Kind
    name: str
    outcome: Literal["win", "draw", "loss"]


Tally = Counter[Observation]


class Rate(NamedTuple):
    name: str
    record: Record


class MissionRates(NamedTuple):
    name: str
    games: int
    draws: int
    roles: list[Rate]
    factions: list[Rate]


class WinRates(NamedTuple):
    """Every list has the most played first."""

    factions: list[Rate]
    missions: list[MissionRates]


def folded(name: str) -> str:
    """Players type these names, so capitals and spacing make no difference."""
    return " ".join(name.casefold().split())


def tally(battles: Iterable[Battle]) -> Tally:
    """Tallies can be added up, so each campaign's is made only when it changes."""
    observations: Tally = Counter()
    for battle, times in Counter(battles).items():
        for seen in _observations(battle):
            observations[seen] += times
    return observations


@lru_cache(BATTLES_KEPT)
def _observations(battle: Battle) -> tuple[Observation, ...]:
    observations = [Observation(battle.mission, "mission", "", "draw" if battle.winner is None else "win")]
    is_a_mirror = folded(battle.factions[0]) == folded(battle.factions[1])
    for side in (0, 1):
        outcome = _outcome(battle.winner, side)
        if battle.roles[side]:
            observations.append(Observation(battle.mission, "role", battle.roles[side], outcome))
        if battle.factions[side] and not is_a_mirror:
            observations.append(Observation(battle.mission, "faction", battle.factions[side], outcome))
    return tuple(observations)


def by_mission(games: Iterable[tuple[str, int | None, int]]) -> dict[str, Record]:
    """One player's record, by the mission's folded name. Each game is its mission, its winner and their side."""
    table = _Table()
    for (mission, winner, side), times in Counter(games).items():
        table.add(mission, _outcome(winner, side), times)
    return {folded(name): record for name, record in table.rates()}


def _outcome(winner: int | None, side: int) -> Literal["win", "draw", "loss"]:
    if winner is None:
        return "draw"
    return "win" if winner == side else "loss"


class _Table:
    """Outcomes by name. A name is shown as it was first spelt."""

    def __init__(self) -> None:
        self.spellings: dict[str, str] = {}
        self.outcomes: dict[str, Counter[str]] = defaultdict(Counter)

    def add(self, name: str, outcome: str, times: int) -> None:
        key = folded(name)
        self.spellings.setdefault(key, name)
        self.outcomes[key][outcome] += times

    def rates(self) -> list[Rate]:
        rates = [
            Rate(self.spellings[key], Record(count["win"], count["draw"], count["loss"]))
            for key, count in self.outcomes.items()
        ]
        return sorted(rates, key=lambda rate: (-rate.record.games, -rate.record.wins, rate.name))


def win_rates(observations: Tally) -> WinRates:
    factions = _Table()
    missions = _Table()
    within: dict[tuple[str, Kind], _Table] = defaultdict(_Table)
    for seen, times in observations.items():
        if seen.kind == "faction":
            factions.add(seen.name, seen.outcome, times)
        if not seen.mission:
            continue
        if seen.kind == "mission":
            missions.add(seen.mission, seen.outcome, times)
        else:
            within[folded(seen.mission), seen.kind].add(seen.name, seen.outcome, times)

    each_mission = []
    for name, record in missions.rates():
        own_roles = within[folded(name), "role"].rates()
        own_factions = within[folded(name), "faction"].rates()
        each_mission.append(MissionRates(name, record.games, record.draws, own_roles, own_factions))
    return WinRates(factions.rates(), each_mission)
