"""A player's campaigns and games, from only the campaigns that are open to the viewer (ruling Q4)."""

from collections import defaultdict
from operator import attrgetter
from typing import Literal, NamedTuple

from campaigns.models import Visibility
from campaigns.rankings.club import Place, open_to, rankings_of
from campaigns.rankings.games import Counted, Entrant, identity_of
from club.models import KeptStep
from pictures.albums import Album, Showing
from players.models import NO_ONE, Player
from rules.colours import COLOURS, default_colour
from rules.games import GAMES
from rules.ratings import Record
from ui.rows import tuples

SEATS = """
    SELECT campaign.id, campaign."key", campaign.name, campaign.format, campaign.game, campaign.visibility,
        seat.name, seat.plays, seat.organises, kept.over, seat.id, seat.colour
    FROM campaigns_seat seat JOIN campaigns_campaign campaign ON campaign.id = seat.campaign_id
    LEFT JOIN club_keptstep kept ON kept.campaign_id = campaign.id AND kept.seat = %s
    WHERE seat.player_id = %s AND (
        campaign.visibility = %s OR campaign.id IN (SELECT campaign_id FROM campaigns_seat WHERE player_id = %s)
    )
    ORDER BY campaign.id DESC
"""
ROSTERS = """
    SELECT "key", name, game, faction, colour, (
        SELECT picture."key" FROM pictures_picture picture
        WHERE subject = roster."key" AND kind = 'roster' AND picture.owner_id = roster.owner_id
    )
    FROM rosters_roster roster
    WHERE owner_id = %s AND shared AND listed AND NOT archived AND NOT preview ORDER BY changed DESC
"""


class Membership(NamedTuple):
    """What `SEATS` selects."""

    campaign: int
    key: str
    title: str
    format: str
    game: str
    visibility: str
    name: str  # the player's, there
    plays: bool
    organises: bool
    over: bool | None
    seat: int  # its id
    colour: str


class ListedRoster(NamedTuple):
    key: str
    name: str
    game: str
    faction: str
    colour: str
    photo: str | None  # its key

    @property
    def album(self) -> Album:
        """With no portraits."""
        colour = COLOURS.get(self.colour) or default_colour(self.key)
        return Album(colour, self.key, Showing("roster", (self.key,)), photo=self.photo or "")


class OwnGame(NamedTuple):
    """A rated game, from the player's side."""

    counted: Counted
    side: int
    opponent: Entrant

    @property
    def outcome(self) -> Literal["Won", "Drew", "Lost"]:
        if self.counted.duel.winner is None:
            return "Drew"
        return "Won" if self.counted.duel.winner == self.side else "Lost"

    @property
    def score(self) -> str:
        """In victory points, the player's first. Empty if none were counted."""
        vp = self.counted.vp
        return f"{vp[self.side]}–{vp[1 - self.side]}" if any(vp) else ""


class Standing(NamedTuple):
    """Their place in one game's ranking."""

    game: str
    title: str
    place: Place
    ranked: int  # how many players are


class Rival(NamedTuple):
    name: str
    record: Record
    game: int  # the id of their latest meeting, which stands for the rival in an address


class Career(NamedTuple):
    standings: list[Standing]  # the most played first
    games: list[OwnGame]  # the latest first

    def records(self) -> dict[int, Record]:
        """By the campaign's id."""
        by_campaign = defaultdict(list)
        for game in self.games:
            by_campaign[game.counted.campaign].append(game)
        return {campaign: record_of(games) for campaign, games in by_campaign.items()}

    def rivals(self) -> list[Rival]:
        """The most played first."""
        meetings = defaultdict(list)
        for game in self.games:
            meetings[game.opponent.identity].append(game)
        rivals = [
            Rival(games[0].opponent.name, record_of(games), games[0].counted.pk)
            for games in meetings.values()
        ]
        return sorted(rivals, key=lambda rival: (-rival.record.games, rival.name.casefold()))

    def meetings(self, pk: str) -> list[OwnGame]:
        """Every game against their opponent in the game that has this id."""
        opponents = {game.opponent.identity for game in self.games if str(game.counted.pk) == pk}
        return [game for game in self.games if game.opponent.identity in opponents]


def record_of(games: list[OwnGame]) -> Record:
    outcomes = [game.outcome for game in games]
    return Record(outcomes.count("Won"), outcomes.count("Drew"), outcomes.count("Lost"))


def memberships_of(player: Player, viewer: Player | None) -> list[Membership]:
    """The newest first."""
    rows = tuples(
        SEATS, KeptStep.VISITOR, player.pk, Visibility.PUBLIC.value, viewer.pk if viewer else NO_ONE
    )
    return [Membership._make(row) for row in rows]


def rosters_of(player: Player) -> list[ListedRoster]:
    return [ListedRoster._make(row) for row in tuples(ROSTERS, player.pk)]


def career_of(player: Player, viewer: Player | None, memberships: list[Membership]) -> Career:
    played = {membership.game for membership in memberships if membership.plays}
    by_game = {game: campaigns for game, campaigns in open_to(viewer).items() if game in played}
    identity = identity_of(player.pk)
    standings = []
    games = []
    for game, ranking in rankings_of(by_game).items():
        if place := ranking.place_of(player):
            standings.append(Standing(game, GAMES[game].name, place, ranking.ranked))
        for counted in ranking.games:
            if identity in counted.duel:
                side = counted.duel.index(identity)
                opponent = counted.duel.home if side else counted.duel.away
                games.append(OwnGame(counted, side, ranking.entrants[opponent]))
    standings.sort(key=attrgetter("place.record.games"), reverse=True)
    games.sort(key=attrgetter("counted.when"))
    return Career(standings, games[::-1])
