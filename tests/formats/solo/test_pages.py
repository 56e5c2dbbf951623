"""A solo campaign, played through its pages."""

import re

import pytest
from django.core.exceptions import PermissionDenied

from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.services import describe
from formats.solo import services, store
from missions.models import Mission
from rosters import services as rosters
from rules.ien.solo.catalogue import missions
from tests.support import Visitor, at_once, open_solo, ready_retinue, url, words

OPTIONS = {"fallen": "roll", "reckoning_points": 200, "wrath_turns": 10}


@pytest.fixture
def solo(owner):
    return open_solo(owner)


def debriefs(campaign):
    return campaign.journal.filter(text__startswith="Debriefed").count()


def test_starting_twice_from_one_form_makes_one_private_campaign(me):
    for _ in range(2):
        page = me.send("/new/solo/", name="Case", roster="chaos", setting=5, mystery=6, nonce="n", **OPTIONS)
        assert "Hive world" in words(page)
        assert "Radical Inquisitor" in words(page)
    assert Campaign.objects.get().visibility == "private"


def test_an_illegal_retinue_starts_only_on_the_record(me, owner):
    value = ready_retinue()
    roster = rosters.create(owner, value.but(units=value.units[:3]))
    page = me.send("/new/solo/", name="Case", roster=roster.key, **OPTIONS)
    assert "starts with 4 figures" in words(page)
    assert not Campaign.objects.exists()
    me.send("/new/solo/", name="Case", roster=roster.key, overrule="on", **OPTIONS)
    assert "overruled" in Campaign.objects.get().journal.get().text


@pytest.mark.parametrize("slug", missions())
def test_every_mission_has_its_pages(me, solo, slug):
    services.draw(solo, chosen=slug)
    if slug == "the-light-of-the-emperor":
        assert "leaves 52" in me.text(url("solo-muster", solo.campaign))
        me.send(url("solo-muster", solo.campaign), solo.campaign, members=[2])
    spec = missions()[slug]
    objective = spec.objective.replace("the Chief Agent", store.load(solo.campaign).options.chief)
    assert objective in me.text(url("solo-briefing", solo.campaign, 1))
    assert spec.questions[0].text in me.text(url("solo-debrief", solo.campaign))
    assert spec.forces[0].label in me.text(url("solo-forces", solo.campaign))


def test_a_missing_answer_keeps_the_notes(me, solo):
    services.draw(solo, [3])
    page = me.send(url("solo-debrief", solo.campaign), solo.campaign, notes="A long story")
    assert "This field is required" in words(page)
    assert "A long story" in words(page)


def test_a_stale_tab_records_nothing_and_says_what_happened(me, solo):
    services.draw(solo, [3])
    solo.campaign.refresh_from_db()
    form = {"version": solo.campaign.version, "escorted": "True"}
    me.send(url("solo-debrief", solo.campaign), **form)
    services.draw(solo, [4])  # a mission that asks the same question
    page = me.send(url("solo-debrief", solo.campaign), notes="Keep me", **form)
    assert page.status_code == 200
    assert "Meanwhile: Debriefed mission 1" in words(page)
    assert "Keep me" in words(page)
    assert debriefs(solo.campaign) == 1


def test_a_double_click_records_one_debrief(transactional_db, owner, solo):
    services.draw(solo, [3])
    solo.campaign.refresh_from_db()
    form = {"version": solo.campaign.version, "escorted": "True"}
    address = url("solo-debrief", solo.campaign)
    tabs = [Visitor(owner) for _ in range(6)]
    pages = at_once(*(lambda tab=tab: tab.send(address, **form) for tab in tabs))
    assert [page.status_code for page in pages] == [200] * 6
    assert debriefs(solo.campaign) == 1
    assert store.load(solo.campaign).vp == 1


def test_a_hidden_enemy_is_on_no_page_until_it_is_met(me, solo):
    services.draw(solo, [1])
    services.swap_force(solo, "enemy", "K", [9] * 8)
    addresses = [url(name, solo.campaign) for name in ("campaign", "journal", "solo-forces", "solo-debrief")]
    briefing = url("solo-briefing", solo.campaign, 1)
    table = url("solo-table", solo.campaign, 1)
    for address in [*addresses, briefing, table, f"{table}?part=reference"]:
        page = me.get(address).content.decode()
        assert "Talons" not in page
        assert not re.search(r"\b2d6\b", page.replace("(2d6)", ""))  # a key or a hash may hold "2d6"
    assert "still hidden" in words(me.send(url("solo-change-row", solo.campaign, "enemy", 0), solo.campaign))
    searched = me.send(url("solo-table", solo.campaign, 1), tap="play:search", dice="2", uid="a")
    assert "Genestealer 2/2" in words(searched)
    unsealed = words(me.send(url("solo-unseal", solo.campaign, "enemy"), solo.campaign))
    assert "1–2 2 × Genestealer" in unsealed
    assert "3–8 6 × Genestealer" in unsealed


def test_swapping_and_picking_through_the_pages(me, solo):
    services.draw(solo, [3])
    swap = url("solo-swap", solo.campaign, "enemy")
    assert "cannot roll 13" in words(me.send(swap, solo.campaign, force="I", dice="13"))
    assert "Gretchin" in words(me.send(swap, solo.campaign, force="I", dice="10"))
    me.send(url("solo-change-row", solo.campaign, "enemy", 0), solo.campaign, row=0)
    assert store.load(solo.campaign).sortie.parties[0].retinue.figures[0].name == "Warboss"


