"""No Rest for the Weary: aspects, who chooses, and who wins (rulings R3 and R4)."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from rules.play import Pair, Score, leader
from rules.recon_squad.scenarios import PLAY
from rules.words import counted

ASPECTS = {"reconnaissance": "Reconnaissance", "combat": "Combat", "supply-chain": "Supply Chain"}  # D3 order
OTHERS = ("reconnaissance", "supply-chain")
SWEEP = PLAY.points.win + 2  # the most that one game can give, against nothing
Totals = dict[str, Pair]


class Verdict(NamedTuple):
    winner: int | None
    victory: Literal["strategic", "brute", "stalemate"]


def totals(games: Iterable[tuple[str, Score]]) -> Totals:
    """Each aspect's campaign points, from games whose first side is the campaign's first side."""
    found: Totals = dict.fromkeys(ASPECTS, (0, 0))
    for aspect, score in games:
        found[aspect] = (
            found[aspect][0] + PLAY.points.of(score, 0),
            found[aspect][1] + PLAY.points.of(score, 1),
        )
    return found


def overall(points: Totals) -> Pair:
    return sum(pair[0] for pair in points.values()), sum(pair[1] for pair in points.values())


def chooser(points: Totals) -> int | None:
    """The trailing side, or None when a D3 decides."""
    return leader(overall(points)[::-1])


def verdict(points: Totals) -> Verdict:
    combat = points["combat"]
    side = leader(combat)
    if side is not None and any(leader(points[aspect]) == side for aspect in OTHERS):
        return Verdict(side, "strategic")
    if side is not None and combat[side] >= 2 * combat[1 - side]:
        return Verdict(side, "brute")
    return Verdict(None, "stalemate")


def reason(points: Totals, names: tuple[str, str]) -> str:
    side, victory = verdict(points)
    combat = points["combat"]
    if side is None:
        if (ahead := leader(combat)) is None:
            return f"Combat is level at {combat[0]}, and no one wins without it."
        return (
            f"{names[ahead]} led Combat {max(combat)}–{min(combat)}, but not by double, and led nothing else."
        )
    if victory == "brute":
        return f"{names[side]} took Combat {max(combat)}–{min(combat)}: double or better."
    led = (
        f"{ASPECTS[a]} {max(points[a])}–{min(points[a])}"
        for a in ("combat", *OTHERS)
        if leader(points[a]) == side
    )
    return f"{names[side]} led {' and '.join(led)}."


def _sweeps(points: Totals, side: int, rounds: int, games: int) -> Iterator[Verdict]:
    """Every way that the campaign ends if this side takes all the points that are left."""
    opening = int(not any(overall(points)) and rounds > 0)  # the first round is always Combat
    for combat in range(opening, rounds + 1):
        for recon in range(rounds - combat + 1):
            shares = dict(zip(ASPECTS, (recon, combat, rounds - combat - recon), strict=True))
            gains = {aspect: share * games * SWEEP for aspect, share in shares.items()}
            yield verdict(
                {a: (p[0] + gains[a] * (1 - side), p[1] + gains[a] * side) for a, p in points.items()}
            )


def can_win(points: Totals, side: int, rounds: int, games: int = 1) -> bool:
    """With `rounds` still to play, of `games` games each."""
    return any(end.winner == side for end in _sweeps(points, side, rounds, games))


def must_win(points: Totals, side: int, rounds: int, games: int = 1) -> bool:
    return all(end.winner == side for end in _sweeps(points, 1 - side, rounds, games))


def outlook(points: Totals, side: int, rounds: int, games: int = 1) -> str:
    """What the side still needs."""
    if must_win(points, side, rounds, games):
        return "Certain to win, whatever happens now."
    if not can_win(points, side, rounds, games):
        rival = must_win(points, 1 - side, rounds, games)
        return "Cannot win now." if rival else "Cannot win now, but can still play for a stalemate."
    if verdict(points).winner == side:
        return "Wins if things stay as they are."
    gaps = {aspect: max(0, pair[1 - side] - pair[side] + 1) for aspect, pair in points.items()}
    needs = [f"{gaps['combat']} in Combat"] if gaps["combat"] else []
    if all(gaps[aspect] for aspect in OTHERS):
        needs.append(" or ".join(f"{gaps[aspect]} in {ASPECTS[aspect]}" for aspect in OTHERS))
    brute = counted(
        max(1, 2 * points["combat"][1 - side] - points["combat"][side]), "unanswered Combat point"
    )
    return f"Needs to gain {', and '.join(needs)}. Brute conquest takes {brute}."


def line_up(first: list[int], second: list[int], earlier_rounds: int) -> list[Pair]:
    """An alliance round's games. Opponents rotate, and so does whoever a larger side leaves out."""
    games = min(len(first), len(second))
    if len(first) > len(second):
        return [(home, away) for away, home in line_up(second, first, earlier_rounds)]
    return [(first[at], second[(at + earlier_rounds) % len(second)]) for at in range(games)]
