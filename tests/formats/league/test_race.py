"""The race's chart, and which columns the standings have."""

import random
import re

import pytest

from formats.league import services, summary
from formats.league.chronicle import chronicle
from formats.league.race import race_of
from rules.dice import Dice
from rules.play import Score
from rules.standings import Result, Scoring, places_after, standings
from tests.support import Visitor, open_league, play_round, url
from ui.templatetags.place_chart import place_chart


def test_the_places_after_a_round_are_the_standings_of_that_day():
    dice, players, results = random.Random(1), list(range(1, 13)), []
    for round in range(1, 6):
        order = dice.sample(players, len(players))
        for home, away in zip(order[::2], order[1::2], strict=True):
            results.append(
                Result(round, home, away, Score(winner=dice.choice([0, 1, None]), vp=(dice.randrange(2), 0)))
            )
    places = places_after(range(1, 6), players, results, Scoring(), Dice("lots"))
    for round in range(1, 6):
        then = standings(players, [each for each in results if each.round <= round], Scoring(), Dice("lots"))
        assert [places[row.player][round - 1] for row in then] == players


@pytest.mark.parametrize(("players", "lines"), [(5, 5), (50, 6)])
def test_no_two_lines_share_a_point_and_each_ends_in_its_name(owner, players, lines):
    league = open_league(owner, players)
    for _ in range(3):
        play_round(league)  # every home side wins alike, so scores are as level as can be
    league.campaign.refresh_from_db()
    progress, rows = summary.summary_of(league.campaign)
    last = rows[-1]
    svg = place_chart(race_of(progress, rows, last.seat, is_open=False))
    points = re.findall(r'<text x="(\d+)" y="([\d.]+\.5)">', svg)
    assert len(set(points)) == len(points) == 3 * lines
    names = sorted(re.findall(r'class="name" x="\d+" y="(\d+)">(\w+)', svg), key=lambda found: int(found[0]))
    assert [name for _, name in names] == [row.name for row in rows[: lines - 1]] + [last.name]
    assert (
        svg.count("<rect") == 3 and f">{players}</text>" in svg
    )  # the viewer's squares bear their true place


def test_a_long_open_league_is_drawn_in_a_few_steps_that_end_today(owner, me):
    league = open_league(owner, 2, kind="open")
    first, second = league.campaign.seats.filter(plays=True).order_by("pk")
    for number in range(9):
        game = services.log_game(league, first.pk, second.pk)
        services.enter_results(league, {game.pk: {"result": "win" if number < 4 else "loss"}})
    race = me.get(url("campaign", league.campaign)).context["race"]
    assert (len(race.steps), race.steps[0], race.steps[-1]) == (7, "1", "9")
    assert [(each.name, each.places[0], each.places[-1]) for each in race.runners] == [
        ("P2", 2, 1),
        ("P1", 1, 2),
    ]


@pytest.mark.parametrize(
    ("game", "rows", "is_shown"),
    [
        ("kill-team", "1,Ada,Bo,5,1,90,10", False),
        ("kill-team", "1,Ada,Bo,5,1,90,10\n1,Cy,Di,5,1,40,10", True),  # it alone puts Ada above Cy
        ("legion-recon", "1,Ada,Bo,5,1,0,0", True),
    ],
)
def test_defeated_has_a_column_only_where_it_is_used(owner, me, make_player, game, rows, is_shown):
    campaign = open_league(owner, 0, game).campaign
    headings = "round,player,opponent,player_vp,opponent_vp,player_defeated,opponent_defeated\n"
    me.send(url("league-import", campaign), campaign, text=headings + rows, apply="")
    assert campaign.matches.exists()
    staff = Visitor(make_player("host", is_staff=True, is_superuser=True))
    admin = f"/admin/campaigns/campaign/{campaign.pk}/"
    pages = [me.text(url(name, campaign)) for name in ("campaign", "league-standings")]
    pages += [
        staff.text(f"{admin}standings/"),
        staff.text(f"{admin}change/"),
        chronicle(campaign).tables[0].heads,
    ]
    assert ["Defeated" in page for page in pages] == [is_shown] * 5
    if "Cy" in rows:
        assert all("Points defeated, 90 to 40" in page for page in pages[:4])
        assert "points defeated (the enemy points removed" in pages[1]
