"""Pages against the stock admin login page, signed out, in one process: `python -m benchmarks.pages`.

Name some pages to measure only those, such as `python -m benchmarks.pages home "No Rest"`.
A page of a club's league is named with its size, such as 512/standings, and 512/ is all of those.
Likewise, rankings/ is every case of the club's rankings. front/ is measured only when named, and alone.
"""

import sys
from functools import cache, partial
from itertools import count
from uuid import uuid4

from benchmarks.measuring import Page, add_yardstick, measure
from benchmarks.pictures import picture_pages
from benchmarks.site import scratch_site

SIZES = {"8": (8, 200), "8-long": (8, 2000), "32": (32, 200), "512": (512, 200)}  # players, journal entries
MAP_SEEDS = count()


def post_notice(campaign, player):
    from campaigns import services
    from campaigns.access import Request

    services.describe(Request(campaign, player), campaign.name, campaign.visibility, f"Notice {uuid4()}")


def turn_result(campaign, organiser):
    """Give the first game to its loser, which moves the standings."""
    from campaigns.access import Request
    from campaigns.matches import services

    game = campaign.matches.exclude(away=None).earliest("pk")
    result = "loss" if game.result.winner == 0 else "win"
    services.amend(Request(campaign, organiser), game.pk, {"result": result})


def in_a_mission(player, slug, key):
    """A new solo campaign, with this mission drawn. Its key seeds its map."""
    from campaigns.access import Request
    from campaigns.models import Campaign
    from formats.solo import services
    from rosters.demo import sample
    from rules.ien.solo.state import Options

    campaign = services.start(
        player, Campaign(name=slug, key=key, seed=key), sample("ien", "Ours"), Options()
    )
    request = Request(campaign, player)
    services.draw(request, chosen=slug)
    services.roll_here(request)
    return request


def first_briefing(player, slug):
    """Its action draws the mission in another campaign, so each first visit meets a new map and a new enemy."""
    from django.utils.functional import lazy

    keys = []

    def draw():
        keys.append(f"map{next(MAP_SEEDS)}")
        in_a_mission(player, slug, keys[-1])

    return Page(lazy(lambda: f"/campaigns/{keys[-1]}/missions/1/", str)(), draw)


def busy_companion(player, slug, attacks, aiming=False):
    """With the whole enemy on the table, after so many attacks that missed. Its action is one more."""
    from django.utils.functional import lazy

    from formats.solo import store, table
    from missions.companion import Sent
    from rules.ien.fight.aims import Aim
    from rules.ien.fight.taps import fight_tap

    @cache
    def game():
        request = in_a_mission(player, slug, f"busy{attacks}{int(aiming)}")
        table.tap(request, 1, Sent("alarm", "alert:1", []))
        first, *_, last = table.game_now(request.campaign, store.load(request.campaign)).placed
        aim = Aim(by=first, at=last)
        for number in range(attacks):
            table.tap(request, 1, Sent(str(number), fight_tap(aim) if number % 25 else "turn", [1]))
        return request, aim

    def address():
        request, aim = game()
        return f"{request.campaign.get_absolute_url()}missions/1/table/?{aim.query if aiming else ''}"

    def attack():
        request, aim = game()
        table.tap(request, 1, Sent(uuid4().hex, fight_tap(aim), [1]))

    return Page(lazy(address, str)(), attack)


def edit_notes(roster):
    from rosters import services

    roster.refresh_from_db()
    notes = f"Notes {uuid4()}"
    services.edit(roster.owner, roster, roster.version, "new notes", lambda value: value.but(notes=notes))


def written_up(campaign, organiser):
    """The campaign's first game, with six casualties a side and two battle reports."""
    from campaigns.access import Request
    from campaigns.matches import casualties
    from campaigns.reports import services as reports
    from formats.no_rest.demo import REPORT

    request = Request(campaign, organiser)
    game = campaign.matches.earliest("pk")
    keys = [[figure.key for figure in seat.enlisted.value.figures[:6]] for seat in game.seats]
    casualties.record(request, game.pk, dict(enumerate(keys)))
    for title in ("One side of it", "The other"):
        reports.write_about(request, game.pk, title, REPORT)
    return game


