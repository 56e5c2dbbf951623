"""A shared campaign's seats, rounds and games, read in three queries however many there are."""

from dataclasses import dataclass, field

from campaigns.models import Campaign, Match, Round, Seat


@dataclass
class Snapshot:
    campaign: Campaign
    seats: dict[int, Seat] = field(default_factory=dict)
    rounds: list[Round] = field(default_factory=list)
    games: dict[int, list[Match]] = field(default_factory=dict)  # by round id, in table order

    @property
    def players(self) -> list[Seat]:
        return [seat for seat in self.seats.values() if seat.plays]

    @property
    def matches(self) -> list[Match]:
        """Those of published rounds."""
        return [match for round in self.rounds if round.published for match in self.games[round.pk]]

    @property
    def unsettled(self) -> list[Match]:
        return [match for match in self.matches if not match.settled]

    @property
    def illegal(self) -> list[Seat]:
        return [
            seat for seat in self.players if seat.enlisted and not (seat.enlisted.accepted or seat.dropped)
        ]


def snapshot_of(campaign: Campaign, *, rosters: bool = False) -> Snapshot:
    return fetch([campaign], rosters=rosters)[0]


def fetch(campaigns: list[Campaign], *, rosters: bool = False) -> list[Snapshot]:
    found = {campaign.pk: Snapshot(campaign) for campaign in campaigns}
    seats = Seat.objects.filter(campaign__in=found).select_related("enlistment").order_by("pk")
    for seat in seats if rosters else seats.defer("enlistment__roster"):
        found[seat.campaign_id].seats[seat.pk] = seat
        _link(seat, campaign=found[seat.campaign_id].campaign)
    rounds = {round.pk: round for round in Round.objects.filter(campaign__in=found).order_by("number")}
    for round in rounds.values():
        found[round.campaign_id].rounds.append(round)
        found[round.campaign_id].games[round.pk] = []
    for match in Match.objects.filter(campaign__in=found).defer("sheet", "setup").order_by("table"):
        snapshot = found[match.campaign_id]
        home, away = snapshot.seats.get(match.home_id), snapshot.seats.get(match.away_id or 0)
        # Outside a lock, a game may be newer than the seats and rounds read a moment ago.
        if match.round_id in rounds and home and (away or not match.away_id):
            _link(match, campaign=snapshot.campaign, round=rounds[match.round_id], home=home, away=away)
            snapshot.games[match.round_id].append(match)
    return list(found.values())


def _link(row: Seat | Match, **related: object) -> None:
    """What `select_related` does, from rows that are already in hand."""
    row._state.fields_cache.update(related)
