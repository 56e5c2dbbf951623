"""The one log of a solo mission, and Take back."""

from contextlib import suppress
from itertools import count
from random import Random

import pytest

from campaigns.services import redo, undo
from formats.solo import services, store, table
from missions.companion import Sent
from missions.models import Mission, Tap
from rules.companion import figure_id
from rules.ien.fight.aims import Aim
from rules.ien.fight.taps import fight_tap
from rules.ien.solo.catalogue import missions
from rules.ien.solo.state import Stage
from rules.values import RuleError
from tests.autoplay import any_tap, some_dice
from tests.support import open_solo, url


def rolls_in(solo):
    return [play.key for play in solo.sortie.plays]


class Table:
    def __init__(self, owner, slug):
        self.request = open_solo(owner)
        self.uids = count()
        services.draw(self.request, chosen=slug)
        if self.solo.stage == Stage.MUSTER:
            services.muster(self.request, [2, 4])

    @property
    def solo(self):
        return store.load(self.request.campaign)

    @property
    def game(self):
        return table.game_now(self.request.campaign, self.solo)

    @property
    def state(self):
        solo = self.solo
        return solo, table.game_now(self.request.campaign, solo).events

    @property
    def rolls(self):
        return rolls_in(self.solo)

    def tap(self, tap, *dice, phone="mine", **page):
        return table.tap(
            self.request, 1, Sent(f"{phone}.{next(self.uids)}/{tap}"[:100], tap, list(dice), **page)
        )

    def tap_at_random(self, rng, solo):
        with suppress(RuleError):
            self.tap(any_tap(rng, solo, table.game_now(self.request.campaign, solo)), *some_dice(rng))

    def take_out(self, points):
        game = self.game
        for line in game.sides[1].lines:
            if points > 0 and not game.mark(game.sides[1], line):
                self.tap(f"mark:{figure_id(game.sides[1], line)}:out")
                points -= line.figure.points


@pytest.mark.parametrize("slug", missions())
def test_take_back_restores_the_stored_game(owner, slug):
    rng = Random(slug)
    at = Table(owner, slug)
    history = [at.state]
    for _ in range(8):
        solo, _events = history[-1]
        at.tap_at_random(rng, solo)
        if (state := at.state) != history[-1]:
            history.append(state)
    assert len(history) > 2
    for before in reversed(history[:-1]):
        at.tap("back")
        assert at.state == before


@pytest.mark.parametrize("slug", ["no-stone-unturned", "insisto-rector", "betrayal"])
def test_undo_returns_the_game_to_just_before_a_roll_and_redo_brings_it_all_back(owner, slug):
    rng = Random(slug)
    at = Table(owner, slug)
    before_rolls = []
    solo, events = at.state
    for _ in range(25):
        before, rolls = (solo, events), rolls_in(solo)
        if rng.random() < 0.25:
            with suppress(RuleError):
                at.tap("back", *some_dice(rng))
        else:
            at.tap_at_random(rng, solo)
        solo, events = at.state
        if rolls_in(solo) != rolls:
            before_rolls.append(before)
    assert len(before_rolls) > 1
    for before in reversed(before_rolls):
        undo(at.request)
        assert at.state == before
    for _ in before_rolls:
        redo(at.request)
    assert at.state == (solo, events)


def test_redo_is_refused_once_the_game_has_gone_on(owner):
    at = Table(owner, "no-stone-unturned")
    at.tap("play:search", 3)
    undo(at.request)
    at.tap("turn")
    with pytest.raises(RuleError, match="gone on"):
        redo(at.request)


def test_undoing_a_roll_whose_journal_entry_is_older_than_the_log_takes_its_line_too(owner):
    at = Table(owner, "no-stone-unturned")
    at.tap("play:search", 2)
    before = at.state
    at.tap("play:search", 3)
    entry = at.request.campaign.journal.latest("number")
    entry.changes = [change for change in entry.changes if change["model"] != "missions.tap"]
    entry.save()
    undo(at.request)
    assert at.state == before


def test_take_back_after_a_search_removes_the_search_and_its_ambush(owner):
    at = Table(owner, "no-stone-unturned")
    at.tap("turn")
    at.tap("play:search", 2)
    at.tap("play:search", 3)
    assert "Taken back: Search a building: Ambush" in at.tap("back")
    assert (at.game.turn, at.rolls, len(at.game.sides[1].lines)) == (1, ["search"], 2)


def test_the_campaigns_undo_keeps_the_log_and_the_rolls_together(owner):
    at = Table(owner, "insisto-rector")
    before = at.state
    services.play(at.request, "moved", [6])
    after = at.state
    at.tap("back")
    assert at.state == before != after
    undo(at.request)
    assert at.state == after
    undo(at.request)
    assert at.state == before


def test_taking_back_the_roll_that_ended_the_game_lets_it_go_on_and_end_again(owner):
    at = Table(owner, "at-all-costs")
    for _ in range(7):
        at.tap("turn")
    at.tap("turn", 6)
    assert at.game.over
    at.tap("back")
    at.tap("turn", 5)
    assert (at.game.over, at.game.turn) == (False, 8)
    at.tap("turn", 6)
    assert (at.game.over, at.rolls) == (True, ["break", "break"])


def test_help_is_first_rolled_for_at_the_end_of_the_turn_after_the_call(owner):
    at = Table(owner, "betrayal")
    at.tap("turn")
    at.tap("play:traitors")
    at.tap("play:call", 6)
    with pytest.raises(RuleError, match="cannot be made now"):
        at.tap("play:help", 6)
    at.tap("turn", 6)
    assert (at.rolls, at.game.turn, at.game.alerted) == (["traitors", "call"], 2, True)
    at.tap("turn", 6)
    assert (at.rolls, at.game.over) == (["traitors", "call", "help"], True)


