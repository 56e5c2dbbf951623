"""A form that was drawn before something that matters to it changes nothing."""

import pytest

from campaigns import services
from campaigns.access import organiser, require_fresh
from campaigns.door import act
from campaigns.matches import services as matches
from campaigns.models import JournalEntry, Match
from formats.league import rounds
from tests.support import Visitor, url, words
from ui.refusals import Stale

WIN = {"result": "win"}


def note(request, text, **options):
    with act(request, organiser, **options) as action:
        action.say(text)


def test_a_report_drawn_before_an_undo_is_refused(club):
    matches.report(club.cat, club.other_game.pk, WIN)
    drawn = club.drawn_now(club.ann)
    services.undo(club.organiser)

    with pytest.raises(Stale, match="Meanwhile: Undone"):
        matches.report(drawn, club.game.pk, WIN)
    assert club.saved_game.status == Match.Status.OPEN
    matches.report(club.drawn_now(club.ann), club.game.pk, WIN)


def test_the_report_page_drawn_before_an_undo_is_refused(club):
    matches.report(club.cat, club.other_game.pk, WIN)
    ann = Visitor(club.ann.player)
    address = url("match-report", club.campaign, club.game.pk) + "?how=direct"
    drawn_at = ann.get(address).context["version"]
    Visitor(club.organiser.player).send(url("undo", club.campaign), club.campaign)

    assert "out of date. Meanwhile: Undone" in words(ann.send(address, result="win", version=drawn_at))
    assert club.saved_game.status == Match.Status.OPEN
    ann.send(address, club.campaign, result="win")
    assert club.saved_game.status == Match.Status.REPORTED


def test_confirming_cannot_settle_a_result_that_an_undo_has_swapped(club):
    matches.report(club.ann, club.game.pk, WIN)
    matches.report(club.ann, club.game.pk, {"result": "loss"})
    drawn_at = club.version  # Bob sees that he has won
    services.undo(club.organiser)

    Visitor(club.bob.player).send(url("match-confirm", club.campaign, club.game.pk), version=drawn_at)
    assert club.saved_game.status == Match.Status.REPORTED


def test_a_room_can_report_at_once_but_not_twice_on_one_game(club):
    ann, bob, cat = (club.drawn_now(request) for request in (club.ann, club.bob, club.cat))
    matches.report(ann, club.game.pk, WIN)
    matches.report(cat, club.other_game.pk, WIN)
    with pytest.raises(Stale):
        matches.report(bob, club.game.pk, {"result": "loss"})
    assert club.saved_game.result.winner == 0


def test_a_form_without_a_scope_is_stale_after_any_action(club):
    drawn = club.drawn_now(club.organiser)
    matches.report(club.ann, club.game.pk, WIN)
    with pytest.raises(Stale):
        note(drawn, "Too late.")


def test_undo_takes_back_only_what_the_organiser_saw(club):
    drawn = club.drawn_now(club.organiser)
    matches.report(club.ann, club.game.pk, WIN)
    with pytest.raises(Stale):
        services.undo(drawn)
    assert club.saved_game.status == Match.Status.REPORTED


def test_undo_sent_twice_undoes_once(club):
    drawn_at = club.version
    for _ in range(2):
        Visitor(club.organiser.player).send(url("undo", club.campaign), version=drawn_at)
    assert list(club.campaign.matches.all()) == [club.game]


def test_the_sites_own_work_makes_no_form_stale(club):
    drawn = club.drawn_now(club.organiser)
    note(club.organiser, "Rolled.", kind=JournalEntry.Kind.AUTOMATIC)
    note(drawn, "In time.")
    assert club.last_entry.text == "In time."


def test_a_stale_form_is_told_the_last_three_things_that_happened(club):
    drawn = club.drawn_now(club.organiser)
    for text in ("One.", "Two.", "Three.", "Four."):
        note(club.organiser, text)
    with pytest.raises(Stale) as refusal:
        note(drawn, "Too late.")
    by = "(That was you.)"
    assert str(refusal.value).endswith(f"Meanwhile: Two. {by} Three. {by} Four. {by}")
    assert refusal.value.url == club.campaign.get_absolute_url()


def test_a_form_is_not_stale_because_of_the_last_thing_that_it_showed(club):
    matches.report(club.ann, club.game.pk, WIN)
    drawn = club.drawn_now(club.bob)
    matches.report(club.cat, club.other_game.pk, WIN)
    matches.confirm(drawn, club.game.pk)
    assert club.saved_game.counts


def test_parts_of_a_game_go_stale_separately(club):
    def pick(request, part):
        with matches.on_match(request, club.game.pk, part) as (action, _):
            action.say("Picked.")

    ann, bob = club.drawn_now(club.ann), club.drawn_now(club.bob)
    pick(ann, ":pick0")
    pick(bob, ":pick1")
    with pytest.raises(Stale):
        pick(ann, ":pick0")


def test_an_organisers_forms_outlast_a_report_but_cannot_be_sent_twice(club):
    drawn = club.drawn_now(club.organiser)
    matches.report(club.ann, club.game.pk, WIN)
    for send in (
        lambda: services.describe(drawn, "Renamed", "private"),
        lambda: matches.add(drawn, 1, club.seat("Ann").pk, None, overrule=True),
    ):
        send()
        with pytest.raises(Stale):
            send()


def test_adding_a_game_is_stale_once_the_next_round_is_paired(club):
    Match.objects.update(status=Match.Status.VOID)
    drawn = club.drawn_now(club.organiser)
    rounds.pair(club.organiser)
    with pytest.raises(Stale):
        matches.add(drawn, 1, club.seat("Ann").pk, None, overrule=True)


def test_only_the_same_form_from_the_same_player_counts_as_a_repeat(club):
    address = url("match-report", club.campaign, club.game.pk) + "?how=direct"
    drawn_at = club.version

    def is_stale(who, result):
        return "out of date" in words(Visitor(who.player).send(address, version=drawn_at, result=result))

    assert not is_stale(club.ann, "win")
    matches.report(club.cat, club.other_game.pk, WIN)
    assert [is_stale(club.ann, "win"), is_stale(club.ann, "loss"), is_stale(club.bob, "win")] == [
        False,
        True,
        True,
    ]
    matches.dispute(club.bob, club.game.pk, "No")
    assert is_stale(club.ann, "win")


def test_a_repeat_that_overtakes_its_first_time_is_still_known(club, monkeypatch):
    matches.report(club.ann, club.game.pk, WIN)
    address = url("match-confirm", club.campaign, club.game.pk)
    drawn_at = club.version
    bob = Visitor(club.bob.player)
    confirm = matches.confirm

    def after_the_other_click(request, pk):
        confirm(request, pk)
        confirm(request, pk)

    monkeypatch.setattr(matches, "confirm", after_the_other_click)
    page = words(bob.send(address, version=drawn_at))
    assert ("Confirmed round 1" in page, "out of date" in page) == (True, False)


def test_a_stale_form_names_anyone_else_who_acted(club):
    note(club.organiser, "One.")
    with pytest.raises(Stale, match=r"One. \(By Olga.\)"):
        require_fresh(club.campaign, 0, asker="Ann")
