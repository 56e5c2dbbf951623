"""Cards, scoring and the round clock (rulings L1 to L5)."""

from rules.dice import Dice
from rules.play import Choice, Play, Score, Setup, Sheet, leader, pair
from rules.values import read_data

CARDS = read_data("rules.legion_recon", "cards")
ROUNDS = 5
BLOCK_OR_SURGE = 4  # of the red defence die's six faces; the first three are blocks


def score(setup: Setup, sheet: Sheet) -> Score:
    first, second = map(sum, zip(*(pair(sheet, f"round{n}") for n in range(1, ROUNDS + 1)), strict=True))
    vp, defeated = (first, second), pair(sheet, "defeated")
    return Score(winner=leader(vp, defeated), vp=vp, defeated=defeated)


def overtime(dice: Dice, purpose: str) -> int:
    return sum(dice.lot(f"{purpose}/{die}", 6) < BLOCK_OR_SURGE for die in range(5))


PLAY = Play(
    package="rules.legion_recon",
    score=score,
    choices=(
        Choice(key="secondary", label="Secondary objective", options=CARDS["secondary"], drawn=True),
        Choice(key="edge_0", label="Advantage", options=CARDS["advantage"], drawn=True, side=0),
        Choice(
            key="edge_1",
            label="Advantage",
            options=CARDS["advantage"],
            drawn=True,
            side=1,
            unlike="edge_0",
        ),
    ),
    tallies={"vp": "Victory points", "defeated": "Points defeated"},
    by_numbers=lambda vp, defeated: (leader(vp, defeated), True),
    bye_defeated=540,
    overtime=overtime,
)
