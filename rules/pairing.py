"""Who plays whom: in a Swiss round, a round robin or a knock-out.

A Swiss round (ruling L4) is paired in four steps.

1. If the number of players is odd, the lowest-ranked of those with the fewest byes gets one.
2. The rest are shuffled by lot.
3. Every game that could be played gets a cost: the square of the gap between the two players' points,
   and a great deal more if it is a rematch. Squaring prefers two small gaps to one large one.
4. A matching algorithm finds the cheapest set of games that seats everyone. It weighs the whole round at
   once. Pairing down from the top table instead can leave the last two players with a needless rematch.

A table says why, in its note, whenever it is a bye, a rematch or a game between unequal points.
"""

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from rules.dice import Dice
from rules.standings import LOTS, Standing

if TYPE_CHECKING:
    from rustworkx import PyGraph

Met = Collection[frozenset[int]]  # each two players, by id, who have played one another
Edge = tuple[int, int, int]  # two nodes and a weight, as the plain tuple that rustworkx takes


class Table(NamedTuple):
    """One game of a round, between players by id. A bye has no `away`."""

    home: int
    away: int | None
    note: str = ""
    rematch: bool = False


class _Game(NamedTuple):
    """Two players whom the matching has put together. `home` is ranked higher."""

    home: Standing
    away: Standing


# The size of an event


def suggested_rounds(players: int) -> int:
    """Ruling L4, and never more than can be paired without a rematch."""
    rounds = 4
    for field_size in (32, 64, 128, 256):
        if players > field_size:
            rounds += 1
    rounds = min(rounds, all_play_all(players))
    return max(1, rounds)


def all_play_all(players: int) -> int:
    """The rounds in a round robin. An odd field needs one more, since everyone sits out once."""
    return players if players % 2 else players - 1


def suggested_cut(players: int) -> int:
    """How many go through to the knock-out (ruling L4)."""
    if players <= 16:
        return 0
    if players <= 128:
        return 8
    return 16


# Swiss


def swiss(ranked: Sequence[Standing], met: Met, dice: Dice, purpose: str) -> list[Table]:
    """The next round for the active players, who are given best first. The top table comes first."""
    field = list(ranked)
    byes = []
    if len(field) % 2:
        resting = min(reversed(field), key=lambda row: row.byes)
        field.remove(resting)
        byes.append(Table(resting.player, None, _why_bye(resting)))

    games = _cheapest_games(field, met, dice, purpose)
    uneven_games = [game for game in games if game.home.points != game.away.points]
    tables = []
    for game in games:
        notes = []
        if game.home.points != game.away.points:
            notes.append(_why_paired_down(game, field, uneven_games))
        rematch = _have_met(game.home.player, game.away.player, met)
        if rematch:
            notes.append("A rematch, which no pairing avoids.")
        tables.append(Table(game.home.player, game.away.player, " ".join(notes), rematch))
    return tables + byes


def _cheapest_games(field: Sequence[Standing], met: Met, dice: Dice, purpose: str) -> list[_Game]:
    # The matching settles ties by the order of its nodes, so shuffling them is the lot. Giving each pair
    # a random weight would do too, but makes it several times slower.
    shuffled = sorted(range(len(field)), key=lambda place: dice.lot(f"{purpose}/{place}", LOTS))
    graph = swiss_graph([field[place] for place in shuffled], met)
    pairs = [sorted((shuffled[first], shuffled[second])) for first, second in matching(graph)]
    return [_Game(field[higher], field[lower]) for higher, lower in sorted(pairs)]


def swiss_graph(field: Sequence[Standing], met: Met) -> "PyGraph[None, int]":
    """A node for each player, and an edge for each game that could be played.

    The matching looks for the heaviest edges, so a game's weight is a fixed sum less its cost.
    """
    size = len(field)
    points = [row.points for row in field]
    rematch_cost = _more_than_all_gaps(points)
    full_weight = 2 * rematch_cost  # leaves even the worst game a weight above zero
    edges = [
        (first, second, full_weight - (points[first] - points[second]) ** 2)
        for first, second in combinations(range(size), 2)
    ]

    nodes = {row.player: node for node, row in enumerate(field)}
    for players in met:
        if players <= nodes.keys():  # neither has dropped out or has the bye
            first, second = sorted(nodes[player] for player in players)
            index = _index_of_pair(first, second, size)
            _, _, weight = edges[index]
            edges[index] = (first, second, weight - rematch_cost)
    return _graph(size, edges)


def _more_than_all_gaps(points: Sequence[int]) -> int:
    """A cost above that of a round with the widest gap at every table, so no gaps justify a rematch."""
    widest_gap = max(points, default=0) - min(points, default=0)
    tables = len(points) // 2
    return (widest_gap**2 + 1) * (tables + 1)


