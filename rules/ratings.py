"""Players' ratings, from openskill's Plackett-Luce model with its usual settings (ruling Q1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import exp, sqrt
from typing import NamedTuple

from openskill.models import PlackettLuce

MODEL = PlackettLuce()
START = 1000  # the points of someone who has not played
SCALE = 20  # points for each unit of openskill's ordinal
GAMES_TO_BE_RANKED = 5
STRETCH = 200  # games
STRETCHES_KEPT = 600


class Duel(NamedTuple):
    """A game, as far as ratings care. Any text that tells players apart will do for them."""

    home: str
    away: str
    winner: int | None  # which side; None for a draw


class Record(NamedTuple):
    wins: int = 0
    draws: int = 0
    losses: int = 0

    def __str__(self) -> str:
        return f"{self.wins}–{self.draws}–{self.losses}"

    @property
    def games(self) -> int:
        return self.wins + self.draws + self.losses

    @property
    def win_rate(self) -> int:
        """Per cent, with a half rounded up. A draw is not a win."""
        return (200 * self.wins + self.games) // (2 * self.games) if self.games else 0

    def after(self, winner: int | None, side: int) -> "Record":
        if winner is None:
            return Record(self.wins, self.draws + 1, self.losses)
        if winner == side:
            return Record(self.wins + 1, self.draws, self.losses)
        return Record(self.wins, self.draws, self.losses + 1)


class Rating(NamedTuple):
    mu: float = MODEL.mu  # the estimate of their skill
    sigma: float = MODEL.sigma  # the doubt about it
    record: Record = Record()

    @property
    def points(self) -> int:
        """A cautious estimate, so that a lucky start does not top the table."""
        return round(MODEL.rating(self.mu, self.sigma).ordinal(alpha=SCALE, target=START))

    @property
    def provisional(self) -> bool:
        return self.record.games < GAMES_TO_BE_RANKED


Ratings = dict[str, Rating]
DRIFT = MODEL.tau**2  # how much the variance of a rating grows between games
LUCK = 2 * MODEL.beta**2  # the variance of a game


@dataclass(slots=True)
class _Running:
    """A rating during a replay. It changes in place, since making a `Rating` takes longer than working it out."""

    mu: float = MODEL.mu
    doubt: float = MODEL.sigma**2  # as a variance
    wins: int = 0
    draws: int = 0
    losses: int = 0

    def copy(self) -> "_Running":
        return _Running(self.mu, self.doubt, self.wins, self.draws, self.losses)

    def rating(self) -> Rating:
        return Rating(self.mu, sqrt(self.doubt), Record(self.wins, self.draws, self.losses))


def rate(duels: Sequence[Duel]) -> Ratings:
    """Everyone's rating after these games, which are in the order of play.

    Years of games take too long to replay for a page. So each stretch of them is remembered, along with
    all that came before it, and only those from the first difference onwards are replayed.
    """
    ratings: dict[str, _Running] = {}
    stretch = None
    for start in range(0, len(duels), STRETCH):
        games = tuple(duels[start : start + STRETCH])
        stretch = _stretch(stretch.identity if stretch else None, games)
        if stretch.changed is None:
            stretch.changed = _replay(games, ratings)
        ratings.update(stretch.changed)
    return {player: running.rating() for player, running in ratings.items()}


@dataclass
class _Stretch:
    identity: object  # stands for every game up to its end, without keeping earlier stretches in memory
    changed: dict[str, _Running] | None = None  # the new ratings of those who played in it, once worked out


@lru_cache(STRETCHES_KEPT)
def _stretch(after: object, games: tuple[Duel, ...]) -> _Stretch:
    """The same one each time that it is asked for these games after that history."""
    return _Stretch(identity=object())


def _replay(duels: Sequence[Duel], before: dict[str, _Running]) -> dict[str, _Running]:
    """The new ratings of those who play in these games. Those from `before` are remembered, so must not change."""
    players = {duel.home for duel in duels} | {duel.away for duel in duels}
    after = {player: before[player].copy() if player in before else _Running() for player in sorted(players)}
    for home, away, winner in duels:
        _play(after[home], after[away], winner)
    return after


def _play(home: _Running, away: _Running, winner: int | None) -> None:
    """`MODEL.rate`, for two players. The library's general method is too slow to replay a club's games for a page.

    One game removes at most a quarter of a doubt, so the library's floor, `kappa`, is never reached.
    """
    if winner is None:
        home_score = 0.5
        home.draws += 1
        away.draws += 1
    elif winner == 0:
        home_score = 1.0
        home.wins += 1
        away.losses += 1
    else:
        home_score = 0.0
        home.losses += 1
        away.wins += 1

    home_doubt = home.doubt + DRIFT
    away_doubt = away.doubt + DRIFT
    variance = home_doubt + away_doubt + LUCK
    spread = sqrt(variance)
    home_chance = 1.0 / (1.0 + exp((away.mu - home.mu) / spread))
    surprise = (home_score - home_chance) / spread
    home.mu += home_doubt * surprise
    away.mu -= away_doubt * surprise
    learnt = home_chance * (1.0 - home_chance) / (variance * spread)
    home.doubt = home_doubt * (1.0 - learnt * home_doubt * sqrt(home_doubt))
    away.doubt = away_doubt * (1.0 - learnt * away_doubt * sqrt(away_doubt))
