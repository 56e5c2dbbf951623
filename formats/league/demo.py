"""The demo's leagues: an event in its third round, and an open season."""

from collections.abc import Mapping
from datetime import timedelta

from django.utils import timezone

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match, Visibility
from campaigns.seats import services as seats
from formats.league import rounds, services
from players.models import Player
from rules.dice import Dice
from rules.games import GAMES
from rules.league import Requisition, Settings, usual_scoring
from rules.roster import Fact, Roster

ARMIES = [
    "Dune Wolves",
    "Echo Company",
    "Grey Lancers",
    "Night Ferry",
    "Rust Brigade",
    "Storm Petrels",
    "Tin Saints",
    "Vanguard Nine",
]


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    army = rosters["legion-recon"]
    team = rosters["kill-team"]
    event, dice = _open(player, "Midwinter Recon", army, Settings(), ARMIES), Dice("demo")
    this_hour = timezone.now().replace(minute=0, second=0, microsecond=0)
    for number in (1, 2, 3):
        rounds.pair(event, starts=this_hour + timedelta(weeks=number - 3))
        rounds.publish(event)
        games = event.campaign.matches.filter(status=Match.Status.OPEN).order_by("table")
        for match in games if number < 3 else games[2:]:
            sheet: dict[str, Fact] = {
                f"{key}_{side}": dice.lot(f"{number}/{match.table}/{key}/{side}", most) * scale
                for key, most, scale in [
                    *((f"round{n}", 4 if n > 1 else 1, 1) for n in range(1, 6)),
                    ("defeated", 30, 15),
                ]
                for side in (0, 1)
            }
            _enter(event, match, sheet)

    season = _open(
        player,
        "The Undercity Season",
        team,
        Settings(kind="open", requisition=Requisition(play=5, win=5, draw=2)),
        ARMIES[:3],
    )
    own, *others = season.campaign.seats.order_by("pk")
    for rival, held in zip(others, (4, 2, 3), strict=True):
        match = services.log_game(season, own.pk, rival.pk, "take-and-hold")
        _enter(season, match, {"held_0": held, "held_1": 5 - held, "routed": "neither"})


def _open(player: Player, name: str, roster: Roster, settings: Settings, rivals: list[str]) -> Request:
    settings = settings.but(scoring=usual_scoring(GAMES[roster.game].play))
    campaign = Campaign(name=name, visibility=Visibility.PUBLIC)
    request = Request(services.start(player, campaign, roster.game, settings, plays=True), player)
    seats.add_players(request, rivals)
    for seat in campaign.seats.all():
        seats.enlist(request, seat.pk, roster if seat.player_id else roster.but(name=f"{seat}'s list"))
    return request


def _enter(request: Request, match: Match, sheet: dict[str, Fact]) -> None:
    matches.report(request, match.pk, sheet)
    match.refresh_from_db()
    if not match.counts:
        matches.confirm(request, match.pk)
