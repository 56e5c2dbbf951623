import re
from datetime import timedelta
from random import Random

import pytest
from django.utils import timezone
from openskill.models import PlackettLuce

from campaigns import services
from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign
from campaigns.rankings import club
from campaigns.rankings.games import played_in
from campaigns.rankings.kept import renew_games
from campaigns.seats import services as seats
from formats.league import services as league
from formats.no_rest import services as no_rest
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rosters.demo import sample
from rules.dice import Dice
from rules.games import GAMES
from rules.league import Settings
from rules.play import MISSION_NAME, Score
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url

GAME = "kill-team"
PAGE = f"/rankings/{GAME}/"


def by_the_library(*games):
    """Each game is a winner and a loser, with "draw" after them if it was one."""
    model = PlackettLuce()
    skills = {}
    for first, second, *draw in map(str.split, games):
        teams = [[skills.get(name) or model.rating()] for name in (first, second)]
        [skills[first]], [skills[second]] = model.rate(teams, ranks=[1, 1 if draw else 2])
    return {name: round(1000 + 20 * skill.ordinal()) for name, skill in skills.items()}


def ranking(viewer, game=GAME):
    return club.ranking_of(club.open_to(viewer).get(game, []))


def points(viewer, game=GAME):
    return {place.name: place.points for place in ranking(viewer, game).places}


def start(organiser, names="Ann Bob Cat", visibility="private", game=GAME, plays=False):
    campaign = Campaign(name="Ladder", visibility=visibility)
    request = Request(league.start(organiser, campaign, game, Settings(kind="open"), plays=plays), organiser)
    seats.add_players(request, names.split())
    return request


def seat(request, name):
    return request.campaign.seats.get(name=name)


def play(request, home, away, result="win", mission=""):
    game = league.log_game(request, seat(request, home).pk, seat(request, away).pk, mission)
    if result:
        matches.amend(request, game.pk, {"result": result})
    return game


def main_of(response):
    return re.search(r"<main.*</main>", response.content.decode(), re.DOTALL)[0]


def test_games_are_rated_in_the_order_of_play_across_campaigns(owner):
    first, second = start(owner), start(owner, "ann Bob Dan")
    late = play(first, "Cat", "Ann", result=None)
    play(second, "ann", "Bob")
    play(first, "Bob", "Cat", "draw")
    play(second, "Dan", "Bob", "loss")
    matches.amend(first, late.pk, {"result": "win"})
    assert points(owner) == by_the_library("ann Bob", "Bob Cat draw", "Bob Dan", "Cat ann")


def test_a_game_entered_late_takes_the_time_that_it_was_set_for(owner):
    request = start(owner)
    play(request, "Ann", "Bob")
    late = play(request, "Bob", "Cat", result=None)
    request.campaign.matches.filter(pk=late.pk).update(starts=timezone.now() - timedelta(days=7))
    matches.amend(request, late.pk, {"result": "win"})
    assert points(owner) == by_the_library("Bob Cat", "Ann Bob")


@pytest.mark.parametrize(("postponed", "order"), [(False, ["P1 P2", "P2 P1"]), (True, ["P2 P1", "P1 P2"])])
def test_a_game_takes_its_rounds_time_unless_it_was_postponed(owner, postponed, order):
    play(start(owner, "P1 P2"), "P2", "P1")
    request = open_league(owner, 2, GAME)
    play_round(request, lambda game: "win" if game.home.name == "P1" else "loss")
    request.campaign.rounds.update(starts=timezone.now() - timedelta(days=7))
    request.campaign.matches.update(postponed=postponed)
    assert points(owner) == by_the_library(*order)


