"""What a player takes from a game, such as a trait or a purchase, chosen before its result is confirmed.

Only a confirmed result earns anything, so the choice is held. `follow_results` carries it out or drops it, in
the very action that confirms or changes the result, whoever takes that action and wherever.
"""

from campaigns.access import Request
from campaigns.door import Action
from campaigns.formats import format_of
from campaigns.matches.occasions import occasion
from campaigns.matches.services import on_match
from campaigns.models import Claim, Match
from campaigns.shapes import Change
from rules.values import RuleError, Value
from ui.rows import select

Status = Match.Status
SCOPE = ":claim"  # with a side, its part of a game


def of_game(match: Match) -> list[Claim]:
    return select(Claim, "match_id = %s ORDER BY id", match.pk)


def make(request: Request, pk: int, side: int, choice: Value | None) -> None:
    """In place of any earlier choice. None only withdraws that one."""
    with on_match(request, pk, f"{SCOPE}{side}") as (action, match):
        rewards = format_of(action.campaign).rewards
        if rewards is None or match.away is None or match.status in (Status.OPEN, Status.VOID):
            raise RuleError("This game has earned nothing.")
        seat = match.seats[side]
        action.require(action.access.acts_for(seat))
        text = rewards.check(match, seat, choice) if choice else ""
        earlier = list(match.claims.filter(seat=seat))
        action.delete(*earlier)

        if choice is None or not text:
            if earlier:
                action.say(f"{seat} withdrew their choice for {occasion(match).lower()}.")
        elif match.counts:
            rewards.take(action, match, seat, choice)
        else:
            claim = Claim(campaign=action.campaign, match=match, seat=seat, score=match.score, text=text)
            claim.choice = choice.plain()
            action.create(claim)
            action.say(f"{seat} made a choice, which is held until the result is confirmed.")


def follow_results(action: Action) -> None:
    changed = [change["pk"] for change in action.changes if _changes_a_result(change)]
    held = "match_id IN %s AND campaigns_claim.dropped = '' ORDER BY campaigns_claim.id"
    games = ("match", "match__round", "match__home", "match__away")
    for claim in select(Claim, held, changed, related=games):
        claim.match.campaign = action.campaign
        if claim.match.status == Status.VOID:
            _drop(action, claim, "The game was voided.")
        elif claim.match.counts or claim.score != claim.match.score:
            _review(action, claim)


def _changes_a_result(change: Change) -> bool:
    if change["model"] != Match._meta.label_lower or not change["before"] or not change["after"]:
        return False
    return "status" in change["after"] or "score" in change["after"]


def _review(action: Action, claim: Claim) -> None:
    """Carry it out, go on holding it, or drop it: one that no longer fits must never stop a confirmation."""
    format = format_of(action.campaign)
    assert format.rewards and format.claim
    choice = format.claim.model_validate(claim.choice)
    try:
        text = format.rewards.check(claim.match, claim.seat, choice)
    except RuleError as error:
        changed = "The result changed. " if claim.score != claim.match.score else ""
        _drop(action, claim, f"{changed}{error}")
        return
    if claim.match.counts:
        format.rewards.take(action, claim.match, claim.seat, choice)
        action.delete(claim)
    else:
        action.update(claim, score=claim.match.score, text=text)


def _drop(action: Action, claim: Claim, reason: str) -> None:
    action.update(claim, dropped=reason)
    action.say(f"{claim.seat}'s held choice was dropped.")
