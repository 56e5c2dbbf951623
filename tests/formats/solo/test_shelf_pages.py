"""The page of miniatures, and what a shelf or the option for stat lines does to a campaign's pages."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.solo import services, store
from formats.solo.models import Investigation
from formats.solo.shelf.services import save, shelf_of, take_up
from players.models import OwnedTroop
from rules.ien.forces import forces
from rules.ien.shelf import Owned, Shelf
from rules.ien.solo.briefing import brief_for_companion
from rules.ien.solo.catalogue import missions
from tests.missions.test_pdfs import bare, page_texts, whole_text
from tests.rules.ien.solo.test_shelf import shelf
from tests.support import Visitor, open_solo, url, words

ADDRESS = "/profile/miniatures/"
ODD_NAME = '<b>#panic("x")</b> *Imp*'
VETERANS = {"C": "on", "C-2": "on", "C-2-as": f" {ODD_NAME} "}  # the Death Brigade's third troop type
SHELF = Shelf(troops=(Owned(force="C", troop="Brigade Veteran", stand_in=ODD_NAME),))


@pytest.fixture
def solo(owner):
    return open_solo(owner)


def journal(solo):
    return " ".join(solo.campaign.journal.order_by("number").values_list("text", flat=True))


def test_a_shelf_is_saved_shown_again_and_copied_by_a_new_campaign(me, owner):
    me.send(ADDRESS, **VETERANS, **{"A-0": "on", "C-0-as": "Not ticked"})
    assert shelf_of(owner) == SHELF
    assert "&lt;b&gt;#panic(&quot;x&quot;)" in me.get(ADDRESS).text

    options = {"fallen": "roll", "reckoning_points": 200, "wrath_turns": 10}
    me.send("/new/solo/", name="Case", roster="chaos", **options)
    me.send(ADDRESS)
    assert shelf_of(owner) == Shelf()
    campaign = Campaign.objects.get()
    assert store.load(campaign).options.shelf == SHELF
    assert "keeps to a shelf of The Death Brigade" in campaign.journal.get().text


@pytest.mark.parametrize(
    ("data", "error"),
    [
        ({"I": "on"}, "Tick at least one troop type"),
        ({"C-1-as": "x" * 31}, "Gore Mage: Ensure this value has"),
    ],
)
def test_a_refused_form_keeps_what_was_typed(me, owner, data, error):
    page = me.send(ADDRESS, **VETERANS, **data)
    assert error in words(page)
    assert "*Imp*" in page.text
    assert shelf_of(owner) == Shelf()


def test_a_running_campaign_takes_up_a_shelf_on_the_record_and_undo_gives_it_back(me, owner, solo):
    services.draw(solo, chosen="whispers-in-the-dark")
    services.roll_here(solo)
    before = store.load(solo.campaign)
    me.send(url("solo-shelf", solo.campaign), solo.campaign, reroll="on", as_own="on", **VETERANS)
    services.roll_here(solo)
    assert "The shelf lacks Agents of Chaos, so “The pursuers” comes from The Death Brigade." in journal(solo)
    assert f"Standing in: {ODD_NAME} for Brigade Veteran." in journal(solo)

    for name in ("solo-briefing", "solo-table"):
        page = me.get(url(name, solo.campaign, 1))
        assert ODD_NAME in words(page)
        assert ODD_NAME not in page.text
    assert bare(ODD_NAME) in page_texts(me.get(url("solo-pdf", solo.campaign, 1, "a4")).content)[0]

    me.send(url("undo", solo.campaign), solo.campaign)
    assert store.load(solo.campaign) == before
    assert shelf_of(owner) == SHELF


def test_the_forces_can_be_left_as_they_are_and_a_repeat_is_not_journalled(me, solo):
    services.draw(solo, chosen="whispers-in-the-dark")
    services.roll_here(solo)
    figures = store.load(solo.campaign).sortie.parties[0].retinue.figures
    for _ in range(2):
        me.send(url("solo-shelf", solo.campaign), solo.campaign, **VETERANS)
    assert store.load(solo.campaign).sortie.parties[0].retinue.figures == figures
    assert journal(solo).count("Took up") == 1


def test_a_stale_form_or_a_stranger_changes_neither_shelf(me, owner, outsider, solo):
    services.draw(solo)
    assert "out of date" in words(
        me.send(url("solo-shelf", solo.campaign), version=1, as_own="on", **VETERANS)
    )
    with pytest.raises(PermissionDenied):
        take_up(Request(solo.campaign, outsider), SHELF, as_own=True)
    assert not OwnedTroop.objects.exists()


def test_the_journal_says_what_was_passed_over_or_overruled_but_hides_a_hidden_force(me, solo):
    take_up(solo, SHELF)
    services.draw(solo, chosen="no-stone-unturned")
    services.swap_force(solo, "enemy", "C", [2, 3])
    assert "Veteran" not in journal(solo)
    services.unseal(solo, "enemy")
    assert "Brigade Officer (now Brigade Veteran)" in journal(solo)
    assert "Gore Mage, 28 pts (not on the shelf)" in me.text(url("solo-forces", solo.campaign))
    services.change_row(solo, "enemy", 0, row=1)
    assert "The shelf lacks Gore Mage, and was overruled." in journal(solo)
    services.swap_force(solo, "enemy", "I")
    assert "The shelf lacks Orks, and was overruled." in journal(solo)


def ticked(page):
    """What a browser would post from the page of miniatures, left as it is."""
    data = {}
    for force in page.context["form"].rows:
        data |= {force.letter: "on"} if force.ticked else {}
        for troop in force.troops:
            data |= {troop.field: "on", f"{troop.field}-as": troop.stand_in} if troop.ticked else {}
    return data


def test_a_friend_starts_from_the_campaigns_list_and_adds_his_own_to_it(owner, rival, solo):
    take_up(solo, SHELF, as_own=True)
    seats.join(rival, seats.invite(solo))
    friend, address = Visitor(rival), url("solo-shelf", solo.campaign)
    page = friend.get(address)
    assert "Add my own list" not in words(page)
    friend.send(address, solo.campaign, **ticked(page))
    assert store.load(solo.campaign).options.shelf == SHELF

    his = Shelf(troops=(*shelf("I").troops, Owned(force="C", troop="Brigade Veteran", stand_in="His")))
    save(rival, his)
    assert "Add my own list" in friend.text(address)
    page = friend.get(f"{address}?add")
    assert store.load(solo.campaign).options.shelf == SHELF
    assert "primary enemy is now" not in words(friend.send(address, solo.campaign, **ticked(page)))
    assert store.load(solo.campaign).options.shelf.troops == SHELF.troops + shelf("I").troops
    assert (shelf_of(owner), shelf_of(rival)) == (SHELF, his)


def test_a_change_of_primary_enemy_is_announced(me, solo):
    page = me.send(url("solo-shelf", solo.campaign), solo.campaign, **VETERANS)
    assert "The primary enemy is now The Death Brigade." in words(page)


def test_a_game_that_has_begun_is_rerolled_only_when_that_is_asked_for(me, owner, solo):
    services.draw(solo, chosen="no-stone-unturned")
    services.roll_here(solo)
    address = url("solo-shelf", solo.campaign)
    assert 'name="reroll" checked' in me.get(address).text
    services.play(solo, missions()["no-stone-unturned"].plays[0].key, [6])
    before = store.load(solo.campaign)

    page = me.send(address, solo.campaign, reroll="on", as_own="on", **VETERANS)
    assert "The game has begun since you opened this page" in words(page)
    assert 'name="mid_game" >' in page.text
    assert (store.load(solo.campaign), shelf_of(owner)) == (before, Shelf())
    me.send(address, solo.campaign, mid_game="on", **VETERANS)
    assert store.load(solo.campaign).sortie.parties[0].retinue.force == "C"


def test_the_new_campaign_form_leads_to_the_shelf_and_back_with_what_was_typed(me):
    assert "You have no list of miniatures" in me.text("/new/solo/")
    typed = {"name": "A & <b>", "roster": "chaos", "mystery": "3", "chief": "Vex", "wrath_turns": "7"}
    page = me.send("/new/solo/", to_shelf="", starred_once="on", **typed)
    saved = me.send(page.redirect_chain[-1][0], **VETERANS)
    for back in (saved, me.get(page.context["back"])):
        fields = {field.name: field.value() for name in ("form", "options") for field in back.context[name]}
        assert typed.items() <= fields.items()
        assert (bool(fields["starred_once"]), bool(fields["behaviour"])) == (True, False)
        assert "keep to your list: The Death Brigade." in words(back)
        assert "errorlist" not in back.text
    assert not Campaign.objects.exists()


@pytest.mark.parametrize(
    ("letters", "line"),
    [
        ("K", "Genestealer Cult . The shelf lacks this mystery's own enemy, Agents of Chaos."),
        ("BC", ", helped by The Death Brigade. The shelf lacks"),
        ("AI", "Agents of Chaos , helped by Orks."),
    ],
)
def test_the_enemy_is_never_its_own_helper(me, solo, letters, line):
    take_up(solo, shelf(*letters))
    assert line in me.text(solo.campaign.get_absolute_url())


def test_the_page_and_the_pdf_explain_a_substitute_and_say_who_is_who(me, solo):
    take_up(solo, shelf("I"))
    services.draw(solo, chosen="such-a-pretty-bauble")
    services.roll_here(solo)
    page = me.text(url("solo-briefing", solo.campaign, 1))
    first = page_texts(me.get(url("solo-pdf", solo.campaign, 1, "a4")).content)[0]
    for text in ("Played by Orks, as the shelf lacked Agents of Chaos.", "The convoy. Bearer: 1"):
        assert text in page
        assert bare(text) in first


def test_the_note_at_the_top_names_the_force_at_fault(me):
    page = me.send(ADDRESS, L="on", **VETERANS)
    assert f"Nothing was saved. {forces()['L'].name} : Tick at least one troop type" in words(page)
    assert 'href="#force-L"' in page.text


def test_a_damaged_campaign_is_explained(me, solo):
    Investigation.objects.update(options={"shelf": "banana"})
    page = me.get(url("solo-shelf", solo.campaign))
    assert (page.status_code, "Nothing has been deleted" in words(page)) == (500, True)


def test_closing_an_account_removes_its_shelf(owner):
    save(owner, SHELF)
    owner.delete()
    assert not OwnedTroop.objects.exists()


@pytest.mark.parametrize("slug", ["whispers-in-the-dark", "at-all-costs", "day-of-wrath"])
def test_without_stat_lines_only_names_weapons_and_points_are_shown(me, solo, slug):
    services.set_options(solo, store.load(solo.campaign).options.but(stat_lines=False))
    services.draw(solo, chosen=slug)
    services.swap_force(solo, missions()[slug].forces[0].key, "C", [9, 9])
    services.roll_here(solo)
    if slug == "day-of-wrath":
        services.unseal(solo, "enemy")
    pdf = whole_text(me.get(url("solo-pdf", solo.campaign, 1, "a4")).content)
    pages = [me.text(url("solo-briefing", solo.campaign, 1)), me.text(url("solo-forces", solo.campaign))]
    for text in (pdf.upper(), *(bare(page).upper() for page in pages)):
        assert "HEAVYBOLTER" in text
        assert not [word for word in ("GRIT", "THEODDS", "INSHORT", "BOLTER+", "7+") if word in text]
    assert all("18 pts" in page for page in pages)

    state = store.load(solo.campaign)
    assert brief_for_companion(state.sortie, state.options).sides[1].lines[0].figure.stats["Armour"] == "7+"


@pytest.mark.parametrize("slug", ["at-all-costs", "day-of-wrath", "the-emperors-finest"])
def test_the_longest_names_leave_the_mission_on_one_sheet(me, solo, slug):
    troops = [
        Owned(force=force.letter, troop=troop, stand_in=f"Converted old lead {troop} from the attic"[:30])
        for force in forces().values()
        for troop in force.troop_types
    ]
    take_up(solo, Shelf(troops=tuple(troops)))
    services.draw(solo, chosen=slug)
    services.roll_here(solo)
    if slug == "day-of-wrath":
        services.unseal(solo, "enemy")
    first, *rest = page_texts(me.get(url("solo-pdf", solo.campaign, 1, "letter")).content)
    assert "OFFTHESHELF" in first
    assert missions()[slug].rulings[-1] in first
    assert "YOURRETINUE" in rest[0]
    assert len(rest) == (2 if slug == "day-of-wrath" else 1)
