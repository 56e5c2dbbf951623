"""Sharing a mission, playing it in a campaign, and what a game keeps."""

import json

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from formats.league import rounds
from formats.no_rest import services as no_rest
from formats.solo import services as solo
from formats.solo import store
from missions.models import Mission
from outlets.files import document
from outlets.files.reading import import_campaign
from rules.values import RuleError
from tests.support import Visitor, open_league, open_solo, open_war, url, words
from tests.workshop.writing import blank_editor, filled, rewrite, with_row, write, write_copy
from workshop import copies, services
from workshop.content import SCENARIO, slug_for
from workshop.models import Work


def drawn(request):
    return store.load(request.campaign).sortie


@pytest.fixture
def case(owner):
    """A solo campaign with a mission of its owner's on faces 1 and 2."""
    request = open_solo(owner)
    work = write(owner, blank_editor())
    copies.share(request, work)
    return request, work


@pytest.mark.parametrize(
    ("dice", "name"),
    [((1, 3), "No Stone Unturned"), ((2, 4), "The Silent Relay"), ((3, 6), "Whispers in the Dark")],
)
def test_a_second_die_picks_among_the_missions_that_share_a_face(me, case, dice, name):
    request, _ = case
    camp = url("solo-camp", request.campaign)
    assert "No Stone Unturned or The Silent Relay" in me.text(camp)
    me.send(camp, request.campaign, dice=dice[0], second=dice[1])
    assert drawn(request).spec.name == name


def test_undo_takes_an_added_mission_out_and_the_tables_are_the_books_again(case):
    request, work = case
    campaigns.undo(request)
    with pytest.raises(RuleError, match="no such mission"):
        solo.draw(request, chosen=slug_for(work.key))
    solo.draw(request, [1, 6])
    assert drawn(request).spec.name == "No Stone Unturned"


def test_a_game_keeps_its_version_and_the_next_takes_the_new_one(case):
    request, work = case
    solo.draw(request, chosen=slug_for(work.key))
    rewrite(work, {"name": "The Loud Relay", "outcomes-o1-vp": 5})
    solo.report(request, {"q1": True})
    assert (drawn(request).spec.name, drawn(request).debrief.vp) == ("The Silent Relay", 2)

    services.delete(work)
    solo.draw(request, chosen=slug_for(work.key))
    solo.report(request, {"q1": True})
    assert (drawn(request).spec.name, drawn(request).debrief.vp) == ("The Loud Relay", 5)


def with_one_of_everything(editor):
    editor, hidden = with_row(editor, "forces", label="Lurkers", kind="hidden", source="alternate")
    editor, late = with_row(editor, "forces", label="Stragglers", kind="piecemeal", source="f1", points="")
    editor, friends = with_row(editor, "forces", label="Militia", friendly=True, source="imperial", points=40)
    editor, role = with_row(editor, "roles", name="Captain", force=friends, kind="strongest")
    for kind in ("check", "search", "setup", "grit", "traitors", "arrival", "reveal"):
        force = {"arrival": late, "reveal": hidden}.get(kind, "")
        editor, _ = with_row(
            editor, "plays", label=f"Roll {kind}", rule="Roll.", kind=kind, force=force, on=1
        )
    editor, _ = with_row(editor, "counters", label="Crates")
    editor, _ = with_row(editor, "questions", text="Who joined?", kind="figures", role=role, joins=True)
    editor, _ = with_row(editor, "questions", text="Which?", kind="several", options=("Red", "Blue"))
    editor, lost = with_row(editor, "questions", text="Who was left?", kind="members", fate="Left behind")
    return filled(editor, {"outcomes-o2-lose_leader": "Carried off", "bystander": "Clerk", "turns": 30}), lost


def test_a_mission_with_one_of_everything_is_briefed_printed_played_and_debriefed(me, owner):
    request = open_solo(owner)
    campaign = request.campaign
    editor, lost = with_one_of_everything(blank_editor())
    work = write(owner, editor)
    copies.share(request, work)
    solo.draw(request, chosen=slug_for(work.key))
    assert "Roll traitors" in me.text(url("solo-briefing", campaign, 1))
    assert "Roll search" in me.text(url("solo-table", campaign, 1))
    for play in drawn(request).spec.plays:
        solo.play(request, play.key)
    assert "Crates" in me.text(url("solo-table", campaign, 1))
    assert me.get(url("solo-pdf", campaign, 1, "a4")).getvalue().startswith(b"%PDF")

    me.send(url("solo-debrief", campaign), campaign, q1=False, overrule=True, **{lost: [1]})
    leader = store.load(campaign).members[0]
    assert leader.lost_how == "Left behind"  # and not twice, by the outcome too
    assert "The mission failed." in me.text(campaign.get_absolute_url())


def test_a_campaign_file_carries_its_missions_and_their_maps(owner, rival, case):
    request, _ = case
    copy = write_copy(owner, "ambushed", name="Ambushed again")
    copies.share(request, copy)
    solo.draw(request, chosen=slug_for(copy.key))
    file = document.export(request)
    Work.objects.all().delete()

    imported = Request(import_campaign(rival, file, "imported"), rival)
    assert drawn(imported).spec.plan
    campaign = imported.campaign
    assert "Ambushed again Solo mission · By owner · Version 1" in Visitor(rival).text(
        url("campaign-workshop", campaign)
    )

    edited = json.loads(file)
    edited["workshop"][0]["content"]["solo_mission"]["forces"][0]["source"] = "nowhere"
    with pytest.raises(RuleError, match="damaged"):
        import_campaign(rival, json.dumps(edited).encode(), "edited")


