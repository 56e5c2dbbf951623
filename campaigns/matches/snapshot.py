"""A shared campaign's seats, rounds and games, read in three queries however many there are.

Each row is given the rows that it points at, so that `match.home` or `match.round` costs no query.
`select_related` would do that too, but it builds a new seat for every game that the seat has played.
"""

from dataclasses import dataclass, field

from campaigns.models import Campaign, Match, Round, Seat
from ui.rows import Names, attach, select

BULKY = ("sheet", "setup")  # of a game's columns
# Results and standings need none of these either, and in a big league they take much of the time.
DETAILS = ("starts", "proposed", "reported", "confirms_at", "first_result", "note", "dispute", "confirmed_by")


@dataclass
class Snapshot:
    campaign: Campaign
    seats: dict[int, Seat] = field(default_factory=dict)  # by id
    rounds: list[Round] = field(default_factory=list)
    games: dict[int, list[Match]] = field(default_factory=dict)  # by round id, in table order

    @property
    def players(self) -> list[Seat]:
        return [seat for seat in self.seats.values() if seat.plays]

    @property
    def matches(self) -> list[Match]:
        """Those of published rounds."""
        matches: list[Match] = []
        for round in self.rounds:
            if round.published:
                matches += self.games[round.pk]
        return matches

    @property
    def unsettled(self) -> list[Match]:
        return [match for match in self.matches if not match.settled]

    @property
    def illegal(self) -> list[Seat]:
        """Players whose roster is not legal, and waits for an organiser to accept it."""
        playing = [seat for seat in self.players if not seat.dropped]
        return [seat for seat in playing if seat.enlisted and not seat.enlisted.accepted]


def snapshot_of(campaign: Campaign, *, rosters: bool = False, details: bool = True) -> Snapshot:
    return fetch([campaign], rosters=rosters, details=details)[0]


def fetch(
    campaigns: list[Campaign], *, rosters: bool = False, details: bool = True, settled: bool = True
) -> list[Snapshot]:
    """A snapshot of each campaign. Enlisted rosters are big, so they are read only if `rosters` asks.

    Without `settled`, it has only the games that are still to be played or confirmed.
    """
    snapshots = {campaign.pk: Snapshot(campaign) for campaign in campaigns}
    _read_seats(snapshots, rosters)
    rounds = _read_rounds(snapshots)
    _read_games(snapshots, rounds, settled, without=BULKY if details else BULKY + DETAILS)
    return list(snapshots.values())


def _read_seats(snapshots: dict[int, Snapshot], rosters: bool) -> None:
    where = "campaign_id IN %s ORDER BY campaigns_seat.id"
    without = () if rosters else ("enlistment__roster",)
    for seat in select(Seat, where, list(snapshots), related=("enlistment",), without=without):
        snapshot = snapshots[seat.campaign_id]
        attach(seat, campaign=snapshot.campaign)
        snapshot.seats[seat.pk] = seat


def _read_rounds(snapshots: dict[int, Snapshot]) -> dict[int, Round]:
    """Returns the rounds of all the campaigns, by id."""
    rounds = {}
    for round in select(Round, "campaign_id IN %s ORDER BY number", list(snapshots)):
        snapshot = snapshots[round.campaign_id]
        snapshot.rounds.append(round)
        snapshot.games[round.pk] = []
        rounds[round.pk] = round
    return rounds


def _read_games(
    snapshots: dict[int, Snapshot], rounds: dict[int, Round], settled: bool, without: Names
) -> None:
    statuses = Match.Status.values if settled else list(Match.UNSETTLED)
    where = 'campaign_id IN %s AND status IN %s ORDER BY "table"'
    games = select(Match, where, list(snapshots), statuses, without=without)
    for match in games:
        snapshot = snapshots[match.campaign_id]
        try:
            round = rounds[match.round_id]
            home = snapshot.seats[match.home_id]
            away = snapshot.seats[match.away_id] if match.away_id else None
        except KeyError:
            continue  # outside a lock, a game may be newer than the seats and rounds read a moment ago
        attach(match, campaign=snapshot.campaign, round=round, home=home, away=away)
        snapshot.games[match.round_id].append(match)
