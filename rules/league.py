"""A league's own settings."""

from typing import Literal

from rules.play import Play, Score
from rules.standings import Scoring
from rules.values import Value


class Requisition(Value):
    """Ruling K4."""

    play: int = 0
    win: int = 0
    draw: int = 0
    feats: dict[str, int] = {"Assassin": 0}

    def earned(self, score: Score, side: int) -> int:
        level = score.level(side)
        if score.walkover and level == "loss":
            return 0
        feats = sum(score.feat_rates.get(name, self.feats.get(name, 0)) for name in score.feats[side])
        return self.play + {"win": self.win, "draw": self.draw}.get(level, 0) + score.rp[side] + feats


class Settings(Value):
    kind: Literal["swiss", "round-robin", "open"] = "swiss"
    rounds: int | None = None  # None: as suggested for the number of players
    cut: int | None = None  # likewise
    scoring: Scoring = Scoring()
    minutes: int = 90
    requisition: Requisition = Requisition()
    closed: bool = False


def usual_scoring(play: Play) -> Scoring:
    return Scoring(points=play.points, bye_defeated=play.bye_defeated)
