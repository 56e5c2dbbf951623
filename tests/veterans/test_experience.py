"""Experience and injuries in a league: earning, rolling, correcting and undoing (rulings V1 to V7)."""

import io
import random
import re
from contextlib import suppress

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from pypdf import PdfReader

from alerts.news import news
from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.formats import format_of
from campaigns.matches import casualties, deeds
from campaigns.matches import services as matches
from campaigns.matches.briefings import briefing_of
from campaigns.models import Campaign, Match
from campaigns.seats import services as seats
from formats.league import next_season, requisition
from rules.deeds import Deeds
from rules.experience.tables import Row
from rules.service import Kind
from rules.values import RuleError
from tests.support import Visitor, snapshot, url, words
from tests.veterans.seasoned import (
    CHEST_WOUND,
    DAMAGED_EYE,
    DRILL,
    KILLED,
    LAID_UP,
    League,
    roll,
    roster_for,
    team,
)
from veterans.experience import editing, rolling, telling
from veterans.experience.models import Mark
from veterans.outings import outings_of


@pytest.fixture
def league(owner, rival):
    return League(owner, rival)


def give(league, key, xp):
    rolling.give_xp(league.request, league.home.pk, key, xp, "Heroics")


def test_it_is_off_until_it_is_turned_on_and_then_costs_no_query(owner, rival):
    league = League(owner, rival, on=False)
    played = league.play("h2")
    pages = ["/", url("campaign", league.campaign), url("seat", league.campaign, league.home.pk)]
    with CaptureQueriesContext(connection) as seen:
        league.play("h3")
        for page in [*pages, played.get_absolute_url()]:
            Visitor(rival).text(page)
    assert [query for query in seen if "experience_" in query["sql"]] == []


@pytest.mark.parametrize(
    ("game", "stat", "before", "after"),
    [
        ("kill-team", "BS", "4", "3"),
        ("recon-squad", "BS", "4", "3"),
        ("scout-team", "BS", "3+", "4+"),
        ("ien", "SV", "+4", "+3"),
    ],
)
def test_an_injury_changes_later_games_only(owner, rival, game, stat, before, after):
    league = League(owner, rival, game)
    first = league.play("h1")
    league.roll(DAMAGED_EYE)
    second = league.pair()
    assert (league.fielded(first)["h1"].stats[stat], league.fielded(second)["h1"].stats[stat]) == (
        before,
        after,
    )
    assert league.enlisted().figures[0].stats[stat] == before
    assert f"Damaged eye (−1 {stat})" in Visitor(rival).text(second.get_absolute_url())


def test_a_career_tells_an_injury_in_its_history_and_not_in_its_kit(league, rival):
    address = url("experience-team", league.campaign, league.home.pk)
    kits = re.compile(r'<p class="kit">.*?</p>')
    league.play("h1")
    before = kits.findall(Visitor(rival).get(address).text)
    league.roll(DAMAGED_EYE)
    page = Visitor(rival).get(address).text
    assert before
    assert kits.findall(page) == before
    assert "<li><p><b>Damaged eye.</b> −1 BS." in page


def test_a_unit_with_no_stat_line_gets_a_note(owner, rival):
    league = League(owner, rival, "legion-recon")
    league.play("h1", "h2")
    league.roll(21, DAMAGED_EYE)
    fielded = league.fielded(league.pair())
    assert fielded["h1"].gear[-1].name == "Bad leg (−1 Speed)"
    assert "h2" not in fielded  # Legion has no stat for shooting, so it costs a game instead


def test_only_confirmed_games_that_were_played_earn_xp(league):
    reported = league.pair()
    matches.report(league.players, reported.pk, {"result": "win"})
    league.play(result="opponent conceded")
    assert league.veteran("h1").career.xp == 0
    matches.confirm(league.request, reported.pk)
    assert league.veteran("h1").career.xp == 1
    matches.void(league.request, reported.pk)
    assert league.veteran("h1").career.xp == 0


def test_kills_and_objectives_are_xp(league):
    game = league.play()
    deeds.record(league.players, game.pk, {0: [Deeds(key="h1", kills=2, objectives=1, wounds=3)]})
    assert league.veteran("h1").career.xp == 4
    assert [owed.kind for owed in league.veteran("h1").career.owed] == ["advance"]


