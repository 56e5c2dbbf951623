"""Cards, scoring and the round clock (rulings L1 to L5)."""

from collections import Counter
from collections.abc import Iterator

from rules.dice import Dice
from rules.legion_recon.maps import table_map
from rules.play import Choice, Outcome, Play, Score, Setup
from rules.score_sheets import Pair, Sheet, leader, pair
from rules.values import read_data

CARDS = read_data("rules.legion_recon", "cards")
ROUNDS = 5
# Four End Phases score. Bunker Assault pays at most 4 in each and 6 once, and Bring Them to Heel 1 and 4.
MOST_VP = 30
OVERTIME_DICE = 5
RED_DIE_FACES = 6
BLOCK_OR_SURGE = 4  # of those faces; the first three are blocks


def by_numbers(vp: Pair, defeated: Pair) -> tuple[int | None, bool]:
    """The winner (ruling L3), and whether the victory is major, as all are in this game."""
    return leader(vp, defeated), True


def score(setup: Setup, sheet: Sheet) -> Score:
    rounds = [pair(sheet, f"round{number}") for number in range(1, ROUNDS + 1)]
    first_vp = sum(first for first, _ in rounds)
    second_vp = sum(second for _, second in rounds)
    vp = (first_vp, second_vp)
    defeated = pair(sheet, "defeated")
    return Score(winner=leader(vp, defeated), vp=vp, defeated=defeated)


def doubts(outcome: Outcome) -> Iterator[str]:
    if outcome.setup and outcome.setup.other:
        return
    for name, vp in zip(outcome.names, outcome.score.vp, strict=True):
        if vp > MOST_VP:
            yield f"{name} cannot have scored {vp:,} victory points: no Recon cards pay more than {MOST_VP}."


def overtime(dice: Dice, purpose: str) -> int:
    """The minutes added to a round: one for each block or surge (ruling L1)."""
    minutes = 0
    for die in range(OVERTIME_DICE):
        face = dice.lot(f"{purpose}/{die}", RED_DIE_FACES)
        if face < BLOCK_OR_SURGE:
            minutes += 1
    return minutes


def tokens(setup: Setup) -> dict[str, int]:
    """Those of the objective, and of the secondary and advantages that were drawn."""
    objective = "" if setup.other else setup.as_built_in.slug
    needed: Counter[str] = Counter()
    for card in (objective, *setup.choices.values()):
        needed.update(CARDS["tokens"].get(card, {}))
    return dict(needed)


PLAY = Play(
    package="rules.legion_recon",
    marker_inches=2,  # the base of a point of interest: https://legion.takras.net/objective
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
    by_numbers=by_numbers,
    doubts=doubts,
    bye_defeated=540,  # ruling L5
    overtime=overtime,
    map=table_map,
    tokens=tokens,
)