def demo_pages():
    """The demo's player, and their pages by name."""
    from benchmarks import front
    from campaigns.models import Campaign, Match
    from config import demo
    from players.models import Player

    demo.fill_site()
    front.sweep()
    player = Player.objects.get(username=demo.USERNAME)
    roster = player.rosters.filter(game="ien").earliest("pk")
    league = Campaign.objects.get(name="Frontier Recon")
    no_rest = Campaign.objects.get(name="The Salt Flats War")
    solo = Campaign.objects.get(name="Ashes of the Underhive")
    game = league.matches.filter(status=Match.Status.OPEN).earliest("table")

    def page_of(campaign, path=""):
        return Page(campaign.get_absolute_url() + path, partial(change, campaign))

    def change(campaign):
        action = turn_result if campaign.format == "league" else post_notice
        action(campaign, player)

    def change_all():
        for campaign in Campaign.objects.filter(seats__player=player, seats__organises=True):
            change(campaign)

    return player, {
        "home": Page("/", partial(change, league)),
        "home, all changed": Page("/", change_all),
        "inbox": Page("/inbox/", partial(change, league)),
        "manual": Page("/manual/rosters/", partial(edit_notes, roster)),
        "manual search": Page("/manual/?q=import+a+list", partial(edit_notes, roster)),
        "roster": Page(roster.get_absolute_url(), partial(edit_notes, roster)),
        "cards": Page(f"{roster.get_absolute_url()}cards/", partial(edit_notes, roster)),
        "campaign": page_of(league),
        "No Rest": page_of(no_rest),
        "solo": page_of(solo),
        "solo briefing": page_of(solo, "missions/5/"),
        "solo companion": page_of(solo, "missions/5/table/"),
        "miniatures": Page("/profile/miniatures/", partial(post_notice, solo, player)),
        "solo miniatures": page_of(solo, "miniatures/"),
        "briefing": page_of(league, f"games/{game.pk}/"),
        "played game": page_of(no_rest, f"games/{written_up(no_rest, player).pk}/"),
        "companion": page_of(league, f"games/{game.pk}/table/"),
        "aiming": busy_companion(player, "blood-of-the-innocents", attacks=1, aiming=True),
        "late in a game": busy_companion(player, "ambushed", attacks=150),
        "biggest game": busy_companion(player, "day-of-wrath", attacks=1),
        "usual map": first_briefing(player, "no-stone-unturned"),
        "maze map": first_briefing(player, "insisto-rector"),
        "At All Costs map": first_briefing(player, "at-all-costs"),
        "Piece of Junk map": first_briefing(player, "what-a-piece-of-junk"),
    }


def experience_pages():
    """A league of 80 players with experience and injuries on."""
    from benchmarks import experience

    organiser, cases = experience.league_cases(80)
    return organiser, {f"experience/{name}": Page(*case) for name, case in cases.items()}


