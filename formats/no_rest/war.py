"""Everything that follows from a campaign's games. The home seat of each is on side 0."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from campaigns.matches import snapshot
from campaigns.matches.snapshot import Snapshot
from campaigns.models import Campaign, Match, Round, Seat
from formats.no_rest.facts import MatchFacts, Options, RoundFacts
from formats.no_rest.models import Award
from rules.recon_squad import no_rest, specialists
from rules.roster import Roster, Trait


class Due(NamedTuple):
    """A specialist that a seat is owed. Ordinal 0 is a minor victor's roll for a second."""

    match: Match
    ordinal: int


def awarded(seat: Seat, awards: Iterable[Award]) -> Roster | None:
    traits = ((award.figure_key, Trait(name=award.trait, weapon=award.weapon)) for award in awards)
    return specialists.with_traits(seat.enlisted.value, traits) if seat.enlisted else None


@dataclass
class War:
    snapshot: Snapshot
    awards: dict[int, list[Award]]  # by seat

    @cached_property
    def options(self) -> Options:
        return Options.of(self.snapshot.campaign)

    @property
    def length(self) -> int:
        return self.options.games

    @property
    def alliances(self) -> list[str]:
        return list(self.options.alliances)

    @cached_property
    def sides(self) -> tuple[list[Seat], list[Seat]]:
        players = self.snapshot.players
        return [seat for seat in players if seat.side == 0], [seat for seat in players if seat.side == 1]

    @cached_property
    def names(self) -> tuple[str, str]:
        first, second = self.alliances or [side[0].name if side else "An empty seat" for side in self.sides]
        return first, second

    @cached_property
    def live(self) -> list[Round]:
        """The rounds that are not wholly void."""
        games = self.snapshot.games
        return [
            r for r in self.snapshot.rounds if any(match.status != Match.Status.VOID for match in games[r.pk])
        ]

    @cached_property
    def history(self) -> list[no_rest.Totals]:
        """The totals before the first live round, and after each."""
        found = [no_rest.totals([])]
        for round in self.live:
            aspect, games = RoundFacts.of(round).aspect, self.snapshot.games[round.pk]
            gain, (first, second) = (
                no_rest.totals((aspect, m.result) for m in games if m.counts)[aspect],
                found[-1][aspect],
            )
            found.append(found[-1] | {aspect: (first + gain[0], second + gain[1])})
        return found

    @property
    def points(self) -> no_rest.Totals:
        return self.history[-1]

    @property
    def over(self) -> bool:
        return len(self.live) >= self.length and not self.snapshot.unsettled

    @property
    def chooser(self) -> int | None:
        return no_rest.chooser(self.points)

    @property
    def verdict(self) -> tuple[str, str]:
        """A headline and its reason."""
        winner, victory = no_rest.verdict(self.points)
        kinds = {"strategic": "Strategic victory", "brute": "Brute conquest"}
        headline = "Stalemate" if winner is None else f"{kinds[victory]} for {self.names[winner]}"
        return headline, no_rest.reason(self.points, self.names)

    def outlook(self, side: int) -> str:
        """Between rounds only."""
        games = max(1, min(map(len, self.sides)))
        return no_rest.outlook(self.points, side, self.length - len(self.live), games)

    @cached_property
    def notes(self) -> dict[int, str]:
        """By round: where a correction has since changed who should have chosen."""
        found = {}
        for at, (round, before) in enumerate(zip(self.live, self.history, strict=False)):
            side = no_rest.chooser(before)
            now = "first" if at == 0 else "die" if side is None else side
            if RoundFacts.of(round).chooser not in (None, now):
                due = {"first": "it would have been Combat", "die": "a D3 would have decided"}.get(str(now))
                found[round.pk] = (
                    f"The aspect stands, though after a correction {due or f'{self.names[side or 0]} would have chosen'}."
                )
        return found

    def roster(self, seat: Seat) -> Roster | None:
        return awarded(seat, self.awards[seat.pk])

    @cached_property
    def _earned(self) -> dict[int, list[Due]]:
        found: dict[int, list[Due]] = defaultdict(list)
        for match in self.snapshot.matches:
            for side, seat in enumerate(match.seats if match.counts else ()):
                score, roll = match.result, MatchFacts.of(match).specialist_rolls[side]
                found[seat.pk] += [Due(match, n + 1) for n in range(specialists.earned(score, side, roll))]
                if roll is None and score.level(side) == "minor_win":
                    found[seat.pk].append(Due(match, 0))
        return found

    def owed(self, seat: Seat) -> list[Due]:
        held = {(award.match_id, award.ordinal) for award in self.awards[seat.pk]}
        dues = [due for due in self._earned[seat.pk] if (due.match.pk, due.ordinal) not in held]
        roster = self.roster(seat) if dues else None
        return [] if roster and not specialists.openings(roster) else dues  # ruling R5

    def surplus(self, seat: Seat) -> list[Award]:
        """Awards that a correction has taken the ground from."""
        earned = {(due.match.pk, due.ordinal) for due in self._earned[seat.pk]}
        return [award for award in self.awards[seat.pk] if (award.match_id, award.ordinal) not in earned]


def war_of(campaign: Campaign) -> War:
    return fetch([campaign])[0]


def fetch(campaigns: list[Campaign]) -> list[War]:
    awards = defaultdict(list)
    for award in Award.objects.filter(seat__campaign__in=campaigns).order_by("pk"):
        awards[award.seat_id].append(award)
    return [War(each, awards) for each in snapshot.fetch(campaigns, rosters=True)]
