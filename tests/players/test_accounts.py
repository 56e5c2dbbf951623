"""Signing up, invitations and the profile."""

from campaigns.models import JournalEntry
from players import services
from players.models import Invitation, Player
from tests.support import PASSWORD, Visitor, open_solo, url, words


def sign_up(name, link=None, visitor=None):
    visitor = visitor or Visitor()
    if link:
        visitor.get(link)
    visitor.send("/accounts/signup/", username=name, password1=PASSWORD)
    return Player.objects.filter(username=name).first()


def test_sign_up_is_by_invitation_at_first(make_player):
    assert "by invitation" in Visitor().text("/accounts/signup/")
    assert sign_up("walk-in") is None


def test_the_owner_link_works_once(make_player):
    link = services.owner_invitation().get_absolute_url()
    latecomer = Visitor()
    latecomer.get(link)
    assert sign_up("first", link).is_superuser
    assert sign_up("second", visitor=latecomer) is None
    assert Visitor().get(link).status_code == 404
    assert services.owner_invitation() is None


def test_the_owner_invites_and_opens_the_site(make_player):
    boss = Visitor(make_player("boss", is_superuser=True))
    boss.send("/site/", invite="")
    boss.send("/site/", invite="")
    used, withdrawn = Invitation.objects.all()
    boss.send("/site/", withdraw=withdrawn.token)
    assert not sign_up("guest", used.get_absolute_url()).is_staff
    assert sign_up("other", withdrawn.get_absolute_url()) is None
    boss.send("/site/", signup="open")
    assert not sign_up("walk-in").is_staff


def test_only_the_owner_runs_the_site(me):
    assert me.get("/site/").status_code == 403
    assert me.send("/site/", signup="open").status_code == 403
    assert not services.signup_is_open()


def test_the_profile_sets_the_name_and_the_time_zone(me, owner):
    assert "valid choice" in words(me.send("/profile/", time_zone="Mars/Olympus"))
    assert "Night Owl" in words(me.send("/profile/", display_name="Night Owl", time_zone="Asia/Tokyo"))
    campaign = open_solo(owner).campaign
    JournalEntry.objects.update(when="2026-01-01T20:00Z")
    assert "2 Jan 2026, 05:00" in me.text(url("journal", campaign))


def test_the_owner_link_makes_no_second_owner(make_player):
    invitation = services.owner_invitation()
    make_player("host", is_superuser=True)  # as `createsuperuser` would
    latecomer = Player(username="late")
    services.admit(latecomer, invitation.token)
    assert not latecomer.is_superuser
    assert not latecomer.is_staff
