"""Overruling the draw with a chosen mission."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.seats import services as seats
from formats.solo import services, store
from missions.models import Tap
from rules.values import RuleError
from tests.support import open_solo, snapshot, url, words
from tests.workshop.writing import blank_editor, write
from workshop import copies
from workshop.content import slug_for


def test_a_mission_added_after_the_draw_is_played_instead_on_the_record_and_undo_goes_back(me, owner):
    case = open_solo(owner)
    campaign = case.campaign
    services.draw(case, [1])
    services.play(case, store.load(campaign).sortie.spec.plays[0].key)
    work = write(owner, blank_editor())
    copies.share(case, work)
    before = snapshot("solo", "missions")
    assert Tap.objects.exists()

    address = f"{url('solo-choose', campaign)}?mission={slug_for(work.key)}"
    assert address in me.get(url("campaign-workshop", campaign)).text
    assert "Hold the mast." in words(me.send(address, campaign, mission=slug_for(work.key)))
    (sortie,) = store.load(campaign).sorties
    assert (sortie.number, sortie.roll, sortie.plays, Tap.objects.count()) == (1, None, (), 0)
    assert campaigns.undo(case) == "Overruled mission 1: The Silent Relay, in place of No Stone Unturned."
    assert snapshot("solo", "missions") == before
    campaigns.redo(case)
    assert store.load(campaign).sortie == sortie


def test_the_dice_are_those_of_choosing_it_at_first_however_often_it_is_overruled(owner):
    case = open_solo(owner)
    services.draw(case, chosen="ambushed")
    first = store.load(case.campaign)
    services.play_instead(case, "traitors-gate")
    services.play_instead(case, "ambushed")
    assert store.load(case.campaign) == first


def test_the_choice_takes_few_queries_however_many_missions_were_added(me, owner):
    case = open_solo(owner)
    address = url("solo-choose", case.campaign)
    services.draw(case, [1])
    before = me.queries(address)
    for _ in range(3):
        copies.share(case, write(owner, blank_editor()))
    assert me.queries(address) == before <= 9  # it reads the whole campaign, as a move does


def test_only_the_owner_overrules_and_only_a_mission_in_hand(me, owner, rival):
    case = open_solo(owner)
    with pytest.raises(RuleError, match="next step"):
        services.play_instead(case, "ambushed")
    me.send(url("solo-choose", case.campaign), case.campaign, mission="ambushed")  # from camp, it is a choice
    with pytest.raises(RuleError, match="another mission"):
        services.play_instead(case, "ambushed")
    seats.join(rival, seats.invite(case))
    with pytest.raises(PermissionDenied):
        services.play_instead(Request(case.campaign, rival), "traitors-gate")