def test_a_figure_misses_one_game_and_a_walkover_is_not_it(league):
    league.play("h2")
    league.roll(LAID_UP)
    league.play(result="opponent conceded")
    missed = league.play()
    assert "h2" not in league.fielded(missed)
    assert "h2" in league.fielded(league.pair())
    assert (league.veteran("h2").career.xp, league.veteran("h3").career.xp) == (1, 2)
    with pytest.raises(RuleError, match="not in"):
        league.mark(missed, "h2")
    told = telling.mentions(league.campaign, [league.home.pk], outings_of(league.campaign))
    assert [(each.kind, each.game == missed.pk) for each in told] == [
        (Kind.INJURY, False),
        (Kind.MISSED, True),
    ]


def test_the_rest_keep_their_numbers(league, rival):
    league.play("h2", "h4")
    league.roll(KILLED, LAID_UP)
    game = league.pair()
    assert "3, 5–6 3 × Trooper" in Visitor(rival).text(game.get_absolute_url())
    assert "3, 5–6 3 × Trooper" in Visitor(rival).text(url("seat", league.campaign, league.home.pk))
    form = Visitor(rival).text(url("match-report", league.campaign, game.pk))
    assert "3. Trooper 5. Trooper 6. Trooper" in form
    league.play("h5", game=game)
    assert "3, 5–6 3 × Trooper" in Visitor(rival).text(game.get_absolute_url())
    assert game.casualties.get().number == 5
    assert league.veteran("h5").label == "Trooper (no. 5)"
    outings = outings_of(league.campaign, [league.home.pk])
    assert [outing.number for outing in outings if outing.key == "h5"] == [5, 5]


def test_a_late_death_leaves_a_game_under_way_playable(owner, rival):
    league = League(owner, rival, "ien")
    league.play("h2")
    game = league.pair()
    me, table = Visitor(rival), url("match-table", league.campaign, game.pk)
    me.send(table, tap="mark:0-2:out", uid="one")
    assert "Interrogator" in me.text(table)
    league.roll(KILLED)
    me.send(table, tap="mark:0-3:out", uid="two")
    for page in (table, url("match-report", league.campaign, game.pk)):
        me.text(page)
    league.play(game=game)
    fallen = [each.key for each in outings_of(league.campaign) if each.fell and each.game.id == game.pk]
    assert fallen == ["h3"]


def test_a_correction_lapses_a_death_and_undo_brings_it_back(league):
    game = league.play("h2")
    league.roll(KILLED)
    played_without = league.play()
    before = snapshot("experience")

    league.mark(game)
    assert "“Killed” lapses for rival's Trooper." in league.last_entry.text
    assert not league.veteran("h2").figure.is_dead
    assert "h2" not in league.fielded(played_without)
    campaigns.undo(league.request)
    assert snapshot("experience") == before

    league.mark(game)
    league.mark(game, "h2")  # falling again is no new roll
    assert league.veteran("h2").figure.is_dead
    assert Mark.objects.count() == 1


def test_undo_does_not_fish_for_rolls(league):
    league.play("h1", "h2", "h3", "h4")
    rolling.roll(league.players, league.home.pk)
    rolled = {mark.figure_key: mark.value.rolls for mark in Mark.objects.all()}
    assert len({tuple(roll.total for roll in rolls) for rolls in rolled.values()}) > 1
    for _ in range(4):  # the rolls, the casualties, the result and the game itself
        campaigns.undo(league.request)
    league.play("h4", "h2")
    rolling.roll(league.players, league.home.pk)
    assert {mark.figure_key: mark.value.rolls for mark in Mark.objects.all()} == {
        key: rolled[key] for key in ("h2", "h4")
    }


def test_the_preview_of_a_correction_says_what_changes_for_figures(league, me):
    game = league.play("h2")
    league.roll(KILLED)
    page = me.text(url("match-void", league.campaign, game.pk))
    assert "rival's Trooper (no. 2) 1 XP, dead → 0 XP" in page
    assert page.index("rival's Trooper (no. 2)") < page.index("P1's Lieutenant (no. 1)")
    assert league.veteran("h2").figure.is_dead


def test_an_advance_is_chosen_and_outlives_its_table(league, rival):
    league.play()
    give(league, "h1", 2)
    league.roll(DRILL)
    mark = Mark.objects.latest("pk")
    assert "Choose for your figures" in Visitor(rival).text(url("campaign", league.campaign))
    rolling.choose(league.players, league.home.pk, mark.pk, 1)
    rolling.choose(league.players, league.home.pk, mark.pk, 0)
    league.play()
    with pytest.raises(RuleError, match="settled"):
        rolling.choose(league.players, league.home.pk, mark.pk, 1)

    tables = team(league.campaign, league.home).tables
    editing.empty(league.request, "advance")
    editing.set_rules(league.request, tables.rates.but(game=0), (50,), ("d6", "d6"), free_recruits=False)
    stats = league.veteran("h1").figure.stats
    assert (stats["BS"], stats["WS"]) == ("5", "4")


