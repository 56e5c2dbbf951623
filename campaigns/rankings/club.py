"""A game's ranking as one viewer sees it, worked out from only the campaigns that are open to them.

No ranking is stored, and no action does any of the work. A process remembers each campaign's games under its
stamp, starting from those that are `kept`, and each ranking under the stamps of all its campaigns. So nothing
is ever out of date, and after a result a visit reads only that one game again.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from operator import attrgetter
from typing import NamedTuple

from campaigns.models import Campaign, Stamp, Visibility
from campaigns.rankings.games import Counted, Entrant, Played, identity_of, played_in
from campaigns.rankings.kept import kept_for, rated_formats
from players.models import NO_ONE, Player
from rules.games import GAMES
from rules.ratings import Rating, Ratings, Record, rate
from rules.win_rates import Tally, WinRates, by_mission, tally, win_rates
from ui.rows import select

CAMPAIGNS_KEPT = 1000
RANKINGS_KEPT = 32
UNREAD = ("name", "about", "story", "options")


class Place(NamedTuple):
    rank: int | None  # None while the rating is provisional
    name: str
    player: int | None  # the id of their account
    points: int
    record: Record


@dataclass(frozen=True)
class Ranking:
    places: list[Place]  # the best first, and the provisional last
    games: list[Counted]  # in the order of play
    campaigns: int  # how many those came from
    entrants: dict[str, Entrant]  # by identity, each under their latest name
    # One for each campaign, made when first asked for, since a player's page needs none.
    tallies: list[Callable[[], Tally]] = field(compare=False)

    @cached_property
    def rates(self) -> WinRates:
        observations: Tally = Counter()
        for tally_of_campaign in self.tallies:
            observations.update(tally_of_campaign())
        return win_rates(observations)

    @property
    def ranked(self) -> int:
        return sum(place.rank is not None for place in self.places)

    def place_of(self, player: Player | None) -> Place | None:
        if player is None:
            return None
        return next((place for place in self.places if place.player == player.pk), None)

    def missions_of(self, player: Player) -> dict[str, Record]:
        """Their record in each mission, by its folded name."""
        identity = identity_of(player.pk)
        own = [game for game in self.games if identity in game.duel]
        return by_mission((game.battle.mission, game.duel.winner, game.duel.index(identity)) for game in own)


@dataclass(frozen=True, eq=False)
class _Read:
    """One campaign between two actions. It compares by identity, so it is a cheap key for a ranking."""

    stamp: Stamp
    lot_seed: str  # which an imported copy shares with its original
    played: Played
    games: list[Counted]
    entrants: dict[str, Entrant]  # by identity
    tally: Callable[[], Tally]


_recent: dict[str, _Read] = {}  # by the campaign's key


def open_to(viewer: Player | None) -> dict[str, list[Campaign]]:
    """By game, the campaigns between players that are public or that the viewer is in. The oldest is first."""
    where = """
        format IN %s AND game IN %s
        AND (visibility = %s OR id IN (SELECT campaign_id FROM campaigns_seat WHERE player_id = %s))
        ORDER BY id
    """
    values = (rated_formats(), list(GAMES), Visibility.PUBLIC.value, viewer.pk if viewer else NO_ONE)
    by_game = defaultdict(list)
    for campaign in select(Campaign, where, *values, without=UNREAD):
        by_game[campaign.game].append(campaign)
    return dict(by_game)


def ranking_of(campaigns: list[Campaign]) -> Ranking:
    """`campaigns` are one game's, from `open_to`."""
    return _ranking(_read_all(campaigns))


def rankings_of(by_game: dict[str, list[Campaign]]) -> dict[str, Ranking]:
    """As `ranking_of` for each game, in fewer queries."""
    _read_all([campaign for campaigns in by_game.values() for campaign in campaigns])
    return {game: ranking_of(campaigns) for game, campaigns in by_game.items()}


def read_ahead() -> None:
    """For a process that has just started, so that no visit has to read years of games."""
    where = "format IN %s AND game IN %s ORDER BY changed DESC LIMIT %s"
    campaigns = select(Campaign, where, rated_formats(), list(GAMES), CAMPAIGNS_KEPT, without=UNREAD)
    for campaign in _read_all(campaigns):
        campaign.tally()
    rankings_of(open_to(None))


def _read_all(campaigns: list[Campaign]) -> tuple[_Read, ...]:
    if len(_recent) > CAMPAIGNS_KEPT:
        _recent.clear()
    kept = kept_for([campaign for campaign in campaigns if campaign.key not in _recent])
    return tuple(_read(campaign, kept.get(campaign.pk)) for campaign in campaigns)


def _read(campaign: Campaign, earlier: Played | None) -> _Read:
    known = _recent.get(campaign.key)
    if known and known.stamp == campaign.stamp:
        return known
    if known:
        # The same version under another stamp is another history, as after restoring a backup.
        earlier = known.played if known.stamp.version != campaign.version else None
    played = played_in(campaign, earlier)
    games = played.counted()
    entrants = {entrant.identity: entrant for entrant in played.seats.values()}
    read = _Read(campaign.stamp, campaign.lot_seed, played, games, entrants, _tally_when_asked(games))
    _recent[campaign.key] = read
    return read


def _tally_when_asked(games: list[Counted]) -> Callable[[], Tally]:
    return cache(lambda: tally(game.battle for game in games))


def _not_in(campaign: _Read, originals: list[_Read]) -> list[Counted]:
    """An imported copy's games, without those that an older copy has settled (ruling Q4)."""
    origins = {game.origin for original in originals for game in original.played.settled.values()}
    return [game for game in campaign.games if game.origin not in origins]


@lru_cache(RANKINGS_KEPT)
def _ranking(campaigns: tuple[_Read, ...]) -> Ranking:
    games: list[Counted] = []
    entrants: dict[str, Entrant] = {}
    tallies = []
    copies: dict[str, list[_Read]] = defaultdict(list)  # by lot seed
    for campaign in campaigns:
        own, own_marks = campaign.games, campaign.tally
        if originals := copies[campaign.lot_seed]:
            own = _not_in(campaign, originals)
            own_marks = _tally_when_asked(own)
        originals.append(campaign)
        if own:
            games += own
            tallies.append(own_marks)
            entrants.update(campaign.entrants)  # so that each has their latest name

    games.sort(key=attrgetter("when"))  # it is stable, so ties stay by campaign, round and table
    ratings = rate([game.duel for game in games])
    return Ranking(_places(ratings, entrants), games, len(tallies), entrants, tallies)


def _places(ratings: Ratings, entrants: dict[str, Entrant]) -> list[Place]:
    """Players on equal points share a rank."""
    points = {identity: rating.points for identity, rating in ratings.items()}

    def order(entry: tuple[str, Rating]) -> tuple[bool, int, str]:
        identity, rating = entry
        return rating.provisional, -points[identity], entrants[identity].name.casefold()

    places = []
    rank_by_points: dict[int, int] = {}
    for number, (identity, rating) in enumerate(sorted(ratings.items(), key=order), 1):
        rank = None if rating.provisional else rank_by_points.setdefault(points[identity], number)
        entrant = entrants[identity]
        places.append(Place(rank, entrant.name, entrant.player, points[identity], rating.record))
    return places
