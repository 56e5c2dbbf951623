"""One of everything, with secrets in it, and an address for every route."""

import re
from types import SimpleNamespace

from django.urls import URLResolver, get_resolver

from alerts import subscriptions
from campaigns import banners
from campaigns.access import Request
from campaigns.models import Campaign, Photo
from campaigns.reports import services as reports
from campaigns.seats import services as seats
from catalogues import demo as catalogues
from club.settings_page import EMBLEM
from formats.league import rounds
from formats.map import challenging
from formats.no_rest import services as no_rest
from formats.solo import services as solo
from missions.models import Mission
from outlets.printing import services as printing
from pictures.cropping import WIDE, cropped
from pictures.services import Choice, put
from players import tokens
from players.models import Invitation
from profiles import sharing
from profiles.gathering import gather
from rosters import services as rosters
from rosters.demo import sample
from rules.dice import Dice
from rules.games import GAMES
from rules.recon_squad.stratagems import STRATAGEMS
from tests.formats.map import playing
from tests.pictures.support import flag, give_portrait
from tests.support import open_league, open_solo, open_war, ready_retinue
from tests.workshop.writing import write_copy
from veterans.experience import editing, rolling
from veterans.experience.models import Mark
from workshop import copies

SEED = "a-seed-that-no-one-may-read"
STRATAGEM = max(STRATAGEMS, key=len)
CLOCK = 79_190_317  # minutes that no other figure on a page equals


