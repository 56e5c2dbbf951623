"""Who may challenge whom, and for what (rulings M2, M3, M6 and M7)."""

from collections import Counter
from typing import Literal, NamedTuple

from rules.map_campaign.board import Board, State, Territory
from rules.map_campaign.standings import is_closing

MOST_DEFENCES = 2  # waiting for one player at a time
CLEAR_LEAD = 2  # in territories: ahead of everyone by this much, a side can be challenged from anywhere
FAR_BEHIND = 3  # this far behind the leader, a player has a second challenge in the round
SPENT: tuple[State, ...] = ("waiting", "played", "abandoned")  # the challenges that are not given back

Reach = Literal["neighbour", "leader", "cut off"]  # why a territory is in reach
PlayerBar = Literal["not begun", "closing", "dropped"]  # why a player can make no challenge at all
Bar = Literal[PlayerBar, "home", "own", "contested", "spent", "busy", "too far"]  # or none for a territory


class Target(NamedTuple):
    reach: Reach
    opponents: tuple[int, ...]  # its holder, or anyone if it is unclaimed or its holder is away


class Choices(NamedTuple):
    """What one player may do now. Every territory is in `targets` or in `barred`."""

    left: int  # challenges for territory, in this round
    targets: dict[int, Target]
    barred: dict[int, Bar]
    friendlies: tuple[int, ...]  # whom they may challenge to one


def choices(board: Board, player: int) -> Choices:
    if on_player := bar_on_player(board, player):
        return Choices(0, {}, dict.fromkeys(board.territories, on_player), ())

    left = challenges_left(board, player)
    opponents = _free_rivals(board, player)
    barred: dict[int, Bar] = {}
    open_to: dict[int, tuple[int, ...]] = {}
    for territory in board.territories.values():
        defenders = _defenders(board, territory, opponents)
        if bar := _bar_on_territory(board, player, territory):
            barred[territory.id] = bar
        elif not left:
            barred[territory.id] = "spent"
        elif not defenders:
            barred[territory.id] = "busy"
        else:
            open_to[territory.id] = defenders

    reaches = _reaches(board, player, list(open_to))
    targets = {territory: Target(reach, open_to[territory]) for territory, reach in reaches.items()}
    barred |= dict.fromkeys(open_to.keys() - targets.keys(), "too far")
    return Choices(left, targets, barred, friendly_rivals(board, player))


def bar_on_player(board: Board, player: int) -> PlayerBar | None:
    if board.round == 0:
        return "not begun"
    if is_closing(board):
        return "closing"
    return "dropped" if board.players[player].dropped else None


def _bar_on_territory(board: Board, player: int, territory: Territory) -> Bar | None:
    if board.holding_sides.get(territory.id) == board.sides[player]:
        return "own"
    if territory.home_of is not None:
        return "home"
    return "contested" if territory.id in board.contested else None


def challenges_left(board: Board, player: int) -> int:
    """One that lapsed or was withdrawn is given back.

    One that was abandoned is not, or a player could win, drop out, rejoin, challenge again, and report both games.
    """
    made = 0
    for challenge in board.challenges:
        if challenge.challenger == player and challenge.round == board.round:
            made += challenge.territory is not None and challenge.state in SPENT
    allowed = 2 if is_far_behind(board, player) else 1
    return max(allowed - made, 0)


def is_far_behind(board: Board, player: int) -> bool:
    own = board.scores.get(board.side_of(player))
    if own is None or not board.settings.catch_up:
        return False
    best, *_ = board.scores.values()
    return best - own >= FAR_BEHIND


def clear_leader(board: Board) -> int | None:
    """The side that can be challenged from anywhere, if there is one."""
    if not board.settings.catch_up or len(board.scores) < 2:
        return None
    first, second, *_ = board.scores
    return first if board.scores[first] - board.scores[second] >= CLEAR_LEAD else None


def _free_rivals(board: Board, player: int) -> tuple[int, ...]:
    defending = Counter(challenge.defender for challenge in board.contested.values())
    return tuple(rival for rival in board.rivals_of(player) if defending[rival] < MOST_DEFENCES)


def _defenders(board: Board, territory: Territory, opponents: tuple[int, ...]) -> tuple[int, ...]:
    holder = board.holders.get(territory.id)
    if holder is None or holder in board.away:
        return opponents
    return (holder,) if holder in opponents else ()


def _reaches(board: Board, player: int, territories: list[int]) -> dict[int, Reach]:
    """Those that are in reach. For a player with none of them beside their side's land, all are."""
    border = {hex for own in board.land_of(board.side_of(player)) for hex in own.hex.neighbours}
    beside = [territory for territory in territories if board.territories[territory].hex in border]
    if not beside:
        return dict.fromkeys(territories, "cut off")

    reaches: dict[int, Reach] = dict.fromkeys(beside, "neighbour")
    leader = clear_leader(board)
    for territory in territories:
        if leader is not None and board.holding_sides.get(territory) == leader:
            reaches.setdefault(territory, "leader")
    return reaches


def friendly_rivals(board: Board, player: int) -> tuple[int, ...]:
    """One at a time."""
    if any(each.challenger == player and each.territory is None for each in board.waiting):
        return ()
    return tuple(board.rivals_of(player))


def round_is_done(board: Board) -> bool:
    """Every challenge for territory has been played, and no one who is not away has another to make."""
    if board.round == 0 or board.contested or is_closing(board):
        return False
    present = [player.id for player in board.active if player.id not in board.away]
    has_a_game = any(game.round == board.round and game.territory is not None for game in board.played)
    return has_a_game and not any(choices(board, player).targets for player in present)


def benefits(board: Board, player: int) -> list[str]:
    """The kinds that a player's side holds, by key. They may use the benefit of one in a game (ruling M4)."""
    held = {territory.kind for territory in board.land_of(board.side_of(player))}
    return [kind.key for kind in board.settings.kinds if kind.key in held and kind.benefit]
