"""The Chief Agent's name, the ending, and a campaign without stat lines."""

import pytest
from pypdf import PdfReader

from campaigns.models import Campaign
from formats.solo import services, store
from formats.solo.chronicle import chronicle
from missions.models import Mission
from outlets.printing.chronicle import make_chronicle
from outlets.printing.keepsakes import with_keepsakes
from rules.companion import Event
from rules.values import RuleError
from tests.formats.solo.test_pages import OPTIONS
from tests.support import Visitor, open_solo, url, words

CHIEF = r"Vrell \1 <i>the Pale"


@pytest.fixture
def solo(owner):
    return open_solo(owner)


def set_options(solo, **options):
    services.set_options(solo, store.load(solo.campaign).options.but(**options))


def finish(solo, slain=True):
    services.draw(solo, chosen="the-reckoning")
    services.report(solo, {"slain": slain})


def honoured(me, solo):
    medals = me.get(url("solo-ending", solo.campaign)).context["honoured"]
    return [(record.member.number, record.in_words) for _, record in medals]


def test_the_start_form_names_the_chief_agent_and_the_options_never_unname_him(me):
    assert "Leave it empty to roll one" in me.text("/new/solo/")
    me.send("/new/solo/", name="Case", roster="chaos", chief="Ossian", **OPTIONS)
    campaign = Campaign.objects.get()
    me.send(url("solo-options", campaign), campaign, chief="", **OPTIONS)
    assert "the Chief Agent, Ossian" in me.text(campaign.get_absolute_url())


@pytest.mark.parametrize(("slain", "told"), [(True, "died on the road"), (False, "is gone")])
def test_the_ending_and_the_chronicle_name_him(me, solo, slain, told):
    set_options(solo, chief=CHIEF)
    finish(solo, slain)
    for route in ("campaign", "solo-ending"):
        assert f"{CHIEF} {told}" in me.text(url(route, solo.campaign))
        assert "<i>the Pale" not in me.get(url(route, solo.campaign)).text
    assert f"{CHIEF} {told}" in chronicle(solo.campaign).chapters[0].paragraphs[1]


def test_without_the_companion_or_a_name_the_ending_goes_by_missions(me, solo):
    set_options(solo, chief="")
    services.draw(solo, [3])
    services.report(solo, {"escorted": True}, fallen=[1, 2])
    services.settle_fates(solo, [1, 6])
    services.promote(solo, 2)
    services.dismiss(solo, 3)
    finish(solo)
    dismissed = chronicle(solo.campaign).sides[-1]
    assert (dismissed.title, [line.number for line in dismissed.lines]) == ("Dismissed", [3])
    assert honoured(me, solo) == [(number, "Won 2 of 2 missions.") for number in (4, 5, 6)]
    page = me.text(url("solo-ending", solo.campaign))
    assert "The Chief Agent died on the road" in page
    assert "Fallen 1" in page
    assert "The fallen Inquisitor Fell in battle, mission 1 Won 1 of 1 mission. Chronicle" in page
    assert "1 Whispers in the Dark Investigation · won · +1 VP † 1 lost 2 The Reckoning" in page


def test_with_the_companion_it_goes_by_enemies_taken_out(me, solo):
    own = {member.number: f"own-{member.figure.key}" for member in store.load(solo.campaign).members}

    def mark(victim, by, value="out"):
        mission = Mission.objects.latest("pk")
        event = Event(kind="mark", key=victim, value=value, by=by)
        mission.taps.create(uid=mission.taps.count(), events=[event.plain()])

    services.draw(solo, [3])
    mark("enemy-a", own[6])
    mark("enemy-b", own[3])
    mark("enemy-c", own[2])
    mark("enemy-c", "", value="")
    mark(own[4], own[5])
    mark(own[6], "enemy-d")
    services.report(solo, {"escorted": False}, fallen=[6])
    services.settle_fates(solo, [6])
    finish(solo)
    mark("enemy-a", own[6])
    best = "Took out 2 enemies, won 1 of 2 missions and came back from 1 fall."
    assert honoured(me, solo) == [
        (6, best),
        (3, "Took out 1 enemy and won 1 of 2 missions."),
    ]
    assert chronicle(solo.campaign).tables[0].rows[0] == ("Death-cult Assassin", best)