def test_it_follows_a_correction_a_void_an_undo_and_a_redo(owner):
    request = start(owner)
    first = play(request, "Ann", "Bob")
    play(request, "Bob", "Cat")
    assert points(owner) == by_the_library("Ann Bob", "Bob Cat")
    matches.amend(request, first.pk, {"result": "loss"})
    assert points(owner) == by_the_library("Bob Ann", "Bob Cat")
    matches.void(request, first.pk)
    assert points(owner) == by_the_library("Bob Cat")
    services.undo(request)
    assert points(owner) == by_the_library("Bob Ann", "Bob Cat")
    services.redo(request)
    assert points(owner) == by_the_library("Bob Cat")
    services.delete(request)
    assert points(owner) == {}


@pytest.mark.parametrize("seed", range(3))
def test_what_is_remembered_is_what_a_fresh_process_finds(owner, seed):
    random = Random(seed)
    request = start(owner)
    play(request, "Ann", "Bob")
    for step in range(20):
        game = random.choice(request.campaign.matches.order_by("pk"))
        home, away = random.sample(list(request.campaign.seats.filter(plays=True).order_by("pk")), 2)
        match random.randrange(6):
            case 0:
                matches.void(request, game.pk)
            case 1:
                matches.amend(request, game.pk, {"result": random.choice(["win", "draw", "conceded"])})
            case 2:
                seats.change(request, home.pk, f"Name {step}")
            case 3:
                seats.enlist(request, home.pk, sample(GAME, "Team").but(faction=f"Faction {step}"))
            case 4:
                play(request, home.name, away.name)
                ranking(owner)
                services.undo(request)
            case 5:
                play(request, home.name, away.name)
        remembered = ranking(owner)
        club._recent.clear()
        assert remembered == ranking(owner)
        assert remembered.rates == ranking(owner).rates
        if step % 3 == 0:
            renew_games()  # so that later steps start from what is kept


def test_after_reading_ahead_a_private_ranking_takes_no_query_and_stays_private(
    owner, django_assert_num_queries
):
    play(start(owner), "Ann", "Bob")
    club._recent.clear()
    club.read_ahead()
    campaigns = club.open_to(owner)[GAME]
    with django_assert_num_queries(0):
        assert [place.name for place in club.ranking_of(campaigns).places] == ["Ann", "Bob"]
    assert points(None) == {}


def test_only_confirmed_games_that_were_played_count(owner):
    request = start(owner, plays=True)
    for result in ("conceded", "opponent absent", "both absent", None):
        play(request, "Ann", "Bob", result)
    matches.report(request, play(request, "owner", "Cat", result=None).pk, {"result": "win"})
    open_solo(owner)
    assert points(owner) == {}
    assert list(club.open_to(owner)) == [GAME]

    [game, bye] = play_round(open_league(owner, 3, GAME))
    assert bye.away is None
    assert points(owner) == by_the_library(f"{game.home} {game.away}")


def test_each_game_has_its_own_ranking_which_takes_in_every_format(owner, rival):
    play(start(owner), "Ann", "Bob")
    war = open_war(owner, rival)
    no_rest.begin(war)
    game = war.campaign.matches.get()
    matches.amend(war, game.pk, {"result": "win"})
    assert points(owner, "recon-squad") == by_the_library(f"{game.home} {game.away}")
    assert points(owner) == by_the_library("Ann Bob")


@pytest.mark.parametrize("visibility", ["private", "link"])
def test_a_campaign_that_is_not_public_leaves_no_trace_for_others(owner, rival, outsider, visibility):
    play(start(owner, visibility="public"), "Ann", "Bob")
    others = [Visitor(), Visitor(outsider)]

    def seen():
        return [main_of(client.get(address)) for client in others for address in (PAGE, "/rankings/")]

    before = seen()
    hidden = start(owner, "ANN Bob Zed", visibility)
    seats.join(rival, seats.invite(hidden, plays=False))
    play(hidden, "Bob", "ANN")
    play(hidden, "Zed", "Bob")
    play(start(owner, visibility=visibility, game="scout-team"), "Ann", "Bob")
    assert points(rival) == by_the_library("ANN Bob", "Bob ANN", "Zed Bob")
    assert seen() == before

    services.describe(hidden, "Ladder", "public")
    assert points(None) == points(rival)
    services.describe(hidden, "Ladder", visibility)
    assert seen() == before
    seats.remove(hidden, seat(hidden, "rival").pk)
    assert points(rival) == by_the_library("Ann Bob")


