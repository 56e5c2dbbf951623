"""Who plays whom. Every function takes the active players, best first."""

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from rules.dice import Dice
from rules.standings import Standing

if TYPE_CHECKING:
    from rustworkx import PyGraph

Met = Collection[frozenset[int]]


class Table(NamedTuple):
    home: int
    away: int | None
    note: str = ""
    rematch: bool = False


def suggested_rounds(players: int) -> int:
    """Ruling L4, and never more than can be paired without a rematch."""
    rounds = 4 + sum(players > size for size in (32, 64, 128, 256))
    return max(1, min(rounds, all_play_all(players)))


def all_play_all(players: int) -> int:
    return players - 1 + players % 2


def suggested_cut(players: int) -> int:
    return 0 if players <= 16 else 8 if players <= 128 else 16


def swiss(ranked: Sequence[Standing], met: Met, dice: Dice, purpose: str) -> list[Table]:
    """The bye first; then the fewest rematches, the least sum of squared point gaps, and a seeded lot."""
    field, byes = list(ranked), []
    if len(field) % 2:
        resting = min(reversed(field), key=lambda row: row.byes)
        field.remove(resting)
        why = "the lowest-ranked player who has had none" if not resting.byes else "everyone has had one"
        byes.append(Table(resting.player, None, f"Bye: {why}."))
    # The matching settles ties by the order of its nodes, so shuffling them is the lot. Giving each pair
    # a random weight would do too, but makes it several times slower.
    order = sorted(range(len(field)), key=lambda at: dice.lot(f"{purpose}/{at}", 2**32))
    found = matching(swiss_graph([field[at] for at in order], met))
    pairs = sorted(sorted((order[a], order[b])) for a, b in found)
    drops = [(field[a].points, field[b].points) for a, b in pairs if field[a].points != field[b].points]
    tables = []
    for a, b in pairs:
        home, away = field[a], field[b]
        notes = [_why_down(home, away, field, drops)] if home.points != away.points else []
        if rematch := frozenset((home.player, away.player)) in met:
            notes.append("A rematch, which no pairing avoids.")
        tables.append(Table(home.player, away.player, " ".join(notes), rematch))
    return tables + byes


def swiss_graph(field: Sequence[Standing], met: Met) -> "PyGraph[None, int]":
    """One rematch costs more than any total of squared gaps."""
    size, points = len(field), [row.points for row in field]
    rematch_cost = ((max(points, default=0) - min(points, default=0)) ** 2 + 1) * (size // 2 + 1)
    edges = [(a, b, 2 * rematch_cost - (points[a] - points[b]) ** 2) for a, b in combinations(range(size), 2)]
    places = {row.player: at for at, row in enumerate(field)}
    for players in met:
        if players <= places.keys():
            a, b = sorted(places[player] for player in players)
            at = a * (2 * size - a - 1) // 2 + b - a - 1
            edges[at] = (a, b, edges[at][2] - rematch_cost)
    return _graph(size, edges)


def _graph(size: int, edges: list[tuple[int, int, int]]) -> "PyGraph[None, int]":
    from rustworkx import PyGraph

    graph: PyGraph[None, int] = PyGraph()
    graph.add_nodes_from([None] * size)
    graph.extend_from_weighted_edge_list(edges)
    return graph


def matching(graph: "PyGraph[None, int]") -> list[tuple[int, int]]:
    from rustworkx import max_weight_matching

    return sorted(
        (min(pair), max(pair)) for pair in max_weight_matching(graph, max_cardinality=True, weight_fn=int)
    )


def _why_down(home: Standing, away: Standing, field: Sequence[Standing], drops: list[tuple[int, int]]) -> str:
    odd = sum(row.points >= home.points for row in field) % 2
    alone = sum(high >= home.points > low for high, low in drops) == 1
    skips = any(away.points < row.points < home.points for row in field)
    why = (
        f"an odd number of players have {home.points} or more"
        if odd and alone and not skips
        else "to avoid rematches"
    )
    return f"Paired down from {home.points} points to {away.points}: {why}."


def round_robin(order: Sequence[Standing], met: Met) -> list[Table]:
    """The next unplayed round of the circle schedule or, after entries and drops, the most games left."""
    players = [row.player for row in order]
    ring: list[int | None] = [*players, *[None] * (len(players) % 2)]
    for _ in range(len(ring) - 1):
        seats = zip(ring[: len(ring) // 2], reversed(ring), strict=False)
        pairs = [(home, away) for home, away in seats if home is not None and away is not None]
        if not any(frozenset(pair) in met for pair in pairs):
            break
        ring = [ring[0], ring[-1], *ring[1:-1]]
    else:
        owed = [
            (a, b)
            for a, b in combinations(range(len(players)), 2)
            if frozenset((players[a], players[b])) not in met
        ]
        waiting = [sum(at in pair for pair in owed) for at in range(len(players))]
        graph = _graph(len(players), [(a, b, waiting[a] + waiting[b]) for a, b in owed])
        pairs = [(players[a], players[b]) for a, b in matching(graph)]
    playing = {player for pair in pairs for player in pair}
    byes = [Table(row.player, None, "Bye.") for row in order if row.player not in playing and not row.byes]
    return [Table(*pair) for pair in pairs] + byes if pairs else []


def bracket(seeds: Sequence[int]) -> list[int | None]:
    """The places of a knock-out, in which neighbours meet and the best seeds meet last."""
    order = [0]
    while len(order) < len(seeds):
        order = [each for seed in order for each in (seed, 2 * len(order) - 1 - seed)]
    return [seeds[seed] if seed < len(seeds) else None for seed in order]


def knockout(places: Sequence[int | None], ranks: dict[int, int]) -> list[Table]:
    """Neighbours meet, higher seed first. An empty place gives a bye."""
    tables = []
    for pair in zip(places[::2], [*places[1::2], None], strict=False):
        if present := sorted((player for player in pair if player is not None), key=ranks.__getitem__):
            tables.append(Table(present[0], present[1] if present[1:] else None))
    return tables