def test_the_fate_pages_say_what_the_mission_scored(me, solo):
    campaign = solo.campaign
    services.draw(solo, chosen="blood-of-the-innocents")
    me.send(url("solo-debrief", campaign), campaign, alive=4, wiped="True", fallen=[6])  # 2 VP, and 1 each
    assert "The mission scored +6 VP. Now count" in me.text(url("solo-fates", campaign))
    assert "The mission scored +6 VP." in words(me.send(url("solo-fates", campaign), campaign, die_6=6))


def test_the_aftermath_through_the_pages(me, solo):
    campaign = solo.campaign
    services.draw(solo, chosen="what-a-piece-of-junk")
    me.send(url("solo-debrief", campaign), campaign, repaired="False", fallen=[1, 6])
    assert "Inquisitor Lost" in words(me.send(url("solo-fates", campaign), campaign, die_1=1, die_6=1))
    me.send(url("solo-overrule-fate", campaign, 6), campaign)
    assert "worth 18" in words(me.send(url("solo-forfeit", campaign), campaign, members=[2]))
    assert "Who takes command" in words(me.send(url("solo-forfeit", campaign), campaign, members=[2, 4, 5]))
    me.send(url("solo-promote", campaign), campaign, member=6)
    me.send(url("solo-adjust", campaign), campaign, vp=2, points=0, reason="A gift")
    me.send(url("solo-trade", campaign), campaign, vp=1)
    me.send(url("solo-recruit", campaign), campaign, troop="Stormtrooper", armour="Flak", weapons=["Hellgun"])
    me.send(
        url("solo-refit", campaign, 6), campaign, armour="Carapace", weapons=["Power Weapon"], nickname="Six"
    )
    me.send(url("solo-dismiss", campaign, 3), campaign)
    state = store.load(campaign)
    assert [member.figure.title for member in state.retinue] == ["Six", "Stormtrooper"]
    assert (state.leader.number, state.vp, state.points) == (6, 1, 4 + 10 + 10 - 15 - 1)
    assert "Overruled the fate of Death-cult Assassin" in me.text(url("journal", campaign))
    assert "In hand 1 8" in me.text(url("solo-ledger", campaign))


def test_notes_stay_text(me, solo):
    services.draw(solo)
    page = me.send(url("solo-notes", solo.campaign, 1), solo.campaign, notes="<script>x</script>")
    assert "&lt;script&gt;x" in page.content.decode()


def test_notes_and_a_changed_row_lead_back_to_their_place_on_the_page(me, solo):
    campaign = solo.campaign
    services.draw(solo, [3])
    noted = me.send(url("solo-notes", campaign, 1), campaign, notes="Rain")
    assert noted.redirect_chain == [(url("campaign", campaign) + "#mission-1", 302)]
    changed = me.send(url("solo-change-row", campaign, "enemy", 0), campaign)
    assert changed.redirect_chain == [(url("solo-forces", campaign) + "#enemy-0", 302)]


def test_a_published_campaign_can_be_read_and_not_changed(outsider, solo):
    describe(solo, "Open case", "public")
    assert "Open case" in Visitor().text("/")
    assert "Heightened Cult Activity" in Visitor().text(solo.campaign.get_absolute_url())
    assert Visitor(outsider).send(url("solo-camp", solo.campaign), solo.campaign).status_code == 403
    with pytest.raises(PermissionDenied):
        services.draw(Request(solo.campaign, outsider))


def test_deleting_a_campaign_takes_its_missions(me, solo):
    services.draw(solo)
    me.send(url("campaign-delete", solo.campaign), solo.campaign)
    assert not Campaign.objects.exists()
    assert not Mission.objects.exists()


def test_query_counts_do_not_grow(me, owner):
    def counts(size):
        value = ready_retinue()
        value = value.but(units=value.units * size)
        request = open_solo(owner, value, overrule=True)
        for _ in range(size):
            services.draw(request, chosen="the-emperors-finest")
            services.report(request, {"officer": True})
        services.draw(request, chosen="at-all-costs")
        pages = [url("campaign", request.campaign), url("solo-briefing", request.campaign, size + 1), "/"]
        return [me.queries(page) for page in [*pages, rosters.create(owner, value).get_absolute_url()]]

    small = counts(1)
    front_page, briefing, _home, roster_page = small
    assert max(front_page, briefing, roster_page) <= 12
    assert counts(4) == small


def test_a_recruit_who_costs_too_much_is_set_against_the_points_in_hand(me, owner):
    campaign = open_solo(owner).campaign  # the ready-made retinue leaves 4 of its 120 points
    page = me.send(url("solo-recruit", campaign), campaign, preview="", troop="Stormtrooper", armour="Flak")
    cost = page.context["cost"]
    assert f"{cost} of 4 pts {cost - 4} too many" in words(page)


def test_recruiting_opens_on_a_figure_that_the_points_cover_or_says_that_none_is(me, owner):
    request = open_solo(owner)
    address = url("solo-recruit", request.campaign)
    page = me.get(address)
    cheapest = page.context["cost"]
    assert f"You have 4 points left, and the cheapest figure costs {cheapest}." in words(page)
    assert "too many" not in words(page) and "not legal" not in words(page)

    services.adjust(request, 0, cheapest - 4, "A gift")
    page = me.text(address)
    assert f"{cheapest} pts 0 left" in page and "cheapest" not in page
