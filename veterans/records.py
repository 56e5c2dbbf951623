"""A seat's outings and mentions, put together as one record for each figure."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from campaigns.models import Campaign
from rules.keys import USABLE
from rules.service import Engagement, Kind, Mention, Outing
from veterans.mentions import mentions_of
from veterans.outings import outings_of

MERIT_FOR_AN_AWARD = 2  # and 1 for each kill, objective and advance


class Note(NamedTuple):
    kind: Kind
    text: str


class Entry(NamedTuple):
    """What one game was to one figure."""

    game: int | None  # its place among the seat's games, from 0. None for what came before any of them
    played: bool = False
    kills: int = 0
    objectives: int = 0
    wounds: int = 0
    fell: bool = False
    how: str = ""
    notes: tuple[Note, ...] = ()

    def said(self, kind: Kind) -> list[str]:
        return [note.text for note in self.notes if note.kind == kind]


class Record(NamedTuple):
    """One figure's, in one campaign."""

    name: str  # as it last was
    number: int
    entries: list[Entry]  # in order of play

    @property
    def death(self) -> Entry | None:
        return next((entry for entry in self.entries if entry.notes and entry.said(Kind.DEATH)), None)


class Service(NamedTuple):
    """One seat's."""

    games: list[Engagement]  # in order of play
    records: dict[str, Record]  # by figure key
    damaged: bool = False  # its games could not be read, and so it is empty


class Totals(NamedTuple):
    games: int = 0
    wins: int = 0
    kills: int = 0
    objectives: int = 0
    wounds: int = 0
    falls: int = 0
    advances: int = 0
    awards: tuple[str, ...] = ()

    @property
    def merit(self) -> int:
        """Advances come from turning up, too, so alone they count for nothing."""
        deeds = self.kills + self.objectives + MERIT_FOR_AN_AWARD * len(self.awards)
        return deeds + self.advances if deeds else 0


def totals_of(entries: Iterable[tuple[Entry, Engagement | None]]) -> Totals:
    games = wins = kills = objectives = wounds = falls = advances = 0
    awards: list[str] = []
    for entry, game in entries:
        if entry.played and game:
            games += 1
            wins += game.won
        kills += entry.kills
        objectives += entry.objectives
        wounds += entry.wounds
        falls += entry.fell
        if entry.notes:
            advances += len(entry.said(Kind.ADVANCE))
            awards += entry.said(Kind.AWARD)
    return Totals(games, wins, kills, objectives, wounds, falls, advances, tuple(awards))


def with_games(record: Record, games: list[Engagement]) -> list[tuple[Entry, Engagement | None]]:
    return [(entry, None if entry.game is None else games[entry.game]) for entry in record.entries]


def services_of(campaign: Campaign, seats: list[int]) -> dict[int, Service]:
    """By seat id, from the facts. A page reads `keeping`'s copy of this instead."""
    outings = outings_of(campaign, seats)
    outings_by_seat = defaultdict(list)
    for outing in outings:
        outings_by_seat[outing.seat].append(outing)
    mentions_by_seat = defaultdict(list)
    for mention in mentions_of(campaign, seats, outings):
        mentions_by_seat[mention.seat].append(mention)
    return {seat: _service(outings_by_seat[seat], mentions_by_seat[seat]) for seat in seats}


def _service(outings: list[Outing], mentions: list[Mention]) -> Service:
    games = {outing.game.id: outing.game for outing in outings}
    places = {id: place for place, id in enumerate(games)}
    entries: dict[str, dict[int | None, Entry]] = defaultdict(dict)  # by figure, and then by game
    names = {mention.key: (mention.name, 0) for mention in mentions if mention.name}
    for outing in outings:
        names[outing.key] = (outing.name, outing.number)
        entries[outing.key][places[outing.game.id]] = _entry(outing, places[outing.game.id])

    for mention in mentions:
        place = places.get(mention.game)
        entry = entries[mention.key].get(place, Entry(place))
        if mention.kind == Kind.MISSED:
            entry = Entry(place, notes=entry.notes)
        entries[mention.key][place] = entry._replace(notes=(*entry.notes, Note(mention.kind, mention.text)))

    records = {}
    for key, (name, number) in names.items():
        if USABLE.fullmatch(key):  # it goes in an address, and a campaign file could hold anything
            in_order = sorted(
                entries[key].values(), key=lambda entry: -1 if entry.game is None else entry.game
            )
            records[key] = Record(name, number, in_order)
    return Service(list(games.values()), records)


def _entry(outing: Outing, place: int) -> Entry:
    notes = tuple(Note(Kind.AWARD, honour) for honour in outing.honours)
    return Entry(place, True, outing.kills, outing.objectives, outing.wounds, outing.fell, outing.how, notes)
