"""The demo's campaign: three games played of five."""

from collections.abc import Mapping

from campaigns import banners
from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Seat, Visibility
from campaigns.reports import services as reports
from club.demo import members
from club.demo.clock import at, club_night
from club.demo.keys import key_painted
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
NIGHTS = (14, 11, 8)  # how many club nights ago each was played
STORY = """There is one working pump between the coast and the mountains, and it stands in the middle of the flats.

Sergeant Brine was sent to guard it. The Cinder Psalm were sent by a vision, and have brought their own matches."""
REPORT = """The pumping station changed hands **three times** before dark.

- Our gunner held the stairs for four turns.
- Nobody remembered the far marker until it was too late.

*Next time, we bring the fight to them.*"""


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    roster = rosters["recon-squad"]
    rival = members.account(members.TOBIAS)
    with at(club_night(16)):
        campaign = Campaign(
            key=key_painted(palette=0), name="The Salt Flats War", visibility=Visibility.PUBLIC, seed="salt"
        )
        campaign = services.start(player, campaign, games=5, alliances=[])
        ours, theirs = Request(campaign, player), Request(campaign, rival)
        banners.decorate(ours, STORY)
        home = members.sign_up(ours, player, roster)
        away = members.sign_up(ours, rival, members.roster_of(members.TOBIAS, roster.game))
    for number, (aspect, sheet) in enumerate(GAMES):
        with at(club_night(NIGHTS[number])):
            services.begin(ours, aspect)
            match = campaign.matches.latest("pk")
            services.pick(ours, match.pk, 0, "Tactical Genius")
            services.pick(theirs, match.pk, 1, "Hero Exemplar")
            matches.report(ours, match.pk, sheet)
            matches.confirm(theirs, match.pk)
            # Far apart in the list of traits, for variety.
            _name_specialists(ours, home, trait_index=7 * number)
            _name_specialists(theirs, away, trait_index=7 * number + 5)
    with at(club_night(7)):
        reports.write(ours, None, "The pumping station", REPORT)


def _name_specialists(request: Request, seat: Seat, trait_index: int) -> None:
    """Take all that the seat is owed, each for the first model that can have it."""
    while True:
        war = war_of(request.campaign)
        owed = war.owed(seat)
        roster = war.roster(seat)
        if not owed or roster is None:
            return
        if owed[0].is_roll:
            services.roll_for_second(request, seat.pk, die=5)
        else:
            traits_by_figure = openings(roster)
            figure = min(traits_by_figure)
            services.designate(request, seat.pk, figure, traits_by_figure[figure][trait_index])
