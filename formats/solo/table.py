"""A solo mission's briefing and companion. The mission's own rolls are journalled actions; other taps are notes."""

from campaigns.access import Request, organiser
from campaigns.door import act
from campaigns.models import Campaign
from formats.solo import services, store
from missions import companion
from missions.models import Mission
from rules.briefing import Briefing
from rules.companion import Event, Game
from rules.dice import Dice
from rules.ien.solo.briefing import brief
from rules.ien.solo.state import Solo, Sortie, Stage
from rules.ien.solo.table import due_at_turn_end
from rules.values import RuleError


def briefing_of(campaign: Campaign, solo: Solo, sortie: Sortie) -> Briefing:
    return brief(solo, sortie, f"{campaign.key}/{sortie.number}")


def _mission(campaign: Campaign, solo: Solo) -> Mission:
    return Mission.objects.get(sortie__campaign=campaign, sortie__number=solo.sortie.number)


def game_now(campaign: Campaign, solo: Solo) -> Game:
    return companion.game_of(_mission(campaign, solo), briefing_of(campaign, solo, solo.sortie))


def tap(request: Request, number: int, sent: companion.Sent) -> None:
    with act(request, organiser) as action:
        campaign, solo = action.campaign, store.load(action.campaign)
        if solo.stage != Stage.BATTLE or solo.sortie.number != number:
            raise RuleError("That mission is no longer being played, so the tap was left out.")

        def handle(game: Game, tap: str, dice: Dice) -> list[Event]:
            kind, _, rest = tap.partition(":")
            if kind == "play":
                key, _, member = rest.partition(":")
                services.play(request, key, sent.dice, int(member) if member.isdecimal() else None)
                return []
            notes = []
            for spec in due_at_turn_end(solo.sortie, game.turn) if tap == "turn" and not game.over else ():
                services.play(request, spec.key, [dice.own.popleft() if dice.own else None])
                play = store.load(campaign).sortie.plays[-1]
                notes.append(Event(kind="end" if play.success else "roll", text=play.text, rolls=play.rolls))
                if play.success:
                    return notes
            return notes + game.tap(tap, dice, "table")

        briefing = briefing_of(campaign, solo, solo.sortie)
        companion.record(
            sent, _mission(campaign, solo), briefing, f"{campaign.seed}/mission/{number}", handle
        )
