"""A seeded walk through the services: whatever a club does, in whatever order, the board stays sound."""

import random
from contextlib import suppress

import pytest

from campaigns import services as campaigns
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from formats.map import challenging, editing, rounds
from formats.map.brief import brief_state_of
from rules.map_campaign.challenges import choices
from rules.map_campaign.hexes import is_joined, shore
from rules.map_campaign.standings import is_over
from rules.values import RuleError
from tests.formats.map import playing

SEEDS = range(2)  # raise it to search for faults
MOVES = 60
RESULTS = ("win", "draw", "loss")


def possible_moves(request, state, chance, wait, name):
    """A move that is listed twice is twice as likely."""
    seat = chance.choice(state.snapshot.players)
    land = chance.choice(state.land)
    coast = chance.choice(sorted(shore({each.hex for each in state.land})))
    result = {"result": chance.choice(RESULTS)}
    moves = [
        lambda: wait(chance.choice((1, 15))),
        lambda: seats.add_players(request, [name]),
        lambda: seats.set_dropped(request, seat.pk, not seat.dropped),
        lambda: editing.change_territory(request, land.pk, name, land.kind, seat.pk),
        lambda: editing.remove_territory(request, land.pk),
        lambda: editing.add_territory(request, coast, name, land.kind),
        lambda: rounds.reopen(request) if state.round else rounds.begin(request),
        *[lambda: campaigns.undo(request)] * 3,
        *[lambda: campaigns.redo(request)] * 2,
    ]
    if len(state.board.players) > 2:
        moves.append(lambda: seats.remove(request, seat.pk))
    if targets := choices(state.board, seat.pk).targets:
        prize = chance.choice(sorted(targets))
        defender = chance.choice(targets[prize].opponents)
        moves += [lambda: challenging.challenge(request, seat.pk, prize, defender)] * 6
    if state.matches:
        game = chance.choice(sorted(state.matches))
        moves += [
            lambda: challenging.withdraw(request, game),
            lambda: matches.report(request, game, result, overrule=True),
            lambda: matches.amend(request, game, result, overrule=True),
            lambda: matches.void(request, game),
        ]
    return moves


def check(state):
    board = state.board
    homes = {each.id: each.home_of for each in board.territories.values() if each.home_of}
    assert sorted(homes.values()) == (sorted(board.players) if state.round else [])
    assert homes.items() <= board.holders.items()
    assert set(board.holders.values()) <= board.players.keys()
    assert is_joined({each.hex for each in state.land})
    assert len(board.contested) == len(board.waiting)
    assert board.contested.keys() <= board.territories.keys() - homes.keys()
    assert state.challenges.keys() == state.matches.keys()
    assert brief_state_of(state.campaign).board.history == board.history
    for game in board.waiting:
        assert not board.players[game.challenger].dropped
        assert not board.players[game.defender].dropped


@pytest.mark.parametrize("seed", SEEDS)
def test_the_board_stays_sound_and_the_campaign_ends(owner, me, wait, seed):
    chance = random.Random(seed)
    request = playing.begun(owner, 4, rounds=4, alliances=("North", "South") if seed % 2 else ())
    state = playing.state(request)
    for number in range(MOVES):
        move = chance.choice(possible_moves(request, state, chance, wait, f"Name {number}"))
        with suppress(RuleError):
            move()
        state = playing.state(request)
        check(state)

    if state.round:
        for _ in range(state.settings.rounds + 1):
            wait(14)
        assert is_over(playing.state(request).board)
    me.force_login(owner)
    assert me.get(request.campaign.get_absolute_url()).status_code == 200
