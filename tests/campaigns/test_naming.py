"""The journal and results name people by their seats, and forget a deleted account's names."""

import pytest

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from campaigns.services import redo, undo
from tests.support import Visitor, open_solo, url
from tests.workshop.writing import blank_editor, write
from workshop import copies


def stored(club):
    return str([*club.campaign.journal.values(), *club.campaign.matches.values()])


@pytest.fixture
def confirmed(club):
    """By the account Bob, whose seat is called Rob."""
    club.campaign.seats.filter(name="Bob").update(name="Rob")
    club.campaign.journal.all().delete()
    matches.report(club.ann, club.game.pk, {"result": "win"})
    matches.confirm(club.bob, club.game.pk)
    return club


def as_an_earlier_release_had_it(club):
    entry = club.last_entry
    entry.who = "Bob"
    entry.text += " Bob took over Rob's seat."
    entry.changes[0]["after"]["confirmed_by"] = "Bob"
    entry.save()
    club.campaign.matches.filter(pk=club.game.pk).update(confirmed_by="Bob")


def test_the_seat_is_named_and_only_an_organiser_is_told_its_account(confirmed):
    club = confirmed
    assert (club.last_entry.who, club.saved_game.confirmed_by) == ("Rob", "Rob")
    assert "Bob" not in stored(club)
    address = url("seat-edit", club.campaign, club.seat("Rob").pk)
    assert "account of Bob" in Visitor(club.organiser.player).text(address)
    assert Visitor(club.ann.player).get(address).status_code == 403


def test_joining_and_taking_over_name_the_seat(club, make_player):
    seats.join(make_player("dev_o"), seats.invite(club.organiser), "Dev")
    assert club.last_entry.who == "Dev"
    seats.add_players(club.organiser, ["Eve"])
    seats.join(make_player("eve_o"), seats.invite(club.organiser, seat=club.seat("Eve").pk))
    assert club.last_entry.who == "Eve"
    assert "dev_o" not in stored(club)
    assert "eve_o" not in stored(club)


def test_a_seat_cannot_pass_for_the_site(club):
    seats.change(club.ann, club.seat("Ann").pk, "Outrider")
    matches.report(club.ann, club.game.pk, {"result": "win"})
    assert club.last_entry.who == "Outrider (a member)"


@pytest.mark.parametrize("has_left", [False, True])
def test_deleting_an_account_takes_its_name_from_the_journal_and_from_undo(confirmed, has_left):
    club = confirmed
    as_an_earlier_release_had_it(club)
    undo(club.organiser)
    if has_left:
        seats.remove(club.bob, club.seat("Rob").pk)
    club.bob.player.delete()
    assert "Bob" not in stored(club)
    redo(club.organiser)
    assert club.saved_game.confirmed_by == "Rob"


def test_a_seat_that_was_once_called_by_the_username_loses_it_but_a_longer_name_stays(club):
    seats.add_players(club.organiser, ["Bob Hope"])
    seats.change(club.bob, club.seat("Bob").pk, "Rob")
    club.bob.player.delete()
    assert "Added Bob Hope." in stored(club)
    assert "Bob" not in stored(club).replace("Bob Hope", "")


def test_a_namesake_and_a_common_word_are_left_alone(confirmed, make_player):
    club = confirmed
    player = make_player("round", display_name="Ann")
    seats.join(player, seats.invite(club.organiser), "Dev")
    player.delete()
    entry = club.campaign.journal.get(text__startswith="Reported round 1")
    assert entry.who == "Ann"


def test_a_namesake_who_has_left_keeps_what_they_did(club, make_player):
    first = make_player("first_dev")
    seats.join(first, seats.invite(club.organiser), "Dev")
    joined = club.last_entry
    seats.remove(club.organiser, club.seat("Dev").pk)
    second = make_player("second_dev", display_name="Dev")
    seats.join(second, seats.invite(club.organiser), "Devika")
    second.delete()
    joined.refresh_from_db()
    assert joined.who == "Dev"


@pytest.mark.parametrize("written_by", ["", "Zed"])
def test_whoever_shared_a_mission_is_forgotten_in_the_journal(owner, make_player, written_by):
    request = open_solo(owner)
    author = make_player("dev_o")
    seats.join(author, seats.invite(request), "Dev")
    work = write(author, blank_editor())
    work.written_by = written_by
    copies.share(Request(request.campaign, author), work)
    assert request.campaign.journal.filter(text__contains="dev_o").exists()
    author.delete()
    assert not request.campaign.journal.filter(text__contains="dev_o").exists()


def test_staff_with_no_seat_are_forgotten_too(club, make_player):
    boss = make_player("boss", is_staff=True, is_superuser=True)
    matches.amend(Request(club.campaign, boss, admin=True), club.game.pk, {"result": "win"})
    boss.delete()
    assert club.saved_game.confirmed_by == "A former member of staff"
    assert "boss" not in stored(club)