def test_the_first_turn_of_betrayal_cannot_end_without_its_traitors(owner):
    at = Table(owner, "betrayal")
    at.tap("turn")
    assert at.rolls == []
    at.tap("turn")
    assert at.rolls == ["traitors"]


def test_the_alarm_deploys_the_household_and_one_take_back_undoes_both(owner):
    at = Table(owner, "day-of-wrath")
    before = at.state
    at.tap("alert:1")
    assert at.game.sides[2].lines[0].role == "Chief Agent"
    at.tap("back")
    assert at.state == before


def test_the_goal_moves_on_with_the_mission_and_ambushers_wait_a_turn(me, owner):
    at = Table(owner, "insisto-rector")
    at.tap("play:search", 6)
    assert "Bring your leader back" in me.text(url("solo-table", at.request.campaign, 1))
    at = Table(owner, "no-stone-unturned")
    address = url("solo-table", at.request.campaign, 1)
    at.tap("turn")
    at.tap("play:search", 1)
    assert "Acts next turn" in me.text(address)
    at.tap("turn")
    assert "Acts next turn" not in me.text(address)


def test_a_traitor_fights_for_the_enemy(owner):
    at = Table(owner, "betrayal")
    at.tap("play:traitors", 1, 1, 6, 1, 1)
    game = at.game
    teams = [game.team(figure_id(game.sides[0], line)) for line in game.sides[0].lines]
    assert teams == ["own", "own", "own", "enemy", "own", "own"]


def test_next_turn_brings_reinforcements_that_are_owed_and_only_once(owner):
    at = Table(owner, "at-all-costs")
    at.tap("turn")
    at.take_out(20)
    at.tap("turn")
    assert at.rolls == ["reserves"]
    at.tap("turn")
    at.take_out(20)
    at.tap("play:reserves")
    at.tap("turn")
    assert at.rolls == ["reserves"] * 2


def test_an_attack_raises_the_alarm_where_the_mission_says_so(owner):
    at = Table(owner, "a-pleasant-little-chat")
    game = at.game
    own = next(iter(game.placed))
    by_role = {line.role: id for id, (_, line) in game.placed.items()}
    at.tap(fight_tap(Aim(by=own, at=by_role["Safe house"])), 1)
    assert not at.game.alerted
    at.tap(fight_tap(Aim(by=own, at=by_role["Escort"])), 1)
    assert at.game.alerted


@pytest.mark.parametrize("undo_first", [False, True])
def test_marks_never_land_on_the_figures_of_a_changed_force(owner, undo_first):
    at = Table(owner, "the-emperor-expects")
    services.swap_force(at.request, "enemy", "I")
    at.take_out(999)
    if undo_first:
        undo(at.request)
    services.swap_force(at.request, "enemy", "J")
    assert at.game.sides[1].lines
    assert at.game.lost(at.game.sides[1]) == []


def test_two_phones_that_press_next_turn_together_make_one_turn(owner):
    at = Table(owner, "ambushed")
    at.tap("turn", phone="friend", seen=0)
    assert "not done twice" in at.tap("turn", seen=0)
    assert at.game.turn == 1
    at.tap("turn", seen=0)  # its second, made with no signal, is its own
    assert at.game.turn == 2


def test_take_back_never_removes_what_a_friend_has_done_unseen(owner):
    at = Table(owner, "ambushed")
    at.tap("turn")
    seen = Tap.objects.get().pk
    at.tap("mark:own-2:out", phone="friend", seen=seen)
    before = at.state
    assert "nothing was taken back" in at.tap("back", seen=seen)
    assert at.state == before


def test_a_mark_never_overwrites_one_that_its_phone_has_not_shown(owner):
    at = Table(owner, "ambushed")
    at.tap("mark:own-2:out", phone="friend", seen=0)
    assert "another phone" in at.tap("mark:own-2:down", seen=0)
    at.tap("mark:own-3:down", seen=0)
    own = at.game.sides[0]
    assert [at.game.mark(own, line) for line in own.lines[1:3]] == ["out", "down"]


def test_a_take_back_that_waited_removes_only_the_tap_that_it_meant(owner):
    at = Table(owner, "blood-of-the-innocents")
    at.tap("turn", phone="friend")
    at.tap("count:alive:1", seen=0)  # it is at its most already
    assert "nothing to take back" in at.tap("back", seen=0, undoes="mine.1")
    at.tap("mark:own-2:out", seen=0)
    assert "Taken back" in at.tap("back", seen=0, undoes="mine.3")
    assert [event.kind for event in at.game.events] == ["turn"]


def test_a_tap_that_waited_never_lands_on_another_mission(owner):
    at = Table(owner, "ambushed")
    first = Mission.objects.get().pk
    undo(at.request)
    services.draw(at.request, chosen="traitors-gate")
    with pytest.raises(RuleError, match="since been undone"):
        at.tap("turn", game=first)


def test_odd_events_from_a_file_do_not_break_the_page(me, owner):
    at = Table(owner, "ambushed")
    own, *_, foe = at.game.placed
    odd = [{"kind": kind, "value": "x", "key": own} for kind in ("count", "use", "alert", "turn")]
    odd += [
        {"kind": "phase", "value": 7},
        {"kind": "hit", "value": "x", "weapon": "Melee", "by": own, "key": foe},
    ]
    Tap.objects.create(mission=Mission.objects.get(), uid="a", events=[{"kind": "back"}])
    Tap.objects.create(mission=Mission.objects.get(), uid="b", events=odd)
    assert "Melee phase" in me.text(url("solo-table", at.request.campaign, 1) + f"?by={own}&at={foe}")
