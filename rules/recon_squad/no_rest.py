"""No Rest for the Weary: aspects, who chooses, and who wins (rulings R3 and R4).

Each round is fought in one of three aspects, and its points go to that aspect. A side that leads Combat wins
a strategic victory if it leads another aspect too, or else a brute conquest if it has double in Combat.
"""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from rules.play import Score
from rules.recon_squad.scenarios import PLAY
from rules.score_sheets import Pair, leader
from rules.words import counted

ASPECTS = {"reconnaissance": "Reconnaissance", "combat": "Combat", "supply-chain": "Supply Chain"}  # D3 order
OTHERS = ("reconnaissance", "supply-chain")  # than Combat
MOST_BONUS = 2  # one for the corners, and one for the enemy leader
SWEEP = PLAY.points.win + MOST_BONUS  # the most that one game can give, against nothing
Totals = dict[str, Pair]  # both sides' points, by aspect


class Verdict(NamedTuple):
    winner: int | None
    victory: Literal["strategic", "brute", "stalemate"]


def totals(games: Iterable[tuple[str, Score]]) -> Totals:
    """Each aspect's campaign points, from games whose first side is the campaign's first side."""
    points: Totals = dict.fromkeys(ASPECTS, (0, 0))
    for aspect, score in games:
        for side in (0, 1):
            points[aspect] = _plus(points[aspect], side, PLAY.points.of(score, side))
    return points


def _plus(pair: Pair, side: int, gain: int) -> Pair:
    first, second = pair
    if side == 0:
        return first + gain, second
    return first, second + gain


def overall(points: Totals) -> Pair:
    first_total = sum(first for first, _ in points.values())
    second_total = sum(second for _, second in points.values())
    return first_total, second_total


def chooser(points: Totals) -> int | None:
    """The trailing side, or None when a D3 decides."""
    ahead = leader(overall(points))
    return None if ahead is None else 1 - ahead


def verdict(points: Totals) -> Verdict:
    combat = points["combat"]
    side = leader(combat)
    if side is None:
        return Verdict(None, "stalemate")
    if any(leader(points[aspect]) == side for aspect in OTHERS):
        return Verdict(side, "strategic")
    if combat[side] >= 2 * combat[1 - side]:
        return Verdict(side, "brute")
    return Verdict(None, "stalemate")


def reason(points: Totals, names: tuple[str, str]) -> str:
    """The verdict, explained in a sentence."""
    combat = points["combat"]
    ahead = leader(combat)
    if ahead is None:
        return f"Combat is level at {combat[0]}, and no one wins without it."
    victory = verdict(points).victory
    if victory == "stalemate":
        return f"{names[ahead]} led Combat {_scoreline(combat)}, but not by double, and led nothing else."
    if victory == "brute":
        return f"{names[ahead]} took Combat {_scoreline(combat)}: double or better."
    leads = []
    for aspect in ("combat", *OTHERS):
        if leader(points[aspect]) == ahead:
            leads.append(f"{ASPECTS[aspect]} {_scoreline(points[aspect])}")
    return f"{names[ahead]} led {' and '.join(leads)}."


def _scoreline(pair: Pair) -> str:
    return f"{max(pair)}–{min(pair)}"


def _sweeps(points: Totals, side: int, rounds: int, games: int) -> Iterator[Verdict]:
    """Every way that the campaign ends if this side takes all the points that are left.

    More points never hurt a side, so these are its best endings and its opponent's worst. They differ only in
    how the rounds are shared among the aspects.
    """
    opening_is_to_come = overall(points) == (0, 0) and rounds > 0
    fewest_in_combat = 1 if opening_is_to_come else 0  # the first round is always Combat
    for in_combat in range(fewest_in_combat, rounds + 1):
        for in_reconnaissance in range(rounds - in_combat + 1):
            shares = {
                "combat": in_combat,
                "reconnaissance": in_reconnaissance,
                "supply-chain": rounds - in_combat - in_reconnaissance,
            }
            ending = {
                aspect: _plus(points[aspect], side, shares[aspect] * games * SWEEP) for aspect in ASPECTS
            }
            yield verdict(ending)


def can_win(points: Totals, side: int, rounds: int, games: int = 1) -> bool:
    """With `rounds` still to play, of `games` games each."""
    return any(end.winner == side for end in _sweeps(points, side, rounds, games))


def must_win(points: Totals, side: int, rounds: int, games: int = 1) -> bool:
    """Whether the side wins even if its opponent takes every point that is left."""
    return all(end.winner == side for end in _sweeps(points, 1 - side, rounds, games))


def outlook(points: Totals, side: int, rounds: int, games: int = 1) -> str:
    """How the campaign stands for one side, in a sentence or two."""
    if must_win(points, side, rounds, games):
        return "Certain to win, whatever happens now."
    if must_win(points, 1 - side, rounds, games):
        return "Cannot win now."
    if not can_win(points, side, rounds, games):
        return "Cannot win now, but can still play for a stalemate."
    if verdict(points).winner == side:
        return "Wins if things stay as they are."
    return _still_needed(points, side)


def _still_needed(points: Totals, side: int) -> str:
    to_lead = {aspect: pair[1 - side] - pair[side] + 1 for aspect, pair in points.items()}
    needs = []
    if to_lead["combat"] > 0:
        needs.append(f"{to_lead['combat']} in Combat")
    if all(to_lead[aspect] > 0 for aspect in OTHERS):
        needs.append(" or ".join(f"{to_lead[aspect]} in {ASPECTS[aspect]}" for aspect in OTHERS))

    combat = points["combat"]
    to_double = max(1, 2 * combat[1 - side] - combat[side])
    brute = counted(to_double, "unanswered Combat point")
    return f"Needs to gain {', and '.join(needs)}. Brute conquest takes {brute}."


def line_up(first: list[int], second: list[int], earlier_rounds: int) -> list[Pair]:
    """An alliance round's games (ruling R9). Opponents rotate, and so does whoever a larger side leaves out."""
    if len(first) > len(second):
        return [(home, away) for away, home in line_up(second, first, earlier_rounds)]
    games = []
    for place, home in enumerate(first):
        away = second[(place + earlier_rounds) % len(second)]
        games.append((home, away))
    return games
