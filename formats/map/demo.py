"""The demo's map campaign: in its fourth round of six, with the demo player still to challenge."""

from collections.abc import Mapping
from datetime import timedelta
from typing import NamedTuple

from campaigns import banners
from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match, Visibility
from campaigns.reports import services as reports
from club.demo import members
from club.demo.clock import at, club_night, evening
from club.demo.keys import key_painted
from formats.map import challenging, clock, founding, rounds
from formats.map.state import state_of
from players.models import Player
from rules.map_campaign.challenges import choices
from rules.map_campaign.hexes import Hex
from rules.map_campaign.settings import Settings
from rules.roster import Roster


class Battle(NamedTuple):
    challenger: str
    defender: str
    result: str = "win"  # the challenger's
    is_raid: bool = False  # it is for the defender's own land, if that is in reach


GAME = "kill-team"
RIVALS = (members.INES, members.KOFI, members.PRIYA, members.TOBIAS, members.WREN)
LATECOMER = members.DMITRI
# Rounds are long enough that the last one outlasts the club's holiday.
SETTINGS = Settings(seed=7, rounds=6, round_days=30)
FIRST = (
    Battle("Robin", "Tobias"),
    Battle("Ines", "Kofi"),
    Battle("Kofi", "Wren"),
    Battle("Priya", "Robin"),
    Battle("Wren", "Ines"),
    Battle("Tobias", "Priya"),
)
SECOND = (
    Battle("Ines", "Priya"),
    Battle("Robin", "Kofi"),
    Battle("Wren", "Robin", "loss", is_raid=True),
    Battle("Kofi", "Ines", "draw"),
)
IGNORED = Battle("Priya", "Tobias")
THIRD = (
    Battle("Dmitri", "Wren"),
    Battle("Priya", "Robin", is_raid=True),
    Battle("Ines", "Wren"),
    Battle("Kofi", "Priya"),
    Battle("Robin", "Ines", is_raid=True),
    Battle("Tobias", "Dmitri"),
)
FOURTH = (
    Battle("Wren", "Kofi", is_raid=True),
    Battle("Ines", "Dmitri"),
    Battle("Dmitri", "Priya"),
    Battle("Tobias", "Wren"),
)
WAITING = Battle("Kofi", "Ines", is_raid=True)
THREE_HOURS = timedelta(hours=3)
STORY = """The governor left Cinder Reach on the last shuttle, and took the only good map with him.

Six crews have come ashore to draw a new one. Each has a fort, a flag, and firm views on where the borders go.

## House rules

- Challenge by Sunday, and play on club night.
- Whoever takes a territory may rename it, within reason."""
REPORT = """Red Ledger had the high ground and the paperwork. We had **one ladder**.

- Captain Marrow went up it first, against advice.
- The Auditor was still reading out the trespass notice when the flag came down.

*Ines says that she will be back, with interest.*"""


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    with at(club_night(7)):
        campaign = Campaign(
            key=key_painted(palette=1),
            name="The Scramble for Cinder Reach",
            visibility=Visibility.PUBLIC,
            seed="reach",
        )
        campaign = founding.start(player, campaign, GAME, SETTINGS, players=len(RIVALS) + 1)
        organiser = Request(campaign, player)
        banners.decorate(organiser, STORY)
        members.sign_up(organiser, player, rosters[GAME])
        for rival in RIVALS:
            _sign_up(organiser, rival)
        rounds.begin(organiser)

    _play_round(organiser, FIRST, nights_ago=6)
    with at(club_night(5)):
        _challenge(campaign, IGNORED)
    _play_round(organiser, SECOND, nights_ago=4)
    with at(club_night(2)):
        clock.keep_time(campaign.pk)  # the ignored challenge lapses
        _sign_up(organiser, LATECOMER)
    _play_round(organiser, THIRD, nights_ago=1)
    with at(club_night(0)):
        reports.write(organiser, None, "One ladder", REPORT)
        _fight(organiser, FOURTH)
    with at(evening(days_ago=1)):
        _challenge(campaign, WAITING)


def _sign_up(organiser: Request, member: members.Member) -> None:
    members.sign_up(organiser, members.account(member), members.roster_of(member, GAME))


def _play_round(organiser: Request, battles: tuple[Battle, ...], nights_ago: int) -> None:
    with at(club_night(nights_ago) + THREE_HOURS):
        _fight(organiser, battles)
        rounds.end_round(organiser)


def _fight(organiser: Request, battles: tuple[Battle, ...]) -> None:
    for battle in battles:
        match = _challenge(organiser.campaign, battle)
        matches.amend(organiser, match.pk, {"result": battle.result})


def _challenge(campaign: Campaign, battle: Battle) -> Match:
    """For what lies nearest the middle: of held land in a raid, and otherwise of unclaimed land."""
    state = state_of(campaign)
    seats = {seat.name: seat for seat in state.seats.values()}
    challenger, defender = seats[battle.challenger], seats[battle.defender]
    targets = choices(state.board, challenger.pk).targets

    def appeal(territory: int) -> tuple[bool, int, Hex]:
        hex = state.territories[territory].hex
        is_held = territory in state.board.holders
        return is_held == battle.is_raid, -hex.distance(Hex(0, 0)), hex

    territory = max((each for each in targets if defender.pk in targets[each].opponents), key=appeal)
    return challenging.challenge(Request(campaign, challenger.player), challenger.pk, territory, defender.pk)