def _index_of_pair(first: int, second: int, size: int) -> int:
    """Where `combinations(range(size), 2)` puts this pair.

    512 players make 130,816 pairs, of which a few thousand have met. Going straight to those is much
    quicker than asking of every pair whether it has.
    """
    # Node 0 starts size - 1 pairs, node 1 starts size - 2, and so on.
    pairs_of_earlier_nodes = first * (2 * size - first - 1) // 2
    return pairs_of_earlier_nodes + (second - first - 1)


def _why_bye(resting: Standing) -> str:
    if resting.byes:
        return "Bye: everyone has had one."
    return "Bye: the lowest-ranked player who has had none."


def _why_paired_down(game: _Game, field: Sequence[Standing], uneven_games: Sequence[_Game]) -> str:
    """An odd number at the top sends one player down, to the next score. Only rematches force any more."""
    high = game.home.points
    low = game.away.points
    at_or_above = [row for row in field if row.points >= high]
    sent_down = [other for other in uneven_games if other.home.points >= high > other.away.points]
    skips_a_score = any(low < row.points < high for row in field)
    if len(at_or_above) % 2 and len(sent_down) == 1 and not skips_a_score:
        why = f"an odd number of players have {high} or more"
    else:
        why = "to avoid rematches"
    return f"Paired down from {high} points to {low}: {why}."


# Round robin


def round_robin(order: Sequence[Standing], met: Met) -> list[Table]:
    """The next round, or no tables once everyone has met. Give the players in the same order each time."""
    players = [row.player for row in order]
    tables = _unplayed_circle_round(players, met) or _most_games_left(players, met)
    if not tables:
        return []
    playing = {table.home for table in tables} | {table.away for table in tables}
    for row in order:
        if row.player not in playing and not row.byes:  # ruling G4
            tables.append(Table(row.player, None, "Bye."))
    return tables


def _unplayed_circle_round(players: Sequence[int], met: Met) -> list[Table]:
    """The first round of the circle method in which no game has been played, if there is one.

    Everyone sits round a long table and plays the person opposite. After each round the first player stays
    put and the rest move on one seat. In an odd field, someone is opposite an empty seat.
    """
    seats: list[int | None] = list(players)
    if len(seats) % 2:
        seats.append(None)
    for _ in range(all_play_all(len(players))):
        tables = []
        for seat in range(len(seats) // 2):
            home = seats[seat]
            away = seats[-1 - seat]
            if home is not None and away is not None:
                tables.append(Table(home, away))
        if not any(_have_met(table.home, table.away, met) for table in tables):
            return tables
        seats.insert(1, seats.pop())
    return []


def _most_games_left(players: Sequence[int], met: Met) -> list[Table]:
    """As many unplayed games as fit in one round, for when a late entry or a drop has broken the circle.

    Those with the most games left are seated first, so that the league ends as soon as it can.
    """
    unplayed = []
    games_left = [0] * len(players)
    for first, second in combinations(range(len(players)), 2):
        if not _have_met(players[first], players[second], met):
            unplayed.append((first, second))
            games_left[first] += 1
            games_left[second] += 1
    edges = [(first, second, games_left[first] + games_left[second]) for first, second in unplayed]
    pairs = matching(_graph(len(players), edges))
    return [Table(players[first], players[second]) for first, second in pairs]


# Knock-out


def bracket(seeds: Sequence[int]) -> list[int | None]:
    """The places of a knock-out, in which neighbours meet and the best seeds meet last.

    It is built backwards from the final. Each doubling gives every seed a new neighbour, the best getting
    the worst: 1 2, then 1 4 2 3, then 1 8 4 5 2 7 3 6. Places beyond the last seed stay empty.
    """
    order = [0]
    while len(order) < len(seeds):
        worst = 2 * len(order) - 1
        doubled = []
        for seed in order:
            doubled += [seed, worst - seed]
        order = doubled
    players = dict(enumerate(seeds))
    return [players.get(seed) for seed in order]


def knockout(places: Sequence[int | None], ranks: dict[int, int]) -> list[Table]:
    """Neighbours meet, higher seed first. An empty place gives a bye."""
    tables = []
    for start in range(0, len(places), 2):
        present = [player for player in places[start : start + 2] if player is not None]
        present.sort(key=lambda player: ranks[player])
        if len(present) == 2:
            tables.append(Table(present[0], present[1]))
        elif present:
            tables.append(Table(present[0], None))
    return tables


# Shared by Swiss and round robin


def _have_met(home: int, away: int | None, met: Met) -> bool:
    return frozenset((home, away)) in met


def _graph(size: int, edges: list[Edge]) -> "PyGraph[None, int]":
    from rustworkx import PyGraph

    graph: PyGraph[None, int] = PyGraph()
    graph.add_nodes_from([None] * size)
    graph.extend_from_weighted_edge_list(edges)
    return graph


def matching(graph: "PyGraph[None, int]") -> list[tuple[int, int]]:
    """As many pairs of nodes as possible and, among such sets, the heaviest (Edmonds' blossom algorithm)."""
    from rustworkx import max_weight_matching

    pairs = max_weight_matching(graph, max_cardinality=True, weight_fn=int)
    return sorted((min(pair), max(pair)) for pair in pairs)
