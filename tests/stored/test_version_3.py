"""Solo missions that were being played on the companion of version 1 carry on.

Its taps were, in Searching: turn, a search of 2, the first ambusher out, a search of 3, own no. 4 down.
In Betrayed: turn, traitors (no. 4), a call that got through. In Jammed: seven turns, a 6 that ended it, Take back.
"""

from itertools import count

import pytest

from campaigns.access import Request
from campaigns.models import Campaign
from campaigns.services import undo
from formats.solo import store, table
from missions.companion import Sent
from tests.processes import ROOT, run_here
from tests.support import Visitor, url

BACKUP = ROOT / "tests/site/stored/mid-game-1.zip"
UIDS = count()


class OldGame:
    def __init__(self, name):
        self.campaign = Campaign.objects.get(name=name)
        self.request = Request(self.campaign, self.campaign.seats.get().player)

    def tap(self, tap, *dice):
        table.tap(self.request, 1, Sent(f"new{next(UIDS)}/{tap}", tap, list(dice)))

    @property
    def game(self):
        return table.game_now(self.campaign, store.load(self.campaign))

    @property
    def standing(self):
        """Each side's figures that are not out, and the rolls in the campaign and in the log."""
        game = self.game
        left = [len(side.lines) - len(game.lost(side)) for side in game.sides]
        logged = [event.key for event in game.events if event.kind == "play"]
        assert logged == [play.key for play in store.load(self.campaign).sortie.plays]
        return left, logged


@pytest.fixture
def restored(transactional_db, owner, caplog):
    run_here("restore", BACKUP, "--overwrite")
    assert caplog.text == ""


def test_they_carry_on(restored):
    searching = OldGame("Searching")
    assert "4 of 5 left" in Visitor(searching.request.player).text(url("solo-table", searching.campaign, 1))
    searching.tap("back")
    assert searching.standing == ([6, 4], ["search", "search"])
    searching.tap("back")
    assert searching.standing == ([6, 1], ["search"])
    for _ in range(2):  # the Take back, and then the old search itself
        undo(searching.request)
    assert searching.standing == ([6, 1], ["search"])
    undo(searching.request)
    assert (searching.standing, searching.game.turn) == (([6, 0], []), 1)

    betrayed = OldGame("Betrayed")
    assert [betrayed.game.team(id) for id in list(betrayed.game.placed)[2:5]] == ["own", "enemy", "own"]
    betrayed.tap("turn")
    betrayed.tap("turn", 6)
    assert (betrayed.standing[1], betrayed.game.over) == (["traitors", "call", "help"], True)

    jammed = OldGame("Jammed")
    assert jammed.game.over
    jammed.tap("back")
    jammed.tap("turn", 5)
    assert (jammed.game.turn, jammed.standing[1]) == (8, ["break"])
