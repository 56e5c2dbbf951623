"""Experience and injuries in No Rest for the Weary (ruling V7) and in a solo campaign (ruling V8)."""

import pytest

from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.matches import casualties
from campaigns.matches import services as matches
from campaigns.matches.fielding import for_next_game
from campaigns.seats import services as seats
from formats.no_rest import services as no_rest
from formats.no_rest.war import war_of
from formats.solo import services as solo
from formats.solo import store
from rules.recon_squad import specialists
from rules.values import RuleError
from tests.support import Visitor, open_solo, open_war, url
from tests.veterans.seasoned import DAMAGED_EYE, KILLED, LAID_UP, roll, team
from veterans.experience import editing, rolling

SHAKEN = 31


def test_a_dead_specialists_trait_dies_with_it(owner, rival):
    request = open_war(owner, rival)
    campaign = request.campaign
    editing.turn_on(request)
    no_rest.begin(request)
    game = campaign.matches.get()
    matches.amend(request, game.pk, {"result": "win"})
    campaign.refresh_from_db()

    def roster():
        war = war_of(campaign)
        return war.roster(war.snapshot.seats[game.home_id])

    number, traits = next(iter(specialists.openings(roster()).items()))
    key = roster().figures[number - 1].key
    no_rest.designate(request, game.home_id, number, traits[0])
    plain = next(figure.key for figure in roster().figures if not figure.traits)
    casualties.record(request, game.pk, {0: [key, plain]})
    roll(request, game.home, KILLED, KILLED)
    rolling.recruit(request, game.home_id)

    openings = specialists.openings(roster())
    assert not any(roster().figures[each - 1].is_dead for each in openings)
    assert traits[0].name not in {trait.name for offered in openings.values() for trait in offered}
    recruit = for_next_game(campaign.seats.get(pk=game.home_id)).figures[number - 1]
    assert (recruit.key != key, recruit.traits) == (True, ())
    no_rest.designate(request, game.home_id, number, openings[number][0])
    assert for_next_game(campaign.seats.get(pk=game.home_id)).figures[number - 1].traits == (
        openings[number][0],
    )
    assert traits[0].name not in Visitor(owner).text(url("seat", campaign, game.home_id))


@pytest.fixture
def case(owner):
    request = open_solo(owner)
    editing.turn_on(request)
    return request


def mission(request, *fallen):
    """Returns the figures that went, by number."""
    solo.draw(request, chosen="no-stone-unturned")
    solo.roll_here(request)
    sortie = store.load(request.campaign).sortie
    blank = {"yes": False, "count": 0}
    solo.report(
        request, {question.key: blank.get(question.kind) for question in sortie.spec.questions}, fallen
    )
    return {member.number: member.figure for member in sortie.fielded}


def test_the_fate_roll_alone_kills_and_the_leader_always_goes(case, rival):
    seat = case.campaign.seats.get()
    mission(case, 1, 2, 3, 4)
    assert not any(each.career.owed for each in team(case.campaign, seat).veterans)
    solo.settle_fates(case, [6, 6, 1, 6])
    seats.join(rival, seats.invite(case))
    assert "Roll for your figures" in Visitor(rival).text(url("solo-camp", case.campaign))
    roll(Request(case.campaign, rival), seat, LAID_UP, KILLED, DAMAGED_EYE)
    page = Visitor(rival).text(url("experience-team", case.campaign, seat.pk))
    assert "Interrogator (no. 2) 11 At death's door" in page
    assert "(no. 4) 23 Damaged eye" in page
    assert "Damaged eye (−1 SV)" in Visitor(rival).text(url("campaign", case.campaign))
    assert "Damaged eye (−1 SV)" in Visitor(rival).text(url("experience-cards", case.campaign, seat.pk))

    second = mission(case)
    assert list(second) == [1, 4, 5, 6]
    assert (second[4].stats["SV"], second[5].stats["SV"]) == ("+1", "+2")
    assert second[1].is_fit
    assert store.load(case.campaign).member(4).figure.stats["SV"] == "+2"
    assert list(mission(case)) == [1, 2, 4, 5, 6]


def test_the_fate_roll_uses_the_grit_of_the_day_and_an_overruled_fate_lapses_the_injury(case):
    seat = case.campaign.seats.get()
    grit = int(mission(case, 4)[4].stats["Grit"][0])
    solo.settle_fates(case, [grit])
    roll(case, seat, SHAKEN)
    solo.overrule_fate(case, 4)
    assert "“Shaken” lapses" in case.campaign.journal.latest("number").text
    campaigns.undo(case)

    mission(case, 4)
    solo.settle_fates(case, [grit])
    assert [member.number for member in store.load(case.campaign).lost] == [4]


def test_the_recovering_cannot_be_picked(case, me):
    mission(case, 2)
    solo.settle_fates(case, [6])
    roll(case, case.campaign.seats.get(), LAID_UP)
    solo.draw(case, chosen="the-light-of-the-emperor")
    assert "Interrogator" not in me.text(url("solo-muster", case.campaign))
    with pytest.raises(RuleError, match=r"Still recovering: 2\. Interrogator"):
        solo.muster(case, [2])
    solo.muster(case, [4])
    assert all(each.figure.is_fit for each in team(case.campaign, case.campaign.seats.get()).veterans)


def test_the_recovering_sit_out_the_mission_that_is_played_instead(case):
    mission(case, 2)
    solo.settle_fates(case, [6])
    roll(case, case.campaign.seats.get(), LAID_UP)
    solo.draw(case, chosen="ambushed")
    solo.play_instead(case, "traitors-gate")
    assert 2 not in [member.number for member in store.load(case.campaign).sortie.fielded]
    assert all(each.figure.is_fit for each in team(case.campaign, case.campaign.seats.get()).veterans)


def test_the_retinue_keeps_its_experience_if_its_first_player_goes(case, owner, rival):
    first = case.campaign.seats.get()
    mission(case, 4)
    solo.settle_fates(case, [6])
    roll(case, first, DAMAGED_EYE)
    seats.join(rival, seats.invite(case))
    owner.delete()
    solo.remove_friend(Request(case.campaign, rival), first.pk)
    assert "Damaged eye (−1 SV)" in Visitor(rival).text(url("campaign", case.campaign))
