"""How advances, injuries and deaths are told: on records, cards, the page of rolls and the memorial."""

import pytest
from django.urls import reverse

from campaigns import services as campaigns
from campaigns.formats import Step
from campaigns.matches import services as matches
from campaigns.models import Campaign
from rosters import services as rosters
from tests.support import Visitor, ready_retinue, url, words
from tests.veterans.seasoned import CHEST_WOUND, DRILL, KILLED, LAID_UP, League, roster_for
from ui.templatetags.components import tags_of
from veterans import histories
from veterans.experience import rolling
from veterans.experience.steps import in_order

LIGHT_FEET = 9  # on the 2d6 (ruling V3)
SCAR = 66  # on the d66 (ruling V4)


@pytest.fixture
def league(owner, rival):
    return League(owner, rival)


def record(league, key):
    return Visitor(league.players.player).text(url("seat-record", league.campaign, league.home.pk, key))


def advances(league, key):
    return histories.of_seats_figure(league.campaign, league.home, key, league.players.player).totals.advances


def test_an_advance_is_told_once_chosen_and_the_same_one_twice_counts_twice(league):
    league.play()
    rolling.give_xp(league.request, league.home.pk, "h1", 6, "Heroics")
    league.roll(LIGHT_FEET, LIGHT_FEET)
    assert "Light feet" not in record(league, "h1")
    assert advances(league, "h1") == 0
    for mark in league.veteran("h1").marks[1:]:
        rolling.choose(league.players, league.home.pk, mark.pk, 0)
    assert advances(league, "h1") == 2
    assert "Quick, +1 Initiative ×2" in record(league, "h1")
    assert league.veteran("h1").figure.gear[-1].name == "Quick ×2 (+2 Initiative)"


def test_an_injury_says_what_it_changes(league):
    league.play("h1", "h2")
    league.roll(CHEST_WOUND, SCAR)
    assert "Chest wound, −1 Toughness, misses 1 game" in record(league, "h1")
    assert "Scarred, +1 Leadership" in record(league, "h2")


def rolls_page(league):
    return url("experience-team", league.campaign, league.home.pk)


def test_an_open_league_numbers_its_games(league, me, rival):
    league.play()
    game = league.play("h2")
    assert "in game 2, rival v P1" in league.last_entry.text
    assert "Your next step Roll for your figures" in Visitor(rival).text(url("campaign", league.campaign))
    assert (
        url("match-after", league.campaign, game.pk)
        in me.get(url("match-amend", league.campaign, game.pk)).text
    )
    assert "fell in game 2" in Visitor(rival).text(rolls_page(league))
    league.roll(KILLED)
    for page in (
        url("memorial", league.campaign),
        url("match-void", league.campaign, game.pk),
        game.get_absolute_url(),
    ):
        assert ("Game 2" in me.text(page), "Round 1" in me.text(page)) == (True, False)


def test_own_dice_leave_the_empty_boxes_owed(league, rival):
    league.play("h2", "h3")
    visitor, page = Visitor(rival), rolls_page(league)
    assert "at least one box" in words(visitor.send(page, league.campaign, own=""))
    visitor.send(page, league.campaign, own="", **{"h2/injury/round/1/table/1": "23"})
    assert [len(league.veteran(key).career.owed) for key in ("h2", "h3")] == [0, 1]
    assert "Damaged eye. −1 BS. Its card now says BS 3." in visitor.text(page)


def test_a_choice_that_is_left_is_the_next_step(league, rival):
    league.play()
    rolling.give_xp(league.request, league.home.pk, "h1", 2, "Heroics")
    league.roll(DRILL)
    page = Visitor(rival).text(rolls_page(league))
    assert "1 choice left" in page
    assert "Dead shot +1 BS: 4 to 5" in page
    rolling.choose(league.players, league.home.pk, league.veteran("h1").marks[-1].pk, 0)
    page = Visitor(rival).text(rolls_page(league))
    assert "choice left" not in page
    assert page.partition("Careers")[2].count("Dead shot") == 1
    # It has done nothing but turn up.
    assert "No names are on the roll yet" in Visitor(rival).text(url("honours", league.campaign))


