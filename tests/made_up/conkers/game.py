from rules.checks import over_limit
from rules.game import Game
from rules.play import Play, Score
from rules.score_sheets import leader, pair

POINTS = 10


def score(setup, sheet):
    cracks = pair(sheet, "cracks")
    return Score(winner=leader(cracks), vp=cracks)


GAME = Game(
    slug="conkers",
    name="Conkers",
    blurb="Ten points of horse chestnuts.",
    roster_word="pocketful",
    limit=lambda roster: POINTS,
    own_check=lambda roster: over_limit(roster, POINTS),
    play=Play(package="rules.conkers", score=score),
)