def test_an_account_is_one_player_and_never_a_seat_of_the_same_name(owner):
    first, second = start(owner, plays=True), start(owner, plays=True)
    seats.change(second, seat(second, "owner").pk, "Ace")
    seats.add_players(second, ["owner"])
    play(first, "owner", "Ann")
    play(second, "Ace", "owner")
    assert points(owner) == by_the_library("Ace Ann", "Ace owner")
    assert club.ranking_of(club.open_to(owner)[GAME]).place_of(owner).record == (2, 0, 0)
    assert club.open_to(None) == {}


def test_a_seats_games_go_with_it_when_it_is_handed_over_and_stay_when_the_account_closes(owner, rival):
    request = start(owner)
    play(request, "Ann", "Bob")
    before = points(owner)
    seats.join(rival, seats.invite(request, seat=seat(request, "Ann").pk))
    assert ranking(owner).place_of(rival).record == (1, 0, 0)
    rival.delete()
    assert points(owner) == before
    assert [place.player for place in ranking(owner).places] == [None, None]


def test_an_imported_copy_adds_only_the_games_that_are_its_own(owner, rival):
    original = start(owner)
    first = play(original, "Ann", "Bob")
    play(original, "Bob", "Cat")
    copy = Request(import_campaign(rival, export(original), "copy"), rival)
    assert points(rival) == points(owner) == by_the_library("Ann Bob", "Bob Cat")

    services.describe(copy, "Copy", "public")
    play(original, "Cat", "Ann")
    play(copy, "Ann", "Cat")
    assert points(owner) == by_the_library("Ann Bob", "Bob Cat", "Cat Ann", "Ann Cat")
    matches.void(original, first.pk)
    assert points(owner) == by_the_library("Bob Cat", "Cat Ann", "Ann Cat")
    assert sum(mission.games for mission in ranking(owner).rates.missions) == 3
    assert points(rival) == by_the_library("Ann Bob", "Bob Cat", "Ann Cat")


def test_a_results_sheet_is_rated_by_round_and_counts_for_no_mission(owner, me):
    request = open_league(owner, 0, GAME)
    assert points(owner) == {}
    sheet = "round,player,opponent,result\n2,Bob,Cat,win\n1,Ann,Bob,win\n"
    me.send(url("league-import", request.campaign), request.campaign, text=sheet, apply="1")
    assert points(owner) == by_the_library("Ann Bob", "Bob Cat")
    assert ranking(owner).rates.missions == []


def test_the_page_marks_the_viewer_and_gives_win_rates_with_their_games(owner, me):
    request = start(owner, "<b>Ann</b> Bob", plays=True)
    for name, faction in [("owner", "Orks"), ("<b>Ann</b>", "<i>Elves</i>")]:
        seats.enlist(request, seat(request, name).pk, sample(GAME, "Team").but(faction=faction))
    scenario = next(each for each in request.campaign.rules.play.for_two if each.roles)
    games = [play(request, "owner", "<b>Ann</b>", result, scenario.slug) for result in ["win"] * 4 + ["draw"]]
    play(request, "Bob", "<b>Ann</b>", "loss", scenario.slug)

    page = me.get(PAGE).content.decode()
    assert re.search(
        r'<tr id="me"[^>]*><td><span class="medal">1</span></td><th scope="row"><a [^>]*>owner', page
    )
    assert "<b>Ann" not in page and "<i>Elves" not in page
    text = me.text("/rankings/")
    assert "From 6 games in 1 campaign" in text
    assert "Rank 1 of 2" in text
    assert "Provisional: fewer than 5 games – Bob 1 game · no account 0–0–1" in text
    assert "<i>Elves</i> 6 games 17% Orks 5 games 80%" in text
    assert f"{scenario.name} 6 games, 1 drawn" in text
    assert "You 5 games 80%" in text
    rules = request.campaign.rules.play
    winners = [
        rules.role(game.prepared, game.result.winner)
        for game in request.campaign.matches.exclude(pk=games[-1].pk)
    ]
    assert f"Attacker 6 games {round(100 * winners.count('Attacker') / 6)}%" in text


