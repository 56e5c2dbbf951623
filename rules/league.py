"""A league's own settings."""

from typing import Literal

from rules.play import Play, Score
from rules.standings import Scoring
from rules.values import Value

LONGEST_WAIT = 24 * 60  # hours, until a report confirms itself


class Requisition(Value):
    """What a Kill Team league pays in requisition points, or RP (ruling K4)."""

    play: int = 0
    win: int = 0
    draw: int = 0
    bye: Literal["win", "draw", "play", "nothing"] = "win"  # what a bye is paid as (ruling K7)
    feats: dict[str, int] = {"Assassin": 0}  # for each achievement

    @property
    def for_a_bye(self) -> int:
        if self.bye == "nothing":
            return 0
        for_result = {"win": self.win, "draw": self.draw, "play": 0}
        return self.play + for_result[self.bye]

    @property
    def pays_for_games(self) -> bool:
        return bool(self.play or self.win or self.draw)

    def earned(self, score: Score, side: int) -> int:
        level = score.level(side)
        if score.walkover and level == "loss":
            return 0  # a player who concedes or stays away is not paid for playing
        total = self.play + score.rp[side]
        if level == "win":
            total += self.win
        elif level == "draw":
            total += self.draw
        for achievement in score.feats[side]:
            usual_rate = self.feats.get(achievement, 0)
            total += score.feat_rates.get(achievement, usual_rate)
        return total


class Settings(Value):
    kind: Literal["swiss", "round-robin", "open"] = "swiss"
    rounds: int | None = None  # None: as suggested for the number of players
    cut: int | None = None  # likewise
    scoring: Scoring = Scoring()
    minutes: int = 90  # of a round, before its secret overtime (ruling L1)
    requisition: Requisition = Requisition()
    check_in: bool = False  # whether a player who says nothing about a round is left out of it
    confirm_after: int | None = None  # hours until an unanswered report confirms itself; None for never
    closed: bool = False


def usual_scoring(play: Play) -> Scoring:
    return Scoring(points=play.points, bye_defeated=play.bye_defeated)


def new_league_scoring(play: Play) -> Scoring:
    usual = usual_scoring(play)
    return usual.but(tiebreakers=play.tiebreakers or usual.tiebreakers)
