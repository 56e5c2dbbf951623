"""What each member did in a campaign, and who did most."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from rules.companion import Event, GameInProgress, figure_id, takedowns
from rules.deeds import Deeds
from rules.ien.solo.parties import CHIEF_AGENT
from rules.ien.solo.state import Debrief, Member
from rules.words import counted, listed

OWN = "own-"  # how the companion's id of a member begins
MOST_HONOURED = 3


class Outing(NamedTuple):
    """One mission that was played to its end."""

    number: int
    fielded: Sequence[str]  # the figures' keys
    debrief: Debrief
    events: Sequence[Event] = ()  # none if it was played without the companion
    deeds: Sequence[Deeds] | None = None  # as the player gave them. They count in place of the events


class Record(NamedTuple):
    """One member's service."""

    member: Member
    missions: int
    wins: int
    returns: int  # how often they were taken out and came back
    takedowns: int
    is_slayer: bool  # of the Chief Agent

    @property
    def in_words(self) -> str:
        deeds = ["killed the Chief Agent"] if self.is_slayer else []
        if self.takedowns:
            deeds.append(f"took out {counted(self.takedowns, 'enemy', 'enemies')}")
        if self.wins:
            deeds.append(f"won {self.wins} of {counted(self.missions, 'mission')}")
        elif self.missions:
            deeds.append(f"fought in {counted(self.missions, 'mission')}")
        if self.returns:
            deeds.append(f"came back from {counted(self.returns, 'fall')}")
        sentence = listed(deeds) or "saw no action"
        return f"{sentence[0].upper()}{sentence[1:]}."


class Medal(NamedTuple):
    place: int  # those who tie share one
    record: Record


def records(members: Sequence[Member], outings: Sequence[Outing]) -> list[Record]:
    """Each member's, in the members' order."""
    taken_out = _takedowns_by_key(outings)
    found = []
    for member in members:
        key = member.figure.key
        own = [outing for outing in outings if key in outing.fielded]
        falls = [outing for outing in own if key in outing.debrief.casualties]
        record = Record(
            member,
            missions=len(own),
            wins=sum(outing.debrief.won for outing in own),
            returns=sum(outing.number != member.lost_in for outing in falls),
            takedowns=taken_out[key],
            is_slayer=any(outing.debrief.slayer == member.number for outing in own),
        )
        found.append(record)
    return found


def honoured(records: Sequence[Record]) -> list[Medal]:
    """Those who did most. Equals get the same medal, or none if there are too few for them all."""
    served = [record for record in records if record.missions]
    medals: list[Medal] = []
    for _, group in groupby(sorted(served, key=_merit, reverse=True), key=_merit):
        equals = list(group)
        if len(medals) + len(equals) > MOST_HONOURED:
            break
        place = len(medals) + 1
        medals += [Medal(place, record) for record in equals]
    return medals


def _merit(record: Record) -> tuple[int, ...]:
    survived = record.member.lost_in is None
    return record.takedowns, record.is_slayer, record.wins, record.missions, survived, -record.returns


def slayer_in(game: GameInProgress) -> int | None:
    """The number of the member whose attack on the companion took the Chief Agent out."""
    own = game.sides[0]
    numbers = {figure_id(own, line): line.number for line in own.lines}
    for victim, attacker in takedowns(game.events).items():
        if victim in game.placed and game.placed[victim].line.role == CHIEF_AGENT:
            return numbers.get(attacker)
    return None


def _takedowns_by_key(outings: Sequence[Outing]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for outing in outings:
        if outing.deeds is not None:
            counts.update({done.key: done.kills for done in outing.deeds})
            continue
        for victim, attacker in takedowns(outing.events).items():
            if attacker.startswith(OWN) and not victim.startswith(OWN):
                counts[attacker.removeprefix(OWN)] += 1
    return counts
