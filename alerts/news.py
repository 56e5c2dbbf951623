"""What each player of a campaign should know now. It is derived, so a correction or an undo needs no code.

It is made only of what the player's own pages show them, and of no game's facts, which may hold secrets.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from hashlib import sha256
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from alerts.changes import Changed, changes
from alerts.models import Alert
from campaigns.access import Access
from campaigns.door import THE_SITE
from campaigns.formats import Notice, Stake, Step, format_of, with_reminders
from campaigns.matches.occasions import occasion, occasion_and_table
from campaigns.matches.services import may_answer
from campaigns.matches.snapshot import Snapshot, snapshot_of
from campaigns.models import Campaign, Match, Seat
from players.models import Player
from ui.rows import select

Kind = Alert.Kind
Status = Match.Status
NEAR = timedelta(hours=24)  # how long before a deadline its players hear of it
FRESH = timedelta(
    days=7
)  # how long it is news that a report confirmed itself, or that an organiser changed something
LAPSES = "It lapses unless it has a result by"


class News(NamedTuple):
    alerts: list[Alert]  # unsaved
    changes: datetime | None  # when the clock alone will next change them


def news(campaign: Campaign, now: datetime) -> News:
    snapshot = snapshot_of(campaign)
    format = format_of(campaign)
    stakes = format.stakes(campaign)
    steps = _steps(snapshot)
    unanswered = _confirmed_themselves(snapshot, since=now - FRESH)
    alerts = [_went_unanswered(match) for match in unanswered]  # even if that ended the campaign
    moments = [when + FRESH for when in unanswered.values()]
    if not any(step.over for step in steps.values()):
        alerts += _of_games(snapshot, stakes, now)
        alerts += _moves(snapshot, steps, alerts)
        for match in snapshot.unsettled:
            if match.status == Status.OPEN:
                moments += _moments(match, stakes.get(match.pk), now)
    alerts += [_noticed(notice) for notice in format.notices(campaign)]
    for changed in changes(snapshot, since=now - FRESH):
        alerts.append(_changed(changed))
        moments.append(changed.entry.when + FRESH)
    alerts = [alert for alert in alerts if alert.player_id]
    return News(alerts, min((moment for moment in moments if moment > now), default=None))


def _of_games(snapshot: Snapshot, stakes: dict[int, Stake], now: datetime) -> Iterator[Alert]:
    organisers = [seat for seat in snapshot.seats.values() if seat.organises]
    yield from _byes(snapshot)
    for match in snapshot.unsettled:
        if match.status == Status.OPEN:
            yield from _to_play(match, stakes.get(match.pk), now)
        elif match.status == Status.REPORTED:
            yield from _to_confirm(match)
        else:
            yield from _disputed(match, organisers)


def _alert(seat: Seat, kind: Alert.Kind, facts: tuple[object, ...], **columns: Any) -> Alert:
    """Two alerts of a kind are the same news if their `facts` are the same, whatever their words."""
    subject = sha256(repr(facts).encode()).hexdigest()
    return Alert(
        player_id=seat.player_id, campaign_id=seat.campaign_id, kind=kind, subject=subject, **columns
    )


def _pairing(match: Match) -> tuple[object, ...]:
    """By its round's number and not by its id, so that to undo and pair the same again is no news."""
    if match.round.common_facts.open:  # the same two can meet many times in it
        return (match.pk,)
    return (match.round.number, match.home_id, match.away_id)


def _place(match: Match) -> str:
    return f"{occasion_and_table(match)}."


def _deadline(match: Match, stake: Stake | None) -> datetime | None:
    if stake:
        return stake.lapses
    return None if match.postponed else match.round.deadline


def _moments(match: Match, stake: Stake | None, now: datetime) -> list[datetime]:
    deadline = _deadline(match, stake)
    moments = [deadline - NEAR, deadline] if deadline and deadline > now else []
    return [*moments, match.proposed] if match.proposed else moments


def _byes(snapshot: Snapshot) -> Iterator[Alert]:
    """Those of the latest round. They ask for nothing, and so have no button."""
    matches = snapshot.matches
    for match in matches:
        if match.away is None and match.counts and match.round_id == matches[-1].round_id:
            title = f"You have a bye in round {match.round.number}"
            yield _alert(match.home, Kind.PAIRED, _pairing(match), title=title, path=match.get_absolute_url())


def _to_play(match: Match, stake: Stake | None, now: datetime) -> Iterator[Alert]:
    path = match.get_absolute_url()
    pairing = (match.pk,) if stake else _pairing(match)  # a challenge that is made again is news again
    deadline = _deadline(match, stake)
    detail, when = _where_and_when(match, stake)
    for side, seat in enumerate(match.seats):
        if seat.player_id is None or seat.dropped or match.away is None:
            continue
        opponent = match.seats[1 - side]
        title = stake.headlines[side] if stake else f"You play {opponent}"
        must_accept = stake is not None and stake.to_accept and seat == match.away
        yield _alert(
            seat,
            Kind.PAIRED,
            pairing,
            title=title,
            detail=f"Accept it, then play. {detail}" if must_accept else detail,
            when=when,
            button="Open it to accept" if must_accept else "Open the briefing",
            path=path,
        )
        yield from _rearranged(match, seat, opponent)
        if deadline and now < deadline <= now + NEAR:
            yield _alert(
                seat,
                Kind.DEADLINE,
                (*pairing, deadline.timestamp()),
                title=f"Your game with {opponent} is due soon",
                detail=LAPSES if stake else f"{occasion(match)} needs its result by",
                when=deadline,
                button="Open the game",
                path=path,
            )
        if match.proposed and match.proposed > now and side != match.proposer:
            yield _alert(
                seat,
                Kind.MOVE,
                (*pairing, match.proposed.timestamp()),
                title=f"{opponent} proposes a time",
                detail=f"For {occasion(match).lower()}:",
                when=match.proposed,
                button="Answer",
                path=path,
            )