def test_a_figure_that_dies_rolls_no_advance(league):
    league.play("h1")
    give(league, "h1", 2)
    league.roll(KILLED, DRILL)
    assert [mark.value.kind for mark in league.veteran("h1").marks] == ["xp", "injury"]
    heir = [figure for figure in league.fielded(league.pair()).values() if figure.leader]
    assert [figure.points for figure in heir] == [max(each.points for each in league.enlisted().figures[1:])]


def test_the_effective_figure_is_on_every_page_and_outlet(league, rival):
    league.play("h1", "h2")
    league.roll(DAMAGED_EYE, KILLED)
    campaign, seat = league.campaign, league.home.pk
    Campaign.objects.update(visibility="public")
    me = Visitor(rival)
    for route in ("seat", "experience-team", "experience-cards"):
        assert re.search(r"Damaged eye\W+−1 BS", me.text(url(route, campaign, seat)))
    pdf = PdfReader(io.BytesIO(me.get(url("experience-cards-pdf", campaign, seat, "a4")).content))
    assert "Damaged eye" in " ".join(pdf.pages[0].extract_text().split())
    units = me.get(url("api:enlisted", campaign, seat)).json()["units"]
    figures = {figure["key"]: dict(figure["stats"]) for unit in units for figure in unit["figures"]}
    assert figures["h1"]["BS"] == "3"
    assert "h2" not in figures
    table = telling.with_veterans(campaign, format_of(campaign).chronicle(campaign)).tables[-1]
    assert table.rows == (
        ("Lieutenant (no. 1)", "rival", "1", "Damaged eye, −1 BS"),
        ("Trooper (no. 2)", "rival", "1", "dead"),
    )


def test_owed_rolls_are_a_next_step_for_the_player_or_a_guests_organiser(league, me, rival, outsider):
    game = league.play("h2")
    assert "Roll for your figures" in Visitor(rival).text("/")
    assert "Roll for your figures" in Visitor(rival).text(game.get_absolute_url())
    assert "Go to the rolls" not in me.text(game.get_absolute_url())
    league.campaign.refresh_from_db()
    told = [alert for alert in news(league.campaign, timezone.now()).alerts if alert.player_id == rival.pk]
    assert any("Roll for your figures" in f"{alert.title} {alert.detail}" for alert in told)

    rolling.give_xp(league.request, league.away.pk, "a1", 5, "Heroics")
    assert "Roll for P1's figures" in me.text(game.get_absolute_url())
    for request in (league.players, Request(league.campaign, outsider)):
        with pytest.raises(PermissionDenied):
            rolling.roll(request, league.away.pk)


def test_owed_rolls_follow_a_step_of_ones_own_and_come_before_anyone_elses(league, rival):
    league.play("h2")
    game, overview = league.pair(), league.campaign.get_absolute_url()
    page = Visitor(rival).text(overview)
    assert page.index("Play P1") < page.index("Go to the rolls")
    matches.report(league.players, game.pk, {"result": "win"}, overrule=True)
    page = Visitor(rival).text(overview)
    assert page.index("Go to the rolls") < page.index("Waiting for an organiser")


def test_own_dice_that_cannot_be_are_refused_and_a_second_tap_rolls_nothing(league, rival):
    league.play("h1", "h2")
    me, page = Visitor(rival), url("experience-team", league.campaign, league.home.pk)
    refused = me.send(page, league.campaign, **{"h2/injury/round/1/table/1": 70})
    assert "A d66 cannot roll 70" in words(refused)
    assert not Mark.objects.exists()
    data = {"version": league.campaign.version, "h2/injury/round/1/table/1": LAID_UP}
    for _ in range(2):
        assert "Laid up" in words(me.post(page, data, follow=True))
    assert Mark.objects.count() == 2


def test_an_organiser_overrules_a_roll_on_the_record(league, me):
    league.play("h2")
    league.roll(KILLED)
    mark = Mark.objects.get()
    with pytest.raises(PermissionDenied):
        rolling.overrule(league.players, league.home.pk, mark.pk, 7)
    me.send(
        url("experience-overrule", league.campaign, league.home.pk, mark.pk),
        league.campaign,
        row=7,
        reason="Cocked.",
    )
    assert (
        league.last_entry.text == "Overruled a roll for rival's Trooper: Full recovery (was: Killed). Cocked."
    )
    assert "h2" in league.fielded(league.pair())