@pytest.fixture
def offer(owner, rival):
    """A league of four, to which one of its players has offered a mission."""
    league = open_league(owner, 3)
    seats.join(rival, seats.invite(league))
    work = write(rival, filled(blank_editor(SCENARIO, "legion-recon"), {"entries-q1-vp": 3}))
    Visitor(rival).send(url("work-sharing", work), share=league.campaign.key)
    return league, work


def test_an_offer_is_read_by_members_and_played_once_the_organiser_adds_it(me, rival, outsider, offer):
    league, work = offer
    campaign = league.campaign
    assert me.get(url("work", work)).status_code == 404
    assert "Hold the mast." in me.text(url("campaign-work", campaign, campaign.workshop_copies.get().pk))
    with pytest.raises(RuleError, match="no such mission"):
        rounds.pair(league, slug_for(work.key))
    with pytest.raises(PermissionDenied):
        copies.set_added(Request(campaign, rival), work.key, True)

    me.send(url("campaign-workshop", campaign), do=f"add {work.key}")
    assert "The Silent Relay" in me.text(url("league-desk", campaign))
    rounds.pair(league, slug_for(work.key))
    rounds.publish(league)
    rival.delete()
    game = campaign.matches.first()
    matches.report(league, game.pk, {"q1_0": 1, "q1_1": 2})
    game.refresh_from_db()
    assert (game.score["vp"], game.score["winner"]) == ([3, 6], 1)
    assert "The Silent Relay" in me.text(game.get_absolute_url())
    assert "By rival" in me.text(url("campaign-workshop", campaign))


def test_an_edit_reaches_anothers_league_only_when_its_organiser_takes_it(me, offer):
    league, work = offer
    page = url("campaign-workshop", league.campaign)
    work = rewrite(work, {"turns": 4})
    assert "Version 2" in me.text(page)  # an offer follows its author
    copies.set_added(league, work.key, True)
    work = rewrite(work, {"turns": 3})
    with pytest.raises(PermissionDenied):
        copies.update(Request(league.campaign, work.owner), work.key)
    assert "Version 2 Take out The Silent Relay Take version 3" in me.text(page)
    assert "Version 3" in words(me.send(page, do=f"update {work.key}"))


def test_an_author_withdraws_an_offer_but_not_what_is_in_play(rival, offer):
    league, work = offer
    copies.set_added(league, work.key, True)
    withdrawn = Visitor(rival).send(url("work-sharing", work), withdraw=league.campaign.key)
    assert "An organiser must take it out first." in words(withdrawn)
    copies.set_added(league, work.key, False)
    services.delete(work)
    assert not league.campaign.workshop_copies.exists()


def test_a_draft_whose_mission_has_left_the_pool_can_be_paired_again(offer):
    league, work = offer
    copies.set_added(league, work.key, True)
    rounds.pair(league, slug_for(work.key))
    copies.set_added(league, work.key, False)
    slugs = {game.prepared.slug for game in rounds.pair_again(league).matches.all()}
    assert slugs <= {"intercept-signals", "bunker-assault", "close-the-pocket"}


def test_a_mission_must_suit_the_campaign(owner):
    league = open_league(owner, 2, "ien")
    for slug, why in (
        ("ambushed", "another kind of campaign"),
        ("raid", "another game"),
        ("fort-apache", "for 3 players"),
    ):
        with pytest.raises(RuleError, match=why):
            copies.share(league, write_copy(owner, slug))
    assert not league.campaign.workshop_copies.exists()


def test_a_no_rest_game_can_be_set_up_with_one(me, owner, rival):
    war = open_war(owner, rival)
    work = write(owner, blank_editor(SCENARIO, "recon-squad"))
    copies.share(war, work)
    no_rest.begin(war)
    game = war.campaign.matches.get()
    me.send(url("match-set-up", war.campaign, game.pk), war.campaign, mission=slug_for(work.key))
    game.refresh_from_db()
    assert game.prepared.kept == work.value.scenario


def test_the_library_credits_what_is_shared_and_staff_take_it_down(me, owner, rival, make_player):
    work = write(owner, blank_editor(SCENARIO, "scout-team"))
    other = Visitor(rival)
    one_off = f"/games/new/scout-team/?mission={slug_for(work.key)}"
    assert "The Silent Relay" not in other.text("/missions/") + other.text(one_off)

    me.send(url("work-sharing", work), library="yes")
    other.send(url("work-sharing", work), library="no")
    assert "The Silent Relay Hold the mast. By owner" in Visitor().text("/missions/")
    other.send(one_off, mission=slug_for(work.key), name_0="A", name_1="B")

    assert other.post(url("work-take-down", work)).status_code == 403
    Visitor(make_player("host", is_staff=True)).send(url("work-take-down", work))
    assert "staff took this out" in words(me.send(url("work-sharing", work), library="yes"))
    assert other.get(url("work", work)).status_code == 404
    assert "Hold the mast." in other.text(url("one-off", Mission.objects.get()))


def test_pages_make_few_queries_however_much_there_is(me, owner, case):
    request, work = case
    campaign = request.campaign
    pages = [
        "/workshop/",
        "/workshop/shared/",
        "/missions/",
        url("work", work),
        url("campaign-workshop", campaign),
    ]
    before = [me.queries(page) for page in pages]
    for _ in range(3):
        another = write(owner, blank_editor())
        services.set_in_library(another, True)
        copies.share(request, another)
    assert [me.queries(page) for page in pages] == before
    assert max(before) <= 6