def test_a_faction_from_a_games_own_lists_has_its_name(owner):
    request = start(owner, game="ien")
    seats.enlist(request, seat(request, "Ann").pk, sample("ien", "Retinue"))
    play(request, "Ann", "Bob")
    [(name, record)] = ranking(owner, "ien").rates.factions
    assert "Inquisit" in name and record == (1, 0, 0)


def test_a_damaged_game_is_left_out_and_logged(owner, caplog):
    request = start(owner)
    damaged = play(request, "Ann", "Bob")
    play(request, "Bob", "Cat")
    request.campaign.matches.filter(pk=damaged.pk).update(score={"winner": "nobody"})
    assert points(owner) == by_the_library("Bob Cat")
    assert f"Game {damaged.pk} cannot be read" in caplog.text


def test_an_empty_ranking_says_how_to_begin_and_is_linked(owner, me):
    assert "first confirmed result" in me.text("/rankings/")
    assert "Sign in to see" in Visitor().text(PAGE + "?page=x")
    assert me.get("/rankings/chess/").status_code == 404
    assert all('href="/rankings/"' in main_of(client.get("/")) for client in (me, Visitor()))
    assert f'href="{PAGE}"' in me.get(start(owner).campaign.get_absolute_url()).content.decode()


@pytest.mark.parametrize("campaigns", [1, 4])
def test_queries_do_not_grow_with_the_club(owner, me, campaigns):
    for _ in range(campaigns):
        request = start(owner)
        play(request, "Ann", "Bob")
    me.get(PAGE)
    assert me.queries(PAGE) == 3
    play(request, "Bob", "Cat")
    assert me.queries(PAGE) == 5


def test_a_game_voided_unplayed_and_then_amended_keeps_its_mission(owner):
    request = start(owner)
    game = play(request, "Ann", "Bob", result=None)
    matches.void(request, game.pk)
    matches.amend(request, game.pk, {"result": "win"})
    assert [each.battle.mission for each in ranking(owner).games] == [GAMES[GAME].play.title(game.prepared)]


@pytest.mark.parametrize("slug", [slug for slug, game in GAMES.items() if game.play.for_two])
def test_the_raw_reading_agrees_with_setup_and_score(owner, slug, caplog):
    """The rankings read stored JSON by its keys and skip what they cannot read, so a renamed field must fail here."""
    request = start(owner, game=slug)
    game = play(request, "Ann", "Bob")
    rules = GAMES[slug].play
    rows = request.campaign.matches.filter(pk=game.pk)

    def read(setup, score):
        rows.update(setup=setup.plain(), score=score.plain())
        return played_in(request.campaign).settled[game.pk].result

    for scenario in rules.for_two:
        rolled = rules.prepare(Dice(1), "test", scenario.slug)
        named = rolled.but(choices={**rolled.choices, MISSION_NAME: "Named"})
        setups = (rolled.but(first=0), rolled.but(first=1), named.but(kept=None))
        for setup, winner in zip(setups, (0, 1, None), strict=True):
            _, battle = read(setup, Score(winner=winner))
            roles = (rules.role(setup, 0), rules.role(setup, 1))
            assert battle == (rules.title(setup), roles, ("", ""), winner)

    assert read(rolled.but(other="Our own"), Score())[1].mission == "Our own"
    assert read(rolled, Score(winner=0, walkover=True)) is None
    assert read(rolled, Score(double_loss=True)) is None
    assert "cannot be read" not in caplog.text