def test_turning_it_on_late_and_off_again(owner, rival):
    league = League(owner, rival, on=False)
    league.play("h1")
    editing.turn_on(league.request)
    assert league.veteran("h1").career.xp == 0
    league.play("h2")
    league.roll(KILLED)

    editing.turn_off(league.request)
    while_off = league.play()
    assert "h2" in league.fielded(while_off)
    editing.turn_on(league.request)
    assert (league.veteran("h1").career.xp, league.veteran("h2").figure.is_dead) == (1, True)
    assert "h2" in league.fielded(while_off)

    editing.turn_off(league.request)
    editing.turn_on(league.request, count_earlier=True)
    career = league.veteran("h1").career
    assert (career.xp, [owed.kind for owed in career.owed]) == (3, ["injury", "advance"])


def test_rp_buy_nothing_for_the_dead_and_keep_an_advance(league):
    league.play("h1", "h2")
    league.roll(DAMAGED_EYE, KILLED)

    def edited(who, **changes):
        return league.enlisted().with_each_figure(
            lambda _, each: each.but(**changes) if each.key == who else each
        )

    with pytest.raises(RuleError, match="Trooper is dead"):
        requisition.spend(league.request, league.home.pk, edited("h2", points=20), 0, "")
    with pytest.raises(RuleError, match="no place"):
        rolling.recruit(league.players, league.home.pk)
    requisition.spend(league.request, league.home.pk, edited("h2", key="new"), 0, "")
    assert "spent 15 RP" in league.last_entry.text
    fielded = league.fielded(league.pair())
    assert ("new" in fielded, fielded["h1"].stats["BS"]) == (True, "3")


def test_a_team_that_has_lost_everyone_plays_on(league, rival):
    keys = [figure.key for figure in league.enlisted().figures]
    league.play(*keys)
    league.roll(*[KILLED] * len(keys))
    game = league.pair()
    me = Visitor(rival)
    for route, pk in (
        ("match", game.pk),
        ("match-table", game.pk),
        ("match-report", game.pk),
        ("seat", league.home.pk),
    ):
        me.text(url(route, league.campaign, pk))
    me.send(url("experience-recruit", league.campaign, league.home.pk), league.campaign)
    recruits = league.fielded(game)
    assert len(recruits) == len(keys)
    assert not recruits.keys() & set(keys)
    first = next(iter(recruits))
    league.play(first, game=game)
    assert [owed.kind for owed in league.veteran(first).career.owed] == ["injury"]


def test_the_next_season_has_the_tables_and_each_players_own_veterans(league, owner):
    game = league.play()
    casualties.record(league.request, game.pk, {1: ["a1", "a2"]})
    roll(league.request, league.away, CHEST_WOUND, KILLED)
    editing.set_row(league.request, "advance", 0, Row(low=2, high=3, name="Ours"))
    season = next_season.start(league.request, "Next", [league.away.pk]).campaign
    request = Request(season, owner)
    seats.add_players(request, ["Borrower"])
    for seat in season.seats.filter(plays=True):
        seats.enlist(request, seat.pk, roster_for("kill-team", "a"))

    own, borrowed = (team(season, season.seats.get(name=name)) for name in ("P1", "Borrower"))
    assert own.tables.advances.rows[0].name == "Ours"
    lieutenant = own.veteran("a1")
    assert (lieutenant.career.xp, lieutenant.figure.stats["T"], lieutenant.figure.is_fit) == (1, "2", True)
    assert own.veteran("a2").figure.is_dead
    assert borrowed.marks == []


def test_a_campaign_file_carries_it_all(league, me):
    game = league.play("h1", "h2")
    league.roll(DAMAGED_EYE, KILLED)
    file = io.BytesIO(me.get(url("campaign-export", league.campaign)).content)
    file.name = "league.json"
    me.post("/new/import/", {"file": file, "nonce": "one"})
    copy = Campaign.objects.exclude(pk=league.campaign.pk).get()
    seat = copy.seats.get(name="rival")
    assert telling.digest(copy) == telling.digest(league.campaign) != {}
    matches.void(Request(copy, league.request.player), copy.matches.get(table=game.table).pk)
    assert not team(copy, seat).veteran("h2").figure.is_dead


