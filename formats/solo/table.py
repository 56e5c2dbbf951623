"""A solo mission's briefing and companion. The mission's own rolls are journalled actions; other taps are notes."""

from typing import NamedTuple, Self

from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.models import Campaign
from formats.solo import services, store
from formats.solo.reading import OneMission
from missions import companion
from missions.models import Mission
from rules.briefing import Briefing
from rules.companion import Event, GameInProgress
from rules.dice import Dice
from rules.ien.solo.briefing import brief_for_companion, brief_in_full
from rules.ien.solo.state import Solo, Sortie, Stage
from rules.ien.solo.table import due_at_turn_end
from rules.values import RuleError

NEXT_TURN = "turn"
PLAY = "play"


class PlayTap(NamedTuple):
    """A tap that makes one of the mission's own rolls. It is sent as `play:key` or `play:key:member`."""

    key: str
    member: int | None = None  # who makes the roll, where there is a choice

    @classmethod
    def parse(cls, tap: str) -> Self | None:
        """None for any other tap."""
        verb, _, arguments = tap.partition(":")
        if verb != PLAY:
            return None
        key, _, member = arguments.partition(":")
        return cls(key, int(member) if member.isdecimal() else None)

    def __str__(self) -> str:
        if self.member is None:
            return f"{PLAY}:{self.key}"
        return f"{PLAY}:{self.key}:{self.member}"


def briefing_of(campaign: Campaign, mission: OneMission) -> Briefing:
    map_seed = f"{campaign.key}/{mission.sortie.number}"
    return brief_in_full(mission.sortie, mission.world, mission.options, map_seed)


def _mission(campaign: Campaign, solo: Solo) -> Mission:
    return Mission.objects.get(sortie__campaign=campaign, sortie__number=solo.sortie.number)


def game_now(campaign: Campaign, solo: Solo) -> GameInProgress:
    return companion.game_of(_mission(campaign, solo), brief_for_companion(solo.sortie, solo.options))


def is_being_played(solo: Solo, number: int) -> bool:
    return solo.stage == Stage.BATTLE and solo.sortie.number == number


def tap(request: Request, number: int, sent: companion.Sent) -> None:
    with act(request, organiser) as action:
        campaign = action.campaign
        solo = store.load(campaign)
        if not is_being_played(solo, number):
            raise RuleError("That mission is no longer being played, so the tap was left out.")

        def handle(game: GameInProgress, tap: str, dice: Dice) -> list[Event]:
            play = PlayTap.parse(tap)
            if play:
                services.play(request, play.key, sent.dice, play.member)
                return []
            if tap == NEXT_TURN and not game.over:
                return _end_turn(request, solo.sortie, game, dice)
            return game.tap(tap, dice, companion.DICE_PURPOSE)

        briefing = brief_for_companion(solo.sortie, solo.options)
        seed = f"{campaign.seed}/mission/{number}"
        companion.record(sent, _mission(campaign, solo), briefing, seed, handle)


def _end_turn(request: Request, sortie: Sortie, game: GameInProgress, dice: Dice) -> list[Event]:
    """Make the rolls that are due, and begin the next turn unless one of them ends the game."""
    events = []
    for spec in due_at_turn_end(sortie, game.turn):
        own_die = dice.own.popleft() if dice.own else None
        services.play(request, spec.key, [own_die])
        play = store.load(request.campaign).sortie.plays[-1]
        events.append(Event(kind="end" if play.success else "roll", text=play.text, rolls=play.rolls))
        if play.success:
            return events
    return events + game.tap(NEXT_TURN, dice, companion.DICE_PURPOSE)
