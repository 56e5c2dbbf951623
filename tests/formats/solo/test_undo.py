"""Undo in a solo campaign."""

from random import Random

import pytest

from campaigns.services import describe, undo
from formats.solo import services, store
from rules.values import RuleError
from tests.autoplay import choose
from tests.formats.solo.test_reading import assert_parts_agree
from tests.support import open_solo, snapshot


@pytest.mark.parametrize("seed", range(4))
def test_pages_read_each_step_rightly_and_undo_restores_every_row_back_to_the_start(owner, seed):
    request = open_solo(owner, seed=str(seed))
    rng = Random(seed)
    history = [snapshot("solo", "missions")]
    for _ in range(45):
        solo = store.load(request.campaign)
        assert_parts_agree(request, solo)
        if solo.over:
            break
        name, args = choose(rng, solo)
        getattr(services, name)(request, *args)
        history.append(snapshot("solo", "missions"))
        assert history[-1] != history[-2]
    for rows in reversed(history[:-1]):
        undo(request)
        assert snapshot("solo", "missions") == rows
    with pytest.raises(RuleError, match="nothing left"):
        undo(request)


def test_undo_cannot_fish_for_dice_but_a_reroll_gets_new_ones(owner):
    request = open_solo(owner)
    services.draw(request, chosen="ambushed")
    first = store.load(request.campaign)
    undo(request)
    services.draw(request, chosen="ambushed")
    assert store.load(request.campaign) == first
    rolls = set()
    for _ in range(6):
        services.change_row(request, "enemy", 0)
        rolls.add(store.load(request.campaign).sortie.parties[0].retinue.elements[0].roll.faces)
    assert len(rolls) > 1


def test_undo_never_republishes(owner):
    request = open_solo(owner, visibility="public")
    services.draw(request)
    describe(request, "Renamed", "private")
    assert undo(request).startswith("Drew")
    request.campaign.refresh_from_db()
    assert request.campaign.visibility == "private"


def test_the_journal_keeps_what_was_undone(owner):
    request = open_solo(owner)
    services.draw(request, [3])
    undo(request)
    entries = list(request.campaign.journal.order_by("number"))
    assert [(entry.who, entry.undone) for entry in entries] == [
        ("owner", False),
        ("owner", True),
        ("Outrider", True),
        ("owner", False),
    ]
    assert entries[1].rolls[0].total == 3