def test_the_table_editor(league, me):
    campaign = league.campaign
    me.send(url("experience-empty", campaign), campaign, kind="injury")
    rules = {"game": 1, "kill": 2, "objective": 0, "win": 1, "advances": "2d6", "injuries": "d6"}
    assert "higher than the one before" in words(
        me.send(url("experience-rules", campaign), campaign, thresholds="5, 5", **rules)
    )
    page = words(me.send(url("experience-rules", campaign), campaign, thresholds="5 10", **rules))
    assert (
        "1 XP for a game, 2 XP for a kill and 1 XP for a win. It rolls for an advance at 5 and 10 XP." in page
    )
    assert "No row has 1–6" in page

    new = url("experience-injury-new", campaign)
    row = {
        "low": 1,
        "high": 4,
        "name": "<b>Mangled",
        "changes_0": "WS -1, Sv -2",
        "text_1": "cannot run",
        "name_1": "Lame",
    }
    for fault, reason in [
        ({"high": 7}, "cannot roll 7"),
        ({"changes_0": "Luck -1"}, "no stat called"),
        ({"dies": "on"}, "The dead miss no game"),
    ]:
        assert reason in words(me.send(new, campaign, **row | fault))
    me.send(new, campaign, **row)
    response = me.send(new, campaign, low=4, high=6, name="Gone", dies="on")
    assert b"<b>Mangled" not in response.content
    assert "−1 WS, −2 Save or Lame (cannot run)." in words(response)
    assert "<b>Mangled and Gone share 4." in words(response)

    league.play("h1")
    league.roll(2)
    rolling.choose(league.players, league.home.pk, Mark.objects.get().pk, 0)
    assert league.veteran("h1").figure.stats["Sv"] == "6+"
    assert (
        "Gone"
        not in words(me.send(url("experience-injury", campaign, 1), campaign, remove="")).split(
            "How it works"
        )[1]
    )
    me.send(url("experience-reset", campaign), campaign)
    assert team(campaign, league.home).tables.injuries.dice == "d66"
    assert league.veteran("h1").figure.stats["Sv"] == "6+"


def test_its_pages_take_no_more_queries_as_a_campaign_grows(league, rival):
    me = Visitor(rival)
    league.play("h1")
    league.roll(DAMAGED_EYE)
    pages = [url("experience", league.campaign)]
    pages += [
        url(route, league.campaign, league.home.pk) for route in ("experience-team", "experience-cards")
    ]
    early = [me.queries(page) for page in pages]
    for key in ("h2", "h3", "h4"):
        league.play(key)
        rolling.roll(league.players, league.home.pk)
    assert [me.queries(page) for page in pages] == early
    assert max(early) <= 8


def test_the_odds_use_the_changed_stats(owner, rival):
    league = League(owner, rival, "ien")
    first = league.play("h4")
    league.roll(DAMAGED_EYE)
    before, after = (
        briefing_of(Match.objects.get(pk=game.pk)).odds[0].rows[0] for game in (first, league.pair())
    )
    # Against one target, its fellow Stormtrooper keeps the old odds, and it gets worse ones of its own.
    assert len(after) == len(before) + 1
    assert set(after) > set(before)


def test_any_run_of_play_and_corrections_undoes_step_by_step(league):
    chance = random.Random(15)
    games = [league.play()]

    def correct():
        game = chance.choice(games)
        league.mark(game, *chance.sample(sorted(league.fielded(game)), 3))

    def tell_kills():
        game = chance.choice(games)
        done = Deeds(key=chance.choice(sorted(league.fielded(game))), kills=chance.randrange(6))
        deeds.record(league.request, game.pk, {0: [done]})

    moves = [
        lambda: games.append(league.play()),
        lambda: rolling.roll(league.players, league.home.pk),
        lambda: rolling.roll(league.players, league.home.pk),
        lambda: matches.void(league.request, chance.choice(games).pk),
        lambda: matches.amend(league.request, chance.choice(games).pk, {"result": "draw"}),
        correct,
        correct,
        correct,
        tell_kills,
    ]
    # The site's dice steer the rest, and differ with a seat's id. So the run opens with a roll that lapses.
    opening = [
        lambda: league.mark(games[0], "h2"),
        lambda: league.roll(KILLED),
        lambda: league.mark(games[0]),
    ]
    states, lapses = {}, set()
    for move in opening + chance.choices(moves, k=27):
        states[league.last_entry.number] = snapshot("experience")
        with suppress(RuleError):  # such as when no roll is owed
            move()
        now = team(league.campaign, league.home)
        for mark in now.marks:
            assert mark.value.lapsed != now.career(mark.figure_key).is_earned(mark.value)
            lapses.add(mark.value.lapsed)
    assert lapses == {True, False}

    while (last := campaigns.undoable(league.campaign).number) > min(states):
        if last in states and last < max(states):
            assert snapshot("experience") == states[last]
        campaigns.undo(league.request)
    assert not Mark.objects.exists()
