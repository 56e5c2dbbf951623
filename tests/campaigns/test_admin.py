import pytest
from django.apps import apps
from django.contrib import admin

from campaigns.models import Campaign, JournalEntry, Match
from formats.league import rounds
from formats.no_rest import services as no_rest
from tests.support import Visitor, open_league, open_solo, open_war, play_round, words

BASE = "/admin/campaigns"


@pytest.fixture
def boss(make_player):
    return Visitor(make_player("boss", is_staff=True, is_superuser=True))


def test_every_list_and_form_opens_and_shows_no_secret(boss, owner, rival):
    play_round(open_league(owner, 3))
    open_solo(owner)
    no_rest.begin(war := open_war(owner, rival))
    no_rest.pick(war, war.campaign.matches.get().pk, 0, "Tactical Genius")
    Campaign.objects.update(seed="the-secret-seed")
    for model in apps.get_app_config("campaigns").get_models():
        if admin.site.is_registered(model):
            base = f"{BASE}/{model._meta.model_name}/"
            for page in [base, f"{base}?q=P1", *(f"{base}{row.pk}/change/" for row in model.objects.all())]:
                response = boss.get(page)
                assert response.status_code == 200
                assert b"the-secret-seed" not in response.content
                assert b"Tactical Genius" not in response.content


def test_writes_are_journalled_and_refusals_stay_on_the_form(boss, owner):
    request = open_league(owner, 2)
    seat = request.campaign.seats.get(name="P1")
    assert "is taken" in words(boss.send(f"{BASE}/seat/{seat.pk}/change/", name="Bye", plays="on"))
    boss.send(f"{BASE}/seat/", action="drop", _selected_action=[seat.pk])
    entry = request.campaign.journal.latest("number")
    assert (entry.who, entry.text) == ("boss", "P1 dropped out.")
    assert "needs two players" in words(
        boss.send(f"{BASE}/campaign/", action="pair", _selected_action=[request.campaign.pk])
    )
    assert (
        b"rank,player"
        in boss.send(f"{BASE}/campaign/", action="export", _selected_action=[request.campaign.pk]).content
    )


def test_a_stale_admin_form_changes_nothing(boss, owner):
    request = open_league(owner, 2)
    rounds.pair(request)
    rounds.publish(request)
    address, version = f"{BASE}/match/{Match.objects.get().pk}/change/", Campaign.objects.get().version
    boss.send(f"{address}?how=direct", result="win", version=version, apply="")
    assert "out of date" in words(
        boss.send(f"{address}?how=direct", result="loss", version=version, apply="")
    )
    assert Match.objects.get().result.winner == 0


def test_the_journal_is_read_only(boss, owner):
    open_league(owner, 2)
    entry = JournalEntry.objects.first()
    for page in (f"{entry.pk}/change/", f"{entry.pk}/delete/", "add/"):
        assert boss.send(f"{BASE}/journalentry/{page}", text="Forged").status_code == 403


def test_an_organiser_is_not_staff_and_staff_are_not_organisers_on_the_site(boss, me, owner):
    campaign = open_league(owner, 2).campaign
    assert me.get(f"{BASE}/campaign/", follow=True).status_code == 403
    assert boss.get(campaign.get_absolute_url()).status_code == 404