def test_a_death_leads_to_an_epitaph_and_says_who_leads(league, rival, outsider):
    league.play("h1")
    league.roll(KILLED)
    page = Visitor(rival).text(rolls_page(league))
    assert "Lieutenant (no. 1) is dead" in page
    assert "leads, as the costliest figure" in page
    assert "Leader" not in tags_of(league.veteran("h1").figure)
    campaigns.describe(league.request, "Open league", "public")
    for address in (rolls_page(league), url("memorial", league.campaign)):
        assert "Write an epitaph" in Visitor(rival).text(address)
        assert "Write an epitaph" not in Visitor(outsider).text(address)


def test_a_roster_says_where_a_figure_died_only_to_those_who_may_know(league, rival, outsider):
    roster = rosters.create(rival, roster_for("kill-team", "h"))
    roster.shared = True
    roster.save()
    league.campaign.seats.filter(pk=league.home.pk).update(source=roster.key)
    league.play("h1")
    league.roll(KILLED)
    page = Visitor(rival).text(roster.get_absolute_url())
    assert f"Died in {league.campaign}" in page
    assert f"See them in {league.campaign}" in page
    assert league.campaign.name not in Visitor(outsider).text(roster.get_absolute_url())


def test_a_void_game_is_not_a_game_missed(league):
    league.play("h2")
    league.roll(LAID_UP)
    missed = league.play()
    matches.void(league.request, missed.pk)
    assert not league.veteran("h2").figure.is_fit
    matches.amend(league.request, missed.pk, {"result": "loss"}, "")
    assert league.veteran("h2").figure.is_fit
    matches.amend(league.request, missed.pk, {"result": "opponent conceded"}, "")
    assert not league.veteran("h2").figure.is_fit
    campaigns.undo(league.request)
    assert league.veteran("h2").figure.is_fit


def test_more_kills_than_there_were_enemies_are_asked_about(league, rival):
    game = league.play()
    too_many = len(roster_for("kill-team", "a").figures) + 1
    address, kills = url("match-after", league.campaign, game.pk), {"did0-kills-h1": str(too_many)}
    page = Visitor(rival).send(address, league.campaign, **kills)
    assert f"That is {too_many} kills, against only {too_many - 1} figures." in words(page)
    assert league.veteran("h1").career.totals.kills == 0
    Visitor(rival).send(address, league.campaign, **kills, **{"sure-did0": str(too_many)})
    assert league.veteran("h1").career.totals.kills == too_many


def test_rolls_come_before_a_step_that_can_wait():
    rolls = Step("Roll", "", mine=True)
    owed, optional = Step("Confirm", "", mine=True), Step("Play", "", mine=True, optional=True)
    assert (in_order(owed, rolls).title, in_order(owed, rolls).also) == ("Confirm", rolls)
    assert (in_order(optional, rolls).title, in_order(optional, rolls).also) == ("Roll", optional)


@pytest.mark.parametrize("ticks", [{}, {"experience": "on"}])
def test_a_solo_campaign_can_start_with_experience(owner, me, ticks):
    roster = rosters.create(owner, ready_retinue())
    drawn = me.get(reverse("solo-new")).context
    answers = {field.name: field.value() or "" for name in ("form", "options") for field in drawn[name]}
    me.post(reverse("solo-new"), answers | {"name": "Case", "roster": roster.key} | ticks)
    assert Campaign.objects.get().experience == bool(ticks)


def test_the_form_and_the_result_name_who_can_take_a_roll_back(league, me, rival):
    league.play("h1")
    way_back = "An organiser can undo or overrule a roll, such as a mistyped one. Ask owner."
    assert f"they count at once. {way_back}" in Visitor(rival).text(rolls_page(league))
    league.roll(KILLED)
    page = Visitor(rival).text(rolls_page(league))
    assert "is dead" in page and way_back in page
    assert "you can undo or overrule a roll" in me.text(rolls_page(league))
    assert Visitor(rival).send(url("undo", league.campaign), league.campaign).status_code == 403


def test_a_game_is_missed_once_it_is_reported_and_is_owed_again_if_voided(league):
    league.play("h2")
    league.roll(LAID_UP)
    game = league.pair()
    matches.report(league.players, game.pk, {"result": "win"})
    assert "h2" not in league.fielded(game)
    assert league.veteran("h2").marks[0].value.games_to_miss == 0  # ruling V6
    matches.void(league.request, game.pk)
    assert league.veteran("h2").marks[0].value.games_to_miss == 1
