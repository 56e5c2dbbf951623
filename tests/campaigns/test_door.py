"""What `act` promises to every service."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.models import Campaign, JournalEntry, Match
from rules.values import RuleError


def test_an_action_is_one_journal_entry_with_only_the_columns_that_changed(club):
    version = club.version
    seat = club.seat("Ann")
    with act(club.organiser, organiser, scope="seats") as action:
        action.update(seat, name="Ann", dropped=True)
        action.say("One.")
        action.say("Two.")

    entry = club.last_entry
    assert club.version == entry.number == version + 1
    assert (entry.who, entry.text, entry.scope) == ("Olga", "One. Two.", "seats")
    assert entry.kind == JournalEntry.Kind.ACTION
    assert entry.changes == [
        {"model": "campaigns.seat", "pk": seat.pk, "before": {"dropped": False}, "after": {"dropped": True}}
    ]
    assert club.seat("Ann").dropped


def test_an_action_that_does_nothing_leaves_no_entry(club):
    version = club.version
    with act(club.organiser, organiser) as action:
        action.update(club.seat("Ann"), name="Ann")
        action.create()
    assert club.version == version


def test_a_change_that_says_nothing_is_refused(club):
    with pytest.raises(RuntimeError), act(club.organiser, organiser) as action:
        action.update(club.seat("Ann"), dropped=True)
    assert not club.seat("Ann").dropped


def test_a_refusal_half_way_leaves_nothing_behind(club):
    version = club.version
    with pytest.raises(RuleError), act(club.organiser, organiser) as action:
        action.update(club.seat("Ann"), dropped=True)
        action.say("Dropped.")
        raise RuleError("No.")
    assert (club.seat("Ann").dropped, club.version) == (False, version)


def test_the_rule_is_checked_before_the_action_starts(club):
    with pytest.raises(PermissionDenied), act(club.ann, organiser):
        pytest.fail("Ann does not organise.")


def test_a_column_that_was_not_read_is_still_remembered(club):
    with act(club.organiser, organiser) as action:
        action.update(Match.objects.defer("note").get(pk=club.game.pk), note="Late")
        action.say("Noted.")
    assert club.last_entry.changes[0]["before"] == {"note": ""}


def test_the_players_own_dice_are_used_and_journalled(club):
    with act(club.organiser, organiser, own_dice=[6, 1]) as action:
        rolls = [action.dice.roll(purpose, "D6") for purpose in ("first", "second")]
        action.say("Rolled.")
    assert [roll.total for roll in rolls] == [6, 1]
    assert club.last_entry.rolls == rolls


def test_an_action_moves_its_campaign_up_the_lists(club):
    before = Campaign.objects.get().changed
    with act(Request(club.campaign, None), lambda access: True) as action:
        action.say("Time passed.")
    assert Campaign.objects.get().changed > before
    assert club.last_entry.who == "Outrider"


def test_two_copies_of_a_row_do_not_overwrite_each_other(club):
    with act(club.organiser, organiser) as action:
        one, another = club.seat("Ann"), club.seat("Ann")
        action.update(one, dropped=True)
        action.update(another, name="Anne")
        action.say("Changed both.")
    assert club.seat("Anne").dropped
