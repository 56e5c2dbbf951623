"""The demo club's members and their rosters. All are made up, and none has a password or an email address."""

from typing import NamedTuple

from alerts import services as alerts
from campaigns.access import Request
from campaigns.models import Seat
from campaigns.seats import services as seats
from players.models import Player
from rosters import services, store
from rosters.demo import named, sample
from rules.roster import Roster


class Member(NamedTuple):
    username: str
    name: str
    colour: str
    rosters: dict[str, str]  # by game: the roster's name, a colon, and its figures' names


SECRETARY = Member(
    "demo-secretary",
    "Marguerite",
    "violet",
    {
        "kill-team": "The Night Ferry: Madame Obol, Styx, Tallow, Vesper, Hush, Moth, Last Orders, Curfew",
        "legion-recon": "Echo Company: Major Senna Vale",
    },
)
INES = Member(
    "demo-ines",
    "Ines",
    "crimson",
    {
        "kill-team": "Red Ledger: The Auditor, Tithe, Arrears, Levy, Forfeit, Penny, Final Notice, Small Print",
        "legion-recon": "Dune Wolves: Captain Oro Tann",
    },
)
KOFI = Member(
    "demo-kofi",
    "Kofi",
    "ochre",
    {
        "kill-team": "Bilge Rats: Boss Gudgeon, Two Spoons, Dredge, Soggy Pete, Winkle, Clinker, Squint, Old Bait",
        "legion-recon": "Rust Brigade: Foreman Brakk",
    },
)
PRIYA = Member(
    "demo-priya",
    "Priya",
    "cobalt",
    {
        "kill-team": "Harbour Watch: Inspector Quill, Dunnock, Abara, Finch, Lomax, Okoro, Whistler, Long Meg",
        "legion-recon": "Grey Lancers: Colonel Ysolde Marr",
    },
)
TOBIAS = Member(
    "demo-tobias",
    "Tobias",
    "slate",
    {
        "kill-team": "Tin Saints: Prior Anselm, Rivet, Solder, Pewter, Matins, Flux, Censer, Brother Bell",
        "legion-recon": "Vanguard Nine: Commander Hale",
        "recon-squad": "The Cinder Psalm: Cantor Vey, Dirge, Ember, Soot, Tinder, Char, Wisp, Smoulder, Flint, Pyre",
    },
)
WREN = Member(
    "demo-wren",
    "Wren",
    "green",
    {
        "kill-team": "Marsh Lights: Mother Sedge, Bittern, Newt, Teasel, Eel, Rush, Heron, Will o’ Wisp",
        "legion-recon": "Storm Petrels: Wing Leader Isk",
    },
)
DMITRI = Member(
    "demo-dmitri",
    "Dmitri",
    "orange",
    {
        "kill-team": "Salvage Union: Steward Kolya, Crowbar, Winch, Overtime, Shackle, Tea Break, Picket, Plumb",
        "legion-recon": "Iron Orchard: Marshal Dray",
    },
)
YUKI = Member("demo-yuki", "Yuki", "rose", {"legion-recon": "Paper Tigers: Lieutenant Amaya"})
MEMBERS = (SECRETARY, INES, KOFI, PRIYA, TOBIAS, WREN, DMITRI, YUKI)


def account(member: Member) -> Player:
    found = Player.objects.filter(username=member.username).first()
    return found or Player.objects.create_user(member.username, display_name=member.name)


def roster_of(member: Member, game: str) -> Roster:
    """It is made the first time that it is asked for."""
    player = account(member)
    name, figures = member.rosters[game].split(": ")
    roster = player.rosters.filter(game=game).first()
    if roster is None:
        value = named(sample(game, name), figures.split(", "))
        roster = services.create(player, value, shared=True, listed=True, colour=member.colour)
    return store.load(roster)


def sign_up(organiser: Request, player: Player, roster: Roster) -> Seat:
    """By a personal invitation, since a link would let whoever had it make an account."""
    campaign = organiser.campaign
    if not campaign.seats.filter(player=player).exists():
        alerts.invite(organiser, [player])
        alerts.accept(player, campaign)
    seat = campaign.seats.get(player=player)
    seats.enlist(Request(campaign, player), seat.pk, roster)
    return seat
