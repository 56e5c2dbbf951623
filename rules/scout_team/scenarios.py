from rules.play import Choice, Play, Score, Setup, Sheet, leader, pair


def score(setup: Setup, sheet: Sheet) -> Score:
    return Score(winner=leader(pair(sheet, "vp")), vp=pair(sheet, "vp"))


PLAY = Play(
    package="rules.scout_team",
    score=score,
    choices=(
        Choice(key="name", label="Mission name"),
        Choice(key="table", label="Table", options={"44″ × 30″": "", "22″ × 30″": ""}),
    ),
    tallies={"vp": "Victory points"},
)
