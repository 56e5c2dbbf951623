"""How far a league has got, in the few figures that its pages need."""

from datetime import datetime

from campaigns.models import Match, Round, Seat
from formats.league.facts import is_rematch
from formats.league.knock_out import unqualified
from formats.league.models import PlannedRound
from formats.league.state import Awaited, League
from rules.values import Value


class NamedRound(Value):
    id: int
    number: int
    name: str


class Dates(Value):
    number: int  # of a round
    starts: datetime | None = None
    deadline: datetime | None = None


class Coming(Value):
    """The round that players are checking in for. They are given by the ids of their seats."""

    number: int
    present: int  # how many would be paired
    checked_in: frozenset[int]
    skipping: frozenset[int]
    awaited: tuple[int, ...]  # those who will be left out unless they check in


class Draft(Value):
    id: int
    number: int
    games: int
    rematches: int
    unseated: tuple[str, ...]  # the names of the players present that it leaves out
    skipping: tuple[str, ...]  # and of those in it who have since said that they skip it
    dropped: tuple[str, ...]  # or have dropped out


class Progress(Value):
    due: Awaited
    rounds: tuple[NamedRound, ...]  # the published ones
    rounds_in_play: tuple[int, ...]  # the ids of those with an unsettled game
    rounds_planned: int
    checkpoints: tuple[int, ...] = ()  # as `League.checkpoints`
    draft: Draft | None
    cut: int
    cut_begun: bool
    unqualified: str  # a warning, if someone is in a knock-out round that they did not qualify for
    dates: tuple[Dates, ...]  # of each round that has any, published or planned
    coming: Coming | None
    latecomers: tuple[str, ...]  # the names of those who checked in for the round in play, and have no game

    games: int  # in published rounds
    unsettled: int
    postponed: tuple[int, ...]  # the ids of those of them that are
    leader: str  # a name, once there are games

    active: int
    unenlisted: tuple[int, ...]  # the ids of active players' seats
    illegal: tuple[int, ...]  # likewise
    dropped: frozenset[int]

    @property
    def current(self) -> NamedRound | None:
        return self.rounds[-1] if self.rounds else None

    @property
    def next_number(self) -> int:
        return self.current.number + 1 if self.current else 1

    @property
    def numbers_in_play(self) -> set[int]:
        return {round.number for round in self.rounds if round.id in self.rounds_in_play}

    @property
    def is_playing(self) -> bool:
        """Whether any game that is not postponed is unsettled."""
        return self.unsettled > len(self.postponed)

    @property
    def waits_for_postponed(self) -> bool:
        """Whether only postponed games stand between the league and its cut or its end."""
        return self.due == "results" and not self.is_playing

    @property
    def planned_dates(self) -> list[Dates]:
        """Those of the rounds that are not yet published."""
        return [dates for dates in self.dates if dates.number >= self.next_number]

    def dates_of(self, number: int) -> Dates:
        return next((dates for dates in self.dates if dates.number == number), Dates(number=number))


def progress_of(league: League) -> Progress:
    snapshot = league.snapshot
    games = len(snapshot.matches)
    unsettled = snapshot.unsettled
    return Progress(
        due=league.due,
        rounds=tuple(_named(league, round) for round in league.published),
        rounds_in_play=tuple(sorted({match.round_id for match in unsettled})),
        rounds_planned=league.planned,
        checkpoints=tuple(league.checkpoints),
        draft=_draft_of(league),
        cut=league.cut,
        cut_begun=bool(league.cut_rounds),
        unqualified=unqualified(league),
        dates=_dates_of(league),
        coming=_coming(league),
        latecomers=_latecomers(league),
        games=games,
        unsettled=len(unsettled),
        postponed=tuple(match.pk for match in unsettled if match.postponed),
        leader=snapshot.seats[league.standings[0].player].name if games else "",
        active=len(league.active),
        unenlisted=tuple(seat.pk for seat in league.active if not seat.enlisted),
        illegal=tuple(seat.pk for seat in snapshot.illegal),
        dropped=frozenset(seat.pk for seat in snapshot.players if seat.dropped),
    )


def _named(league: League, round: Round) -> NamedRound:
    return NamedRound(id=round.pk, number=round.number, name=league.round_name(round))


def _dates_of(league: League) -> tuple[Dates, ...]:
    has_more = league.due != "over" and league.settings.kind != "open"
    rounds: list[Round | PlannedRound] = [*league.published, *(league.plan.values() if has_more else ())]
    return tuple(
        Dates(number=round.number, starts=round.starts, deadline=round.deadline)
        for round in rounds
        if round.starts or round.deadline
    )


def _coming(league: League) -> Coming | None:
    is_drafted = league.due == "draft" and league.draft is not None and not league.draft.cut
    if not (league.has_rounds_to_come or is_drafted):
        return None
    checked_in = frozenset(seat.pk for seat in league.answered(league.coming, present=True))
    skipping = frozenset(seat.pk for seat in league.answered(league.coming, present=False))
    silent = league.active_ids - checked_in - skipping
    return Coming(
        number=league.coming,
        present=len(league.present),
        checked_in=checked_in,
        skipping=skipping,
        awaited=tuple(sorted(silent)) if league.settings.check_in else (),
    )


def _latecomers(league: League) -> tuple[str, ...]:
    round = league.current
    if round is None or round.cut or league.due != "results":
        return ()
    checked_in = league.answered(round.number, present=True)
    return _left_out(checked_in, league.games_in(round)) if checked_in else ()


def _left_out(seats: list[Seat], games: list[Match]) -> tuple[str, ...]:
    """Their names."""
    seated = {match.home_id for match in games} | {match.away_id for match in games}
    return tuple(seat.name for seat in seats if seat.pk not in seated)


def _draft_of(league: League) -> Draft | None:
    if league.draft is None:
        return None
    games = league.games_in(league.draft)
    return Draft(
        id=league.draft.pk,
        number=league.draft.number,
        games=len(games),
        rematches=sum(is_rematch(match) for match in games),
        unseated=() if league.draft.cut else _left_out(league.present, games),
        skipping=tuple(seat.name for seat in league.skipping_in_draft),
        dropped=tuple(seat.name for match in games for seat in match.seats if seat.dropped),
    )
