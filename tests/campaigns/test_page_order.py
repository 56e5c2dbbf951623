"""A campaign's pages lead with people and results, and fold away what only an organiser or a dispute needs."""

import re

import pytest

from campaigns import services
from campaigns.matches import casualties, deeds
from campaigns.matches import services as matches
from campaigns.models import Match
from rules.deeds import Deeds
from tests.support import Visitor, open_league, open_war, play_round, url, words
from tests.veterans.league import League


@pytest.fixture
def league(owner, rival, outsider):
    """Ann is `rival`, and Bob `outsider`."""
    return League(owner, rival, outsider, visibility="public")


def main(response):
    return response.text.partition("<main")[2]


def unfolded(response):
    return re.sub(r"<details(?![^>]* open).*?</details>", "", main(response), flags=re.DOTALL)


def in_order(text, *parts):
    return sorted(parts, key=text.index) == list(parts)


def test_the_viewers_row_is_marked_and_names_their_team(league, rival):
    league.play()
    for route in ("campaign", "league-standings"):
        [row] = re.findall(r'<tr id="me".*?</tr>', main(Visitor(rival).get(url(route, league.campaign))))
        assert "Ann" in row and "Ann&#x27;s army" in row
        assert 'id="me"' not in main(Visitor().get(url(route, league.campaign)))


def test_the_overview_goes_from_the_step_to_the_standings_the_veterans_and_the_news(league, rival):
    league.play(kills=2)
    league.pair()
    page = main(Visitor(rival).get(league.campaign.get_absolute_url()))
    assert in_order(page, "Play Bob", 'id="standings"', 'class="famous"', league.page(), 'id="news"')


def test_the_standings_have_the_race_and_fold_their_ties(owner):
    request = open_league(owner, 4)
    play_round(request), play_round(request)
    page = Visitor(owner).get(url("league-standings", request.campaign))
    assert in_order(main(page), 'class="portrait', "Tie-breakers", "The race", "data-print")
    assert "What keeps each above" in main(page) and "What keeps each above" not in unfolded(page)


def test_a_pairings_reason_is_folded_and_slips_are_for_members(league, rival):
    game = league.pair()
    Match.objects.update(note="Paired <down>.")
    for address in (url("league-games", league.campaign), game.get_absolute_url()):
        page = Visitor().get(address)
        assert "Paired &lt;down&gt;." in main(page) and "Paired" not in unfolded(page)
    assert "Result slips" not in Visitor().text(url("league-games", league.campaign))
    assert "Result slips" in Visitor(rival).text(url("league-games", league.campaign))


def test_a_report_shows_its_score_how_a_figure_fell_and_who_must_confirm(league, rival, outsider):
    game = league.pair()
    matches.report(league.ann, game.pk, {"result": "win", "vp_0": 9, "vp_1": 6}, overrule=True)
    casualties.record(league.ann, game.pk, {0: league.keys[:1]})
    deeds.record(league.ann, game.pk, {0: [Deeds(key=league.keys[0], how="Held the <gate>")]})
    page = Visitor(rival).get(game.get_absolute_url())
    assert re.findall(r"<h1>(.*?)</h1>", page.text) == ["Ann v Bob"]
    told = ["Ann won", "9–6 victory points", "once Bob confirms it", "Ann's casualties: 1", "Held the <gate>"]
    assert in_order(words(page), *told, "Correct it")
    assert "It counts once you confirm it." in Visitor(outsider).text(game.get_absolute_url())
    calendar = Visitor(rival).text(url("league-season", league.campaign))
    assert "Ann v Bob Unconfirmed" in calendar and "Ann won" not in calendar


def test_people_have_their_teams_and_the_records_that_count(league):
    for result in ("win", "win", "draw"):
        league.play(result)
    matches.void(league.organiser, league.play("loss").pk)
    matches.report(league.bob, league.pair().pk, {"result": "loss"}, overrule=True)
    people = Visitor().text(url("people", league.campaign))
    assert "Ann Ann's army 2–1–0" in people and "Bob Bob's army 0–1–2" in people
    assert "Won 2 Drawn 1 Lost 0" in Visitor().text(url("seat", league.campaign, league.seat.pk))


def test_pictures_and_records_cost_no_more_queries_in_a_bigger_league(owner):
    counts = []
    for players in (4, 24):
        request, me = open_league(owner, players), Visitor(owner)
        play_round(request)
        me.get("/")
        counts.append([me.queries(url(route, request.campaign)) for route in ("people", "league-standings")])
    assert counts[0] == counts[1] and max(counts[0]) <= 8


def test_a_seats_page_leads_with_its_team_and_folds_the_ways_out(league, rival):
    league.play()
    page = Visitor(rival).get(url("seat", league.campaign, league.seat.pk))
    assert in_order(main(page), "Ann&#x27;s army", 'class="figure', "Head to head", "Drop out", "Leave")
    assert not any(control in unfolded(page) for control in ("Drop out", "Leave", "Replace the roster"))
    assert "Manage this seat" not in Visitor().text(url("seat", league.campaign, league.seat.pk))


def test_a_finished_league_pictures_its_winner(owner):
    request = open_league(owner, 2, rounds=1)
    [game] = play_round(request)
    page = main(Visitor(owner).get(request.campaign.get_absolute_url()))
    assert in_order(
        page, "card champion", 'class="portrait', f"{game.home} wins", "won 1, drew 0", 'id="standings"'
    )


def test_a_wars_squads_have_emblems(owner, rival):
    request = open_war(owner, rival)
    services.describe(request, "War", "public")
    squads = main(Visitor().get(request.campaign.get_absolute_url())).partition("The squads")[2]
    assert squads.count('class="portrait medium') == 2


def test_a_confirmed_result_tells_its_players_who_can_correct_it(league, me, rival, outsider):
    game = league.pair()
    address, advice = game.get_absolute_url(), "ask an organiser to correct it"
    matches.report(league.ann, game.pk, {"result": "win"}, overrule=True)
    assert advice not in Visitor(rival).text(address)
    Visitor(outsider).send(url("match-confirm", league.campaign, game.pk), league.campaign)
    assert advice in Visitor(rival).text(address)
    assert advice not in me.text(address)