def typist_pages():
    """A player with the most profiles that are kept, in a campaign where three others share as many each."""
    from campaigns.models import Campaign
    from formats.no_rest import services as no_rest
    from players.models import Player
    from profiles import sharing
    from profiles.drafts import Drafter
    from profiles.models import Profile
    from profiles.remembering import MOST_KEPT
    from rosters import services
    from rosters.demo import sample
    from rules.roster import Gear

    player = Player.objects.create_user("Typist")
    campaign = no_rest.start(player, Campaign(name="Sharers"), 3, [])
    for name in ("First", "Second", "Third"):
        campaign.seats.create(player=Player.objects.create_user(name), name=name, plays=False)
    squad = sample(campaign.game, "Typed")
    roster = services.create(player, squad)
    for seat in campaign.seats.exclude(player=None):
        drafter = Drafter(seat.player_id, campaign.rules)
        drafts = []
        for number in range(MOST_KEPT // 2):
            name = f"{seat} {number}"
            drafts.append(drafter.figure(squad.figures[0].but(name=name), "Section", "Troops"))
            drafts.append(drafter.item(Gear(name=name, points=5, profile="24″, S4, AP5")))
        Profile.objects.bulk_create(drafts)
        sharing.share(seat.player, seat)
    action = partial(edit_notes, roster)
    return player, {
        "add a model": Page(f"{roster.get_absolute_url()}figures/new/", action),
        "my profiles": Page("/profiles/", action),
    }


def club_pages(size):
    """A league's organiser, and their pages by name."""
    from benchmarks import club

    organiser, campaign, roster = club.campaign(*SIZES[size])
    latest = campaign.matches.filter(round__number=4).order_by("table")
    campaign.matches.filter(pk__in=[game.pk for game in latest[3::4]]).update(status="reported")  # mid-round
    pages = {}
    base = campaign.get_absolute_url()
    addresses = club.pages(campaign, roster) | {"big screen": f"{base}screen/", "people": f"{base}people/"}
    for name, address in addresses.items():
        if address.startswith(roster.get_absolute_url()):
            action = partial(edit_notes, roster)
        else:
            action = partial(turn_result, campaign, organiser)
        pages[f"{size}/{name}"] = Page(address, action)
    return organiser, pages


def record_pages(players):
    """Service records in a league of this size."""
    from benchmarks import records

    organiser, cases = records.league_cases(players)
    return organiser, {f"records/{players} {name}": Page(*case) for name, case in cases.items()}


def ranking_pages():
    """A member of 40 leagues, with 5,120 games. Each action gives one game a result that it has not had."""
    from benchmarks import front, history
    from campaigns.access import Request
    from campaigns.matches import services
    from campaigns.rankings import club
    from rules import ratings, win_rates

    organiser, campaigns = history.seasons(40)
    front.sweep()

    def after_turning(campaign, order):
        games = iter(campaign.matches.order_by(order))

        def turn():
            game = next(games)
            result = "loss" if game.result.winner == 0 else "win"
            services.amend(Request(campaign, organiser), game.pk, {"result": result})

        return Page("/rankings/", turn)

    def forget_ratings():
        club._ranking.cache_clear()
        ratings._stretch.cache_clear()

    def forget_everything():
        front.sweep()  # which has long since caught up with the corrections
        forget_ratings()
        club._recent.clear()
        win_rates._observations.cache_clear()

    def start_again():
        forget_everything()
        club.read_ahead()

    return organiser, {
        "rankings/latest": after_turning(campaigns[-1], "-first_result"),
        "rankings/this season": after_turning(campaigns[-1], "first_result"),
        "rankings/years ago": after_turning(campaigns[0], "first_result"),
        "rankings/new viewer": Page("/rankings/", forget_ratings),
        "rankings/restarted": Page("/rankings/", start_again),
        "rankings/while starting": Page("/rankings/", forget_everything),
    }


def main(wanted):
    from django.db import connection

    add_yardstick()
    print(f"{connection.vendor:24}     ms  yardstick  ratio  first visit  queries  action ms")
    if not wanted or any("/" not in name for name in wanted):
        measure(*demo_pages(), wanted)
        measure(*typist_pages(), wanted)
    if any(name.startswith("front/") for name in wanted):  # it needs a site with nothing else in it
        from benchmarks import front

        front.measure_all(wanted)
    if not wanted or any(name.startswith("experience/") for name in wanted):
        measure(*experience_pages(), wanted)
    if not wanted or any(name.startswith("workshop/") for name in wanted):
        from benchmarks import workshop

        measure(*workshop.pages(), wanted)
    if not wanted or any(name.startswith("editors/") for name in wanted):
        from benchmarks import editors

        measure(*editors.pages(), wanted)
    if not wanted or any(name.startswith("news/") for name in wanted):
        from benchmarks import news

        measure(*news.pages(turn_result), wanted)
    if not wanted or any(name.startswith("map/") for name in wanted):
        from benchmarks.map import pages as map_pages

        measure(*map_pages(), wanted)
    for size in SIZES:
        if not wanted or any(name.startswith(f"{size}/") for name in wanted):
            measure(*club_pages(size), wanted)
    for players in (32, 512):
        if not wanted or any(name == "records/" or name.startswith(f"records/{players}") for name in wanted):
            measure(*record_pages(players), wanted)
    if not wanted or any(name.startswith("rankings/") for name in wanted):
        measure(*ranking_pages(), wanted)
    if not wanted or any(name.startswith("pictures/") for name in wanted):
        measure(*picture_pages(edit_notes), wanted)


if __name__ == "__main__":
    with scratch_site():
        main(sys.argv[1:])
