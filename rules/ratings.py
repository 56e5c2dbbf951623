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
HOME_SCORE = {0: 1.0, 1: 0.0, None: 0.5}  # by the winner
STRETCH = 40  # games
STRETCHES_KEPT = 3000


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
# A rating during a replay: mu, sigma, wins, draws and losses. Making a `Rating` takes longer than working it out.
Plain = tuple[float, float, int, int, int]
NEWCOMER: Plain = (MODEL.mu, MODEL.sigma, 0, 0, 0)
DRIFT = MODEL.tau**2  # how much the variance of a rating grows between games
LUCK = 2 * MODEL.beta**2  # the variance of a game


def rate(duels: Sequence[Duel]) -> Ratings:
    """Everyone's rating after these games, which are in the order of play.

    Years of games take too long to replay for a page. So each stretch of them is remembered, along with
    all that came before it, and only those from the first difference onwards are replayed.
    """
    ratings: dict[str, Plain] = {}
    stretch = None
    for start in range(0, len(duels), STRETCH):
        games = tuple(duels[start : start + STRETCH])
        stretch = _stretch(stretch.identity if stretch else None, games)
        if stretch.changed is None:
            stretch.changed = _replay(games, ratings)
        ratings.update(stretch.changed)
    return {player: Rating(mu, sigma, Record(*games)) for player, (mu, sigma, *games) in ratings.items()}


@dataclass
class _Stretch:
    identity: object  # stands for every game up to its end, without keeping earlier stretches in memory
    changed: dict[str, Plain] | None = None  # the new ratings of those who played in it, once worked out


@lru_cache(STRETCHES_KEPT)
def _stretch(after: object, games: tuple[Duel, ...]) -> _Stretch:
    """The same one each time that it is asked for these games after that history."""
    return _Stretch(identity=object())


def _replay(duels: Sequence[Duel], before: dict[str, Plain]) -> dict[str, Plain]:
    """The new ratings of those who play in these games."""
    after: dict[str, Plain] = {}
    for home, away, winner in duels:
        first = after.get(home) or before.get(home, NEWCOMER)
        second = after.get(away) or before.get(away, NEWCOMER)
        after[home], after[away] = _after_game(first, second, winner)
    return after


def _after_game(home: Plain, away: Plain, winner: int | None) -> tuple[Plain, Plain]:
    """`MODEL.rate`, for two players. The library's general method is too slow to replay a club's games for a page."""
    home_mu, home_sigma, home_wins, home_draws, home_losses = home
    away_mu, away_sigma, away_wins, away_draws, away_losses = away
    home_doubt = home_sigma * home_sigma + DRIFT  # as variances
    away_doubt = away_sigma * away_sigma + DRIFT
    spread = sqrt(home_doubt + away_doubt + LUCK)
    home_chance = 1 / (1 + exp((away_mu - home_mu) / spread))
    surprise = (HOME_SCORE[winner] - home_chance) / spread
    learnt = home_chance * (1 - home_chance) / spread**3
    home_sigma = sqrt(home_doubt * max(1 - learnt * home_doubt**1.5, MODEL.kappa))
    away_sigma = sqrt(away_doubt * max(1 - learnt * away_doubt**1.5, MODEL.kappa))
    home_mu += home_doubt * surprise
    away_mu -= away_doubt * surprise
    won, drew, lost = winner == 0, winner is None, winner == 1
    return (
        (home_mu, home_sigma, home_wins + won, home_draws + drew, home_losses + lost),
        (away_mu, away_sigma, away_wins + lost, away_draws + drew, away_losses + won),
    )
