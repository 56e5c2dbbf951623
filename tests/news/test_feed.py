"""A campaign's news: what it tells, that it follows the facts, and what it keeps to itself."""

import pytest

from campaigns import services as campaigns
from campaigns.matches import services as matches
from campaigns.reports import services as reports
from campaigns.seats import services as seats
from club.news import keeping, tasks, telling, views
from club.news.models import KeptNews
from formats.league import rounds
from formats.league import services as leagues
from formats.no_rest import services as no_rest
from formats.solo import services as solo
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rosters.demo import sample
from rules.news import company, result_headline, team_name
from rules.play import Score
from rules.recon_squad.specialists import openings
from stored.edition import EDITION
from tests.pictures.support import flag, give_portrait
from tests.site.world import STRATAGEM
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url

HEADINGS = "round,player,opponent,player_vp,opponent_vp\n"


def items(campaign):
    """Newest first, as its page has them."""
    campaign.refresh_from_db()
    return keeping.parsed(keeping.lines_in(keeping.news_of(campaign, whole=True).items))


def headlines(campaign, *kinds):
    return [item.headline for item in items(campaign) if not kinds or item.kind in kinds]


def from_sheet(me, owner, rows, **settings):
    campaign = open_league(owner, 0, **settings).campaign
    me.send(url("league-import", campaign), campaign, text=HEADINGS + rows, apply="")
    return campaign


@pytest.mark.parametrize(
    ("score", "graded", "told"),
    [
        (Score(winner=0), True, "Ada broke Bo"),
        (Score(winner=1, major=False), True, "Bo edged out Ada"),
        (Score(winner=0, vp=(9, 2)), False, "Ada broke Bo"),
        (Score(winner=0, vp=(9, 6)), False, "Ada beat Bo"),
        (Score(winner=1, vp=(8, 9)), False, "Bo edged out Ada"),
        (Score(), False, "Ada and Bo fought to a standstill"),
        (Score(winner=1, walkover=True), False, "Ada left the field to Bo"),
    ],
)
def test_a_headline_says_how_close_it_was(score, graded, told):
    assert result_headline(score, ("Ada", "Bo"), graded=graded, upset=False, turn=0) == told


@pytest.mark.parametrize(
    ("player", "roster", "told"),
    [
        ("Ada", "The Wardens", "Ada's Wardens"),
        ("Gus", "Reavers", "Gus's Reavers"),
        ("Ada", "", "Ada"),
        ("Ada", "ada", "Ada"),
        ("Grey Lancers", "Grey Lancers's list", "Grey Lancers"),
        ("Ada", "Ada’s Wardens", "Ada’s Wardens"),
        ("Ada", "The Sons of Ada", "The Sons of Ada"),
        ("Ada", "Adamant Guard", "Ada's Adamant Guard"),
        ("Ada", "Grimm's Raiders", "Grimm's Raiders (Ada)"),
        ("Ada", "The Kings' Own", "The Kings' Own (Ada)"),
        ("O'Shea", "T'au Sept", "O'Shea's T'au Sept"),
        ("Ada's Dune Wolves", "Ada's Dune Wolves's list", "Ada's Dune Wolves"),
        ("Ada's Dune Wolves", "Outriders", "Ada's Dune Wolves"),
        ("Ada (Dune Wolves)", "Dune Wolves", "Ada (Dune Wolves)"),
    ],
)
def test_a_side_is_named_for_its_player_and_roster(player, roster, told):
    assert company(player, roster) == told


@pytest.mark.parametrize(
    ("roster", "shown"),
    [("IRON WAKE", ""), ("Iron Wake’s list", ""), ("Iron Wake II", "Iron Wake II"), ("", "")],
)
def test_a_roster_is_named_beside_its_player_only_if_that_says_more(roster, shown):
    assert team_name("Iron Wake", roster) == shown