def routes(patterns=None, prefix="", space=""):
    """(name, pattern) for every route."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            inner = f"{entry.namespace}:" if entry.namespace else space
            yield from routes(entry.url_patterns, prefix + str(entry.pattern), inner)
        else:
            yield space + (entry.name or ""), prefix + str(entry.pattern)


def build(organiser, player, visibility="private"):
    """`player` plays in the war, the league and the solo campaign, and owns the roster and the one-off."""
    world = SimpleNamespace(
        solo=open_solo(organiser, seed=SEED),
        war=open_war(organiser, player),
        league=open_league(organiser, 1),
        kill_team=open_league(organiser, 0, "kill-team"),
        roster=rosters.create(player, sample("recon-squad", "Secret squad")),
        retinue=rosters.create(player, ready_retinue()),
        welcome=Invitation.objects.create(),
    )
    _add_map(world, organiser, player)
    Campaign.objects.update(visibility=visibility, seed=SEED)
    seats.join(player, seats.invite(world.solo))
    solo.draw(world.solo, chosen="no-stone-unturned")

    world.link = seats.invite(world.league)
    seats.join(player, world.link)
    world.seat = world.league.campaign.seats.get(player=player)
    seats.enlist(world.league, world.seat.pk, sample("legion-recon", "Enlisted army"))
    enlisted = world.league.campaign.seats.get(player=player).enlisted.value
    world.portraits = {
        "roster": give_portrait(player, world.roster.figures.first().key),
        "seat": give_portrait(player, enlisted.figures[0].key),
    }
    rounds.pair(world.league)
    rounds.publish(world.league)
    rounds.start_clock(world.league, 1)
    world.league.campaign.rounds.update(clock_minutes=CLOCK)
    world.game = world.league.campaign.matches.get()
    reports.write(
        Request(world.league.campaign, player), None, "Our game", "It was *close*.", [flag(1600, 800)]
    )
    banners.decorate(world.league, "Secret *story*.", Choice(cropped(flag(), "banner.jpg", WIDE)))
    world.printout = world.league.campaign.printouts.create(paper="a4", version=0, site="http://testserver/")
    printing.make(world.printout.pk)

    seats.join(player, seats.invite(world.kill_team))
    _add_experience(world, player)
    no_rest.begin(world.war)
    world.battle = world.war.campaign.matches.get()
    no_rest.pick(world.war, world.battle.pk, 0, STRATAGEM)

    setup = GAMES["kill-team"].play.prepare(Dice(1), "one-off", "")
    sides = [{"name": "North"}, {"name": "South"}]
    world.one_off = Mission.objects.create(
        game="kill-team", slug=setup.slug, owner=player, setup=setup.plain(), contenders=sides
    )
    gather(player.pk, GAMES["recon-squad"])
    sharing.share(player, world.seat)
    tokens.set_calendar(player, on=True)
    subscriptions.subscribe(player, "http://testserver")
    world.work = write_copy(player, "close-the-pocket", name="Secret mission")
    copies.share(Request(world.league.campaign, player), world.work)
    world.player = player
    world.emblem = put(EMBLEM, cropped(flag(), "emblem", EMBLEM.shape), organiser)
    world.faction = catalogues.build(player).factions.first()
    return world


def _add_map(world, organiser, player):
    """The player has challenged for a territory, and has been challenged to a friendly."""
    world.map = playing.founded(organiser, 2, name="Secret coast")
    seats.add_players(world.map, ["Ada"])
    seat = playing.join(world.map, player)
    playing.rounds.begin(world.map)
    world.challenge = playing.challenge(world.map, seat.name)
    world.territory = world.challenge.challenge.territory
    world.friendly = challenging.challenge(world.map, world.challenge.away_id, None)


def _add_experience(world, player):
    """In the Kill Team league, with one advance rolled and another owed."""
    seat = world.kill_team.campaign.seats.get(player=player)
    seats.enlist(world.kill_team, seat.pk, sample("kill-team", "Enlisted team"))
    editing.turn_on(world.kill_team)
    key = world.kill_team.campaign.seats.get(pk=seat.pk).enlistment.value.figures[0].key
    rolling.give_xp(world.kill_team, seat.pk, key, 3, "Heroics")
    rolling.roll(world.kill_team, seat.pk)
    world.mark = Mark.objects.latest("pk")
    rolling.give_xp(world.kill_team, seat.pk, key, 4, "More heroics")


def address(world, name, pattern):
    """The route's address, naming things that exist."""
    solo_route = name.startswith(("solo-", "api:solo"))
    campaign = (
        world.solo if solo_route else world.war if name.startswith("no-rest-") else world.league
    ).campaign
    if name == "league-spend" or name.startswith("experience"):
        campaign = world.kill_team.campaign
    if name.startswith(("map-", "api:map")):
        campaign = world.map.campaign
    thing = campaign
    if "rosters/" in pattern:
        thing = world.retinue if name == "roster-ready-made" else world.roster
    elif pattern.startswith("catalogues/"):
        thing = world.faction.catalogue
    elif pattern.startswith("workshop/"):
        thing = world.work
    elif pattern.startswith("games/"):
        thing = world.one_off
    links = {"invitation": world.welcome.token, "join": world.link.invitation.token}
    links["unsubscribe"] = world.player.subscription.token
    values = {
        "key": thing.key,
        "pk": row.pk if (row := _row_named(world, campaign, name, pattern)) else 0,
        "token": links.get(name, world.player.calendar_key),
        "name": world.emblem.key if name == "club-emblem" else world.player.username,
        "index": 0,
        "mark": world.mark.pk,
        "faction_id": world.faction.pk,
        "paper": "a4",
        "extension": "csv",
        "what": "players",
        "slug": "skirmish",
        "page_name": "rosters",
        "game": "recon-squad",
        "force": "enemy",
        "kind": "scenario",
    }
    if name in ("roster-portrait", "roster-picture", "seat-portrait", "seat-picture"):
        portrait = world.portraits[name.partition("-")[0]]
        values |= {"figure": portrait.subject, "name": portrait.key}
    if name in ("roster-record", "roster-words", "seat-record", "seat-words"):
        values["figure"] = world.portraits[name.partition("-")[0]].subject
    if name in ("banner", "scenery", "news-face"):
        values |= {
            "name": Campaign.objects.get(pk=campaign.pk).banner_id,
            "light": "day",
            "seat": world.seat.pk,
        }
    filled = re.sub(r"\(\?P<\w+>[^)]*\)|[\^$]", lambda part: "" if part[0] in "^$" else "1", pattern)
    return "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda part: str(values.get(part[1], 1)), filled)


def _row_named(world, campaign, name, pattern):
    """The row whose number is in the route's address, if any is."""
    is_map = campaign is world.map.campaign
    if "games/<" in pattern and is_map:
        return world.friendly if name.endswith("map-accept") else world.challenge
    if "games/<" in pattern:
        return world.battle if name.startswith("no-rest-") else world.game

    def own_seat():
        return campaign.seats.get(player=world.player)

    finders = {
        "people/<": own_seat,
        "friends/<": own_seat,
        "seats/<": own_seat if is_map else lambda: world.seat,
        "reports/<": campaign.reports.first,
        "photos/<": Photo.objects.first,
        "workshop/<": world.league.campaign.workshop_copies.get,
        "printouts/<": lambda: world.printout,
        "profiles/<": world.player.profiles.first,
        "territories/<": lambda: world.territory,
    }
    return next((row for part, find in finders.items() if part in pattern and (row := find())), None)


def singled_out(text):
    """The stratagems that a page names more often than it names all six. A briefing or a menu lists them alike."""
    squeezed = "".join(text.split())  # a PDF's lines may break anywhere
    counts = {name: squeezed.count("".join(name.split())) for name in STRATAGEMS}
    return {name for name, count in counts.items() if count > min(counts.values())}