@pytest.mark.parametrize("stat_lines", [True, False])
def test_stat_lines_can_be_hidden_while_names_weapons_and_points_stay(me, solo, stat_lines, tmp_path):
    campaign = solo.campaign
    set_options(solo, stat_lines=stat_lines)
    services.draw(solo, [3])
    services.report(solo, {"escorted": True}, fallen=[4])
    assert ("Stormtrooper, Grit" in me.text(url("solo-fates", campaign))) == stat_lines
    services.settle_fates(solo, [6])
    assert ("Needed" in me.text(url("solo-fates", campaign))) == stat_lines
    pages = [me.text(url(route, campaign)) for route in ("campaign", "solo-camp")]
    finish(solo)
    for page in [*pages, me.text(url("solo-ending", campaign))]:
        assert ("Grit" in page) == stat_lines
        assert ("Stormtrooper 16 pts" in page, "Hellgun" in page) == (True, True)
    make_chronicle(campaign, "a4", tmp_path / "chronicle.pdf")
    printed = " ".join(page.extract_text() for page in PdfReader(tmp_path / "chronicle.pdf").pages)
    assert ("grit" in printed.lower(), "Hellgun" in printed) == (stat_lines, True)


@pytest.mark.parametrize("slain", [True, False])
def test_those_who_fall_in_the_endgame_are_among_the_fallen(me, solo, slain):
    campaign = solo.campaign
    services.draw(solo, chosen="the-reckoning")
    me.send(url("solo-table", campaign, 1), tap="mark:own-3:out", uid="a")
    assert me.get(url("solo-debrief", campaign)).context["form"]["fallen"].value() == (3,)
    page = me.send(url("solo-debrief", campaign), campaign, slain=slain, fallen=[3], overrule="on")
    assert [record.member.number for record in page.context["fallen"]] == [3]
    printed = with_keepsakes(chronicle(campaign), campaign)
    (survivors,) = printed.sides
    assert [line.number for line in survivors.lines] == [1, 2, 4, 5, 6]
    assert [row.name for row in printed.rolls[-1].rows] == ["Space Marine"]
    assert "Returns" in words(me.send(url("solo-overrule-fate", campaign, 3), campaign))


def test_a_victory_that_no_one_survives_is_still_told_as_one(me, solo):
    services.draw(solo, chosen="the-reckoning")
    services.report(solo, {"slain": True}, fallen=range(1, 7))
    page = me.get(url("solo-ending", solo.campaign))
    assert "died on the road" in page.context["last_words"]
    assert "The survivors" not in words(page)


def test_the_ending_and_the_chronicle_say_who_killed_the_chief_agent(me, solo):
    campaign = solo.campaign
    services.draw(solo, chosen="the-reckoning")
    state = store.load(campaign)
    chief = state.sortie.party("enemy").retinue.figures[0]
    kill = Event(kind="mark", key=f"enemy-{chief.key}", value="out", by=f"own-{state.member(6).figure.key}")
    Mission.objects.get().taps.create(uid="a", events=[kill.plain()])
    assert me.get(url("solo-debrief", campaign)).context["form"]["slayer"].value() == 6
    page = me.send(url("solo-debrief", campaign), campaign, slain=True, slayer=6)
    told = "Death-cult Assassin dealt the last blow."
    assert told in page.context["last_words"]
    assert told in chronicle(campaign).chapters[0].paragraphs[1]
    assert honoured(me, solo) == [(6, "Killed the Chief Agent, took out 1 enemy and won 1 of 1 mission.")]


def test_no_one_killed_a_chief_agent_who_got_away(me, solo):
    services.draw(solo, chosen="the-reckoning")
    page = me.send(url("solo-debrief", solo.campaign), solo.campaign, slain=False, slayer=6)
    assert "last blow" not in words(page)


@pytest.mark.parametrize(("fallen", "places"), [([], []), ([1, 2, 3, 4], [1, 1])])
def test_equals_share_a_medal_or_get_none(me, solo, fallen, places):
    services.draw(solo, chosen="the-reckoning")
    services.report(solo, {"slain": True}, fallen)
    page = me.get(url("solo-ending", solo.campaign))
    assert [medal.place for medal in page.context["honoured"]] == places
    assert ("the honours are shared" in words(page)) == (not places)


def test_the_ending_has_undo_for_its_players_only(me, owner):
    solo = open_solo(owner, visibility="public")
    finish(solo)
    assert "Undo Debriefed mission 1" in me.text(url("solo-ending", solo.campaign))
    assert "Undo" not in Visitor().text(url("solo-ending", solo.campaign))


def test_the_chronicle_remembers_overruled_fates(me, solo):
    services.draw(solo, chosen="insisto-rector")
    services.report(solo, {"rescued": False}, fallen=[3, 6])
    with pytest.raises(RuleError, match="Settle the fate"):
        services.overrule_fate(solo, 1)
    services.settle_fates(solo, [6, 6])
    for number in (1, 3, 6, 3):
        services.overrule_fate(solo, number)
    told = (
        "Your leader was spirited away. Inquisitor came back after all (overruled). "
        "Death-cult Assassin never came back (overruled)."
    )
    assert told in me.text(url("solo-camp", solo.campaign))
    finish(solo)
    for route in ("campaign", "solo-ending"):
        assert told in me.text(url(route, solo.campaign))
    assert told in chronicle(solo.campaign).chapters[0].paragraphs[1]
