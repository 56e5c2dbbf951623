"""The inbox, its count in the masthead, and invitations by name."""

from datetime import timedelta

from django.utils import timezone

from alerts import services
from alerts.models import PersonalInvite
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from tests.alerts.club import WIN, asking, publish, sweep
from tests.support import Visitor, open_league, url, words


def test_the_masthead_counts_without_a_query_until_the_inbox_is_read(club):
    ann = Visitor(club.ann)
    publish(club)
    ann.get("/")
    before = ann.queries("/")
    sweep()
    assert "Inbox 1 unread" in ann.text("/")
    assert ann.queries("/") == before
    assert ann.queries("/profile/delete/") == 2  # the session and the player

    page = ann.text("/inbox/")
    assert ("New: Your game Secret league" in page, "unread" in page) == (True, False)
    assert "unread" not in ann.text("/")


def test_the_inbox_takes_five_queries_however_many_campaigns_it_names(club, owner):
    for _ in range(5):
        services.invite(open_league(owner, 0), [club.ann])
    publish(club)
    sweep()
    ann = Visitor(club.ann)
    assert ann.queries("/inbox/") == 9  # marking them read takes four
    assert ann.queries("/inbox/") == 5


def test_the_inbox_does_not_wait_for_the_sweep(club):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    bob = Visitor(club.bob)
    assert "Check and confirm" in bob.text("/inbox/")
    matches.confirm(club.as_bob, game.pk)
    page = bob.text("/inbox/")
    assert "Check and confirm" not in page
    assert "no longer needed Secret league" in page


def test_an_inbox_that_gets_there_before_the_sweep_takes_a_fixed_number_of_queries(club):
    game = publish(club)
    sweep()
    matches.report(club.as_ann, game.pk, WIN)
    assert Visitor(club.bob).queries("/inbox/") == 28


def test_someone_who_has_left_sees_nothing_of_the_campaign(club):
    publish(club)
    services.remind(club.desk, [club.ann.seats.get()])
    seats.remove(club.desk, club.ann.seats.get().pk)
    page = Visitor(club.ann).text("/inbox/")
    assert ("Secret" in page, "bob" in page, "unread" in page) == (False, False, False)


def test_an_invitation_by_name_is_accepted_in_one_tap(club, me, make_player):
    cat = make_player("cat", display_name="Cat <b>Black</b>")
    for _ in range(2):
        reply = me.send(url("invite-by-name", club.campaign), player="cat <b>black</b>")
        assert "Invited Cat <b>Black</b>." in words(reply)
    assert asking(cat) == ["owner invites you to play"]
    phone = Visitor(cat)
    assert phone.get(club.campaign.get_absolute_url()).status_code == 404

    for _ in range(2):
        reply = phone.send(url("invite-answer", club.campaign), accept="")
        assert reply.redirect_chain == [(club.campaign.get_absolute_url(), 302)]
    assert cat.seats.get().plays
    assert asking(cat) == ["Enlist your roster"]


def test_a_declined_invitation_can_be_withdrawn_but_not_made_again(club, me, outsider):
    services.invite(club.desk, [outsider])
    phone = Visitor(outsider)
    phone.send(url("invite-answer", club.campaign), decline="")
    page = url("invite-by-name", club.campaign)
    me.send(page, withdraw=PersonalInvite.objects.get().pk)
    assert "outsider has declined" in words(me.send(page, player="outsider"))
    refused = words(phone.send(url("invite-answer", club.campaign), accept=""))
    assert ("no longer open" in refused, "Secret" in refused) == (True, False)
    assert (asking(outsider), outsider.seats.count()) == ([], 0)


def test_a_declined_invitation_can_still_be_accepted_from_the_inbox(club, outsider):
    services.invite(club.desk, [outsider])
    phone = Visitor(outsider)
    assert "Accept after all" in words(phone.send(url("invite-answer", club.campaign), decline=""))
    assert asking(outsider) == []
    phone.send(url("invite-answer", club.campaign), accept="")
    assert outsider.seats.get().plays
    assert "Accept after all" not in phone.text("/inbox/")


def test_an_organiser_is_not_reminded_by_themselves(club):
    everyone = club.campaign.seats.exclude(player=club.ann)
    assert services.remind(club.desk, everyone).message == f"Reminded {club.bob}."


def test_only_an_open_invitation_can_be_accepted(club, me, outsider, rival):
    services.invite(club.desk, [outsider])
    me.send(url("invite-by-name", club.campaign), withdraw=PersonalInvite.objects.get().pk)
    for player in (outsider, rival):
        page = words(Visitor(player).send(url("invite-answer", club.campaign), accept=""))
        assert ("no longer open" in page, "Secret" in page, player.seats.count()) == (True, False, 0)


def test_a_name_that_is_unknown_shared_or_seated_is_refused(club, me, make_player):
    make_player("sam1", display_name="Sam")
    make_player("sam2", display_name="Sam")
    make_player("gone", is_active=False)
    page = url("invite-by-name", club.campaign)
    assert "No player of this site is called gone" in words(me.send(page, player="gone"))
    assert "Several players are called Sam" in words(me.send(page, player="Sam"))
    assert "ann plays in this campaign already" in words(me.send(page, player="ANN"))
    assert not PersonalInvite.objects.exists()


def test_joining_by_a_link_answers_an_invitation_and_a_spectator_can_accept_one(club, outsider, rival):
    seats.join(rival, seats.invite(club.desk, plays=False))
    services.invite(club.desk, [outsider, rival])
    seats.join(outsider, seats.invite(club.desk))
    assert (asking(outsider), asking(rival)) == (["Enlist your roster"], ["owner invites you to play"])
    services.accept(rival, club.campaign)
    assert rival.seats.get().plays
    assert not PersonalInvite.objects.exists()


def test_no_one_can_be_swamped_with_invitations(owner, rival, monkeypatch):
    monkeypatch.setattr(services, "MOST_UNANSWERED", 2)
    assert [services.invite(open_league(owner, 0), [rival]) for _ in range(3)] == [[rival], [rival], []]


def test_a_time_in_the_inbox_names_its_zone(club):
    starts = timezone.now() + timedelta(days=2)
    matches.set_round_start(club.desk, publish(club).round.number, starts)
    sweep()
    assert f"{starts:%H:%M} UTC." in Visitor(club.ann).text("/inbox/")