def test_a_result_is_told_once_confirmed_and_follows_corrections_voids_and_undo(owner, me):
    league = open_league(owner, 2, kind="open")
    campaign = league.campaign
    first, second = campaign.seats.filter(plays=True).order_by("pk")
    seats.enlist(league, first.pk, sample("legion-recon", "The <Wardens>"))
    game = leagues.log_game(league, first.pk, second.pk)
    assert headlines(campaign) == []

    leagues.enter_results(league, {game.pk: {"result": "win"}})
    mission = campaign.rules.play.title(game.prepared)
    won = ["P1 took an early lead", "P1's <Wardens> overcame P2"]
    assert [item.mission for item in items(campaign)] == ["", mission]
    assert headlines(campaign) == won
    for page in ("campaign", "news"):
        assert won[1] in me.text(url(page, campaign))

    matches.amend(league, game.pk, {"result": "loss"})
    assert headlines(campaign) == ["P2 took an early lead", "P2 overcame P1's <Wardens>"]
    matches.void(league, game.pk)
    assert headlines(campaign) == []
    campaigns.undo(league)
    campaigns.undo(league)
    assert headlines(campaign) == won


def test_a_league_tells_its_upsets_leaders_and_champion(me, owner):
    rows = """1,Ada,Bo,9,1
1,Cy,Di,3,2
2,Ada,Cy,3,2
2,Bo,Di,3,2
3,Di,Ada,3,2
3,Bo,Cy,3,2
4,Bo,Ada,3,2
4,Cy,Di,3,2
"""
    campaign = from_sheet(me, owner, rows, rounds=4, cut=0)
    [upset] = [item for item in items(campaign) if item.kind == "upset"]
    assert upset.headline == "Di toppled Ada"
    assert upset.detail == "Di went in 6 points behind. Victory points 3–2."
    assert headlines(campaign, "leader") == ["Bo took the lead from Ada", "Ada took an early lead"]
    assert headlines(campaign)[0] == "Bo won Secret league"
    assert keeping.news_of(campaign).standing == "Champion: Bo"


def test_no_one_leads_after_half_a_round_and_a_draft_is_no_news(owner):
    league = open_league(owner, 5)
    round = rounds.pair(league)
    assert headlines(league.campaign) == []
    rounds.publish(league)
    first, second = round.matches.exclude(away=None)
    leagues.enter_results(league, {first.pk: {"result": "win"}})
    assert [item.kind for item in items(league.campaign)] == ["result"]
    leagues.enter_results(league, {second.pk: {"result": "win"}})
    told = items(league.campaign)
    assert [item.kind for item in told] == ["leader", "result", "result"]
    rounds.pair(league)
    assert items(league.campaign) == told


def test_a_war_tells_its_specialists_its_turn_and_its_verdict_but_no_stratagem(owner, rival):
    war = open_war(owner, rival, games=2)
    campaign = war.campaign
    home = campaign.seats.get(player=owner)

    def fight(aspect, sheet):
        no_rest.begin(war, aspect)
        game = campaign.matches.latest("pk")
        no_rest.pick(war, game.pk, 0, STRATAGEM)
        assert STRATAGEM not in str(items(campaign))
        matches.amend(war, game.pk, sheet)
        return game

    first = fight("combat", {"result": "minor win"})
    figure, traits = min(openings(home.enlisted.value).items())
    no_rest.designate(war, home.pk, figure, traits[0])
    [result] = items(campaign)
    assert [line.text.startswith("Specialist: ") for line in result.lines] == [True]
    fight("combat", {"result": "loss"})
    assert headlines(campaign, "leader") == ["The war turned in favour of rival"]
    assert items(campaign)[0].kind == "ending"

    matches.void(war, first.pk)
    assert [item.kind for item in items(campaign)] == ["result"]


def test_a_solo_death_is_told_with_its_portrait_and_no_other_can_be_fetched(owner):
    case = open_solo(owner, visibility="public")
    campaign = case.campaign
    solo.draw(case, [5])
    solo.roll_here(case)
    assert headlines(campaign) == []
    solo.report(case, {"interrogated": True}, [6], "")
    solo.settle_fates(case, [1])
    result, death = items(campaign)
    assert result.mission == "A Pleasant Little Chat" and result.when
    assert (death.kind, death.headline) == ("death", "Death-cult Assassin is dead")

    face, stranger = death.face, Visitor()
    assert stranger.get(face)["Content-Type"] == "image/svg+xml"
    key = face.split("/")[-2]
    give_portrait(owner, key)
    give_portrait(owner, "elsewhere")
    assert stranger.get(face)["Content-Type"] == "image/jpeg"
    unshown = face.replace(key, "elsewhere")
    assert stranger.get(unshown)["Content-Type"] == "image/svg+xml"
    reports.write(case, None, unshown, unshown)  # words that spell its address do not put it in the news
    assert unshown in headlines(campaign)
    assert stranger.get(unshown)["Content-Type"] == "image/svg+xml"

    solo.overrule_fate(case, 6)
    assert headlines(campaign, "death") == []