def _rearranged(match: Match, seat: Seat, opponent: Seat) -> Iterator[Alert]:
    link = {"button": "Open the game", "path": match.get_absolute_url()}
    if match.postponed:
        title = f"Your game with {opponent} is postponed"
        detail = f"{_place(match)} It counts when it is played."
        yield _alert(seat, Kind.NEWS, (*_pairing(match), "postponed"), title=title, detail=detail, **link)
    if match.starts:
        facts = (*_pairing(match), match.starts.timestamp())
        title = f"Your game with {opponent} has an agreed time"
        detail = f"{_place(match)} It starts"
        yield _alert(seat, Kind.NEWS, facts, title=title, detail=detail, when=match.starts, **link)


def _where_and_when(match: Match, stake: Stake | None) -> tuple[str, datetime | None]:
    if stake:
        return LAPSES, stake.lapses
    if match.when:
        return f"{_place(match)} It starts", match.when
    if deadline := _deadline(match, stake):
        return f"{_place(match)} The result is due by", deadline
    return _place(match), None


def _report(match: Match) -> tuple[object, ...]:
    """A second report of one game is news again."""
    return (match.pk, match.reporter, match.reported and match.reported.timestamp(), match.result.plain())


def _to_confirm(match: Match) -> Iterator[Alert]:
    detail = f"{_place(match)} {match.verdict}."
    if match.confirms_at:
        detail += " Unless you answer, it confirms itself"
    for side, seat in enumerate(match.seats):
        if may_answer(side, match):
            yield _alert(
                seat,
                Kind.CONFIRM,
                _report(match),
                title=f"Confirm your result against {match.seats[1 - side]}",
                detail=detail,
                when=match.confirms_at,
                button="Check and confirm",
                path=match.get_absolute_url(),
            )


def _confirmed_themselves(snapshot: Snapshot, since: datetime) -> dict[Match, datetime]:
    """The games whose reports did, each with when."""
    games = {
        f"match:{match.pk}": match
        for match in snapshot.matches
        if match.counts and match.away and match.confirmed_by == THE_SITE
    }
    if not games:
        return {}
    entries = snapshot.campaign.journal.filter(who=THE_SITE, when__gt=since, undone=False).order_by("number")
    return {games[scope]: when for scope, when in entries.values_list("scope", "when") if scope in games}


def _went_unanswered(match: Match) -> Alert:
    """For the player who did not answer."""
    reporter = match.reporter or 0
    return _alert(
        match.seats[1 - reporter],
        Kind.NEWS,
        _report(match),
        title=f"Your result against {match.seats[reporter]} confirmed itself",
        detail=f"{_place(match)} {match.verdict}. If that is wrong, ask an organiser to correct it.",
        button="See the game",
        path=match.get_absolute_url(),
    )


def _noticed(notice: Notice) -> Alert:
    seat, facts, title, detail, button, path, when = notice
    return _alert(seat, Kind.NEWS, facts, title=title, detail=detail, button=button, path=path, when=when)


def _changed(changed: Changed) -> Alert:
    seat, entry, title, detail, button, path, about, _ = changed
    return _alert(
        seat, Kind.CHANGED, (entry.number, about), title=title, detail=detail, button=button, path=path
    )


def _disputed(match: Match, organisers: list[Seat]) -> Iterator[Alert]:
    reporter = [] if match.reporter is None else [match.seats[match.reporter]]
    for seat in dict.fromkeys(reporter + organisers):
        is_disputer = bool(reporter) and seat in match.seats and seat not in reporter
        yield _alert(
            seat,
            Kind.DISPUTED,
            (match.pk, match.result.plain(), match.dispute),
            title=f"{match} is disputed",
            detail=f"{_place(match)} {match.dispute}",
            button="Settle it" if seat.organises else "See the game",
            path=match.get_absolute_url(),
            silent=is_disputer,
        )


def _steps(snapshot: Snapshot) -> dict[Seat, Step]:
    """For each seat that has an account, and a part to play."""
    campaign = snapshot.campaign
    format = format_of(campaign)
    seats = [seat for seat in snapshot.seats.values() if seat.player_id and (seat.plays or seat.organises)]
    ids = [seat.player_id for seat in seats if seat.player_id]
    players = {player.pk: player for player in select(Player, "id IN %s", ids)}
    accesses = [Access(campaign, players.get(pk), seat) for pk, seat in zip(ids, seats, strict=True)]
    if format.moves and accesses:
        return dict(zip(seats, with_reminders(accesses, format.moves(accesses)), strict=True))
    steps = [format.steps([access])[0] for access in accesses]
    return dict(zip(seats, with_reminders(accesses, steps), strict=True))


def _moves(snapshot: Snapshot, steps: dict[Seat, Step], others: list[Alert]) -> list[Alert]:
    """A step that leads to the same page as another of the player's alerts is that alert."""
    told = {(alert.player_id, alert.path) for alert in others if alert.kind != Kind.NEWS}
    rounds = sum(round.published for round in snapshot.rounds)  # the same step in a later round is news
    moves = []
    for seat, step in steps.items():
        if step.mine and (seat.player_id, urlsplit(step.url).path) not in told:
            path = step.url or snapshot.campaign.get_absolute_url()
            facts = (step.title, step.url, rounds)
            button = step.button or "Open the campaign"
            moves.append(
                _alert(
                    seat,
                    Kind.MOVE,
                    facts,
                    title=step.title,
                    detail=step.whole_detail,
                    button=button,
                    path=path,
                )
            )
    return moves
