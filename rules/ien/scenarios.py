from rules.play import Play, Score, Setup, Sheet, named_side, pair


def score(setup: Setup, sheet: Sheet) -> Score:
    if "winner" in sheet:
        winner = named_side(sheet["winner"])
    else:
        winner = 1 - setup.first if sheet.get("disrupted") else setup.first
    return Score(winner=winner, defeated=pair(sheet, "defeated"))


PLAY = Play(package="rules.ien", score=score, tallies={"defeated": "Points defeated"})
