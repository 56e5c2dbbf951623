"""Scoring a game. The players bring their own mission, and report its victory points (ruling T2)."""

from rules.play import Choice, Play, Score, Setup
from rules.score_sheets import Sheet, leader, pair


def score(setup: Setup, sheet: Sheet) -> Score:
    vp = pair(sheet, "vp")
    return Score(winner=leader(vp), vp=vp)


PLAY = Play(
    package="rules.scout_team",
    score=score,
    choices=(
        Choice(key="name", label="Mission name"),
        Choice(key="table", label="Table", options={"44″ × 30″": "", "22″ × 30″": ""}),
    ),
    tallies={"vp": "Victory points"},
)