def test_news_that_waited_for_service_records_is_finished_by_the_sweep(owner, monkeypatch):
    case = open_solo(owner)
    solo.draw(case, [5])
    solo.roll_here(case)
    solo.report(case, {"interrogated": True}, [4, 5], "")
    with monkeypatch.context() as too_many:
        too_many.setattr("veterans.keeping.SEATS_AT_ONCE", 0)
        solo.settle_fates(case, [1, 1])
    assert headlines(case.campaign, "death") == [] and keeping.behind() == [case.campaign.pk]
    tasks.tell_news(case.campaign.pk)
    [obituary] = [item for item in items(case.campaign) if item.kind == "death"]
    assert obituary.headline.endswith(" are dead") and len(obituary.lines) == 2
    assert keeping.behind() == []


def test_a_big_campaigns_results_wait_for_the_sweep_and_nothing_else_does(owner, monkeypatch):
    monkeypatch.setattr(keeping, "MANY_SEATS", 3)
    league = open_league(owner, 4)
    play_round(league)
    assert headlines(league.campaign, "result") == [] and keeping.behind() == [league.campaign.pk]
    tasks.tell_news(league.campaign.pk)
    assert len(headlines(league.campaign, "result")) == 2 and keeping.behind() == []
    reports.write(league, None, "Our game", "It was close.", [])
    assert headlines(league.campaign, "report") == ["Our game"]


def test_a_report_is_told_with_its_opening_and_photo(owner, me):
    league = open_league(owner, 2)
    body = "# Dawn\n\nIt was **close**, <b>very</b>.\n\n" + "On and on. " * 50
    reports.write(league, None, "Our\u2028game", body, [flag()])
    [item] = items(league.campaign)
    assert item.detail.startswith("It was close, <b>very</b>. On and on.") and item.detail.endswith("…")
    assert "<b>very" not in me.get(url("news", league.campaign)).text
    assert me.get(item.photo)["Content-Type"] == "image/jpeg"
    assert "Dawn" in me.text(item.url)
    reports.delete(league, league.campaign.reports.get().pk)
    assert items(league.campaign) == []


def test_old_and_imported_campaigns_have_their_news(owner, rival, me):
    league = open_league(owner, 4)
    play_round(league)
    told = headlines(league.campaign)
    assert len(told) == 3
    assert headlines(import_campaign(rival, export(league), "copy")) == told

    KeptNews.objects.all().delete()
    assert told[0] in me.text(url("campaign", league.campaign))
    KeptNews.objects.update(edition="old")
    for pk in keeping.behind():
        tasks.tell_news(pk)
    assert set(KeptNews.objects.values_list("edition", flat=True)) == {EDITION}


def test_the_news_is_paged_and_costs_one_query_on_a_first_visit(owner, me):
    league = open_league(owner, 24)
    for _ in range(2):
        play_round(league)
    address = url("news", league.campaign)
    assert me.queries(address) == me.queries(url("story", league.campaign)) + 1
    pages = [me.get(address, {"page": number}).context["items"] for number in (1, 2)]
    assert len(pages[0]) == 20 and pages[0] + pages[1] == items(league.campaign)


def test_the_last_page_of_long_news_says_how_far_back_it_goes(owner, me, monkeypatch):
    league = open_league(owner, 2)
    address = url("news", league.campaign)
    for module in (telling, views):
        monkeypatch.setattr(module, "MOST_REPORTS", 2)
    reports.write(league, None, "First", "")
    assert "Anything older" not in me.text(address)
    for title in ("Second", "Third"):
        reports.write(league, None, title, "")
    assert headlines(league.campaign) == ["Third", "Second"]
    assert "the latest 300 games and 2 reports" in me.text(address)
