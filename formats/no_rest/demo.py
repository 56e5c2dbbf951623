"""The demo's campaign: three games played of five."""

from collections.abc import Mapping

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Visibility
from campaigns.reports import services as reports
from campaigns.seats import services as seats
from formats.no_rest import services
from formats.no_rest.war import war_of
from players.models import Player
from rules.recon_squad.specialists import openings
from rules.roster import Fact, Roster

GAMES: list[tuple[str, dict[str, Fact]]] = [
    ("combat", {"markers_0": 2, "markers_1": 1, "leaderless_1": True}),
    ("supply-chain", {"markers_0": 0, "markers_1": 2, "corners_1": True, "leaderless_0": True}),
    ("reconnaissance", {"markers_0": 1, "markers_1": 1, "corners_0": True}),
]
REPORT = """The pumping station changed hands **three times** before dark.

- Our gunner held the stairs for four turns.
- Nobody remembered the far marker until it was too late.

*Next time, we bring the fight to them.*"""


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    roster = rosters["recon-squad"]
    request = Request(
        services.start(player, Campaign(name="The Salt Flats War", visibility=Visibility.PUBLIC), 5, []),
        player,
    )
    seats.add_players(request, ["Ash Choir"])
    home, away = request.campaign.seats.order_by("pk")
    seats.change(request, home.pk, roster.name)
    seats.enlist(request, home.pk, roster)
    seats.enlist(request, away.pk, roster.but(name="The Cinder Psalm"))
    for number, (aspect, sheet) in enumerate(GAMES):
        services.begin(request, aspect)
        match = request.campaign.matches.latest("pk")
        services.pick(request, match.pk, 0, "Tactical Genius")
        services.pick(request, match.pk, 1, "Hero Exemplar")
        matches.report(request, match.pk, sheet)
        matches.confirm(request, match.pk)
        for seat in (home, away):
            while owed := (war := war_of(request.campaign)).owed(seat):
                if owed[0].ordinal == 0:
                    services.roll_for_second(request, seat.pk, 5)
                elif squad := war.roster(seat):
                    figure, traits = next(iter(openings(squad).items()))
                    services.designate(request, seat.pk, figure, traits[7 * number + 5 * (seat == away)])
    reports.write(request, None, "The pumping station", REPORT)
