"""Rows as the API gives them."""

from collections.abc import Mapping

from campaigns.formats import Stake, Step, format_of
from campaigns.matches.score_forms import entries
from campaigns.models import Campaign, Match, Seat
from outlets.api.schemas import (
    CampaignDetail,
    CampaignOut,
    GameDetail,
    GameOut,
    RecordEntryOut,
    RecordNoteOut,
    RecordOut,
    RosterOut,
    SeatOut,
)
from rosters import hooks
from rosters.models import Roster
from rules import roster as values
from rules.results import NEITHER_CAME
from rules.service import Engagement
from veterans.records import Entry, Service, with_games

# What to send for each kind of question on a score sheet.
ANSWERS = {"yes": "true or false", "side": "0, 1 or “neither”", "count": "a number", "number": "a number"}
RELEASED_VERDICTS = {NEITHER_CAME: "No result"}  # programs may compare these


def campaign_out(campaign: Campaign) -> CampaignOut:
    return CampaignOut(
        key=campaign.key,
        name=campaign.name,
        format=campaign.format,
        game=campaign.game,
        visibility=campaign.visibility,
        about=campaign.about,
        version=campaign.version,
        changed=campaign.changed,
    )


def campaign_detail(campaign: Campaign, step: Step) -> CampaignDetail:
    seats = campaign.seats.select_related("enlistment").defer("enlistment__roster").order_by("pk")
    return CampaignDetail(
        **campaign_out(campaign).model_dump(),
        next_step=step.title,
        over=step.over,
        seats=[_seat_out(seat) for seat in seats],
    )


def _seat_out(seat: Seat) -> SeatOut:
    return SeatOut(
        id=seat.pk,
        name=seat.name,
        plays=seat.plays,
        dropped=seat.dropped,
        roster=seat.enlisted.name if seat.enlisted else None,
    )


def game_out(match: Match, stakes: Mapping[int, Stake] | None = None) -> GameOut:
    """`stakes` are its campaign's, which saves reading them for each of many games."""
    if stakes is None:
        stakes = format_of(match.campaign).stakes(match.campaign)
    stake = stakes.get(match.pk)
    return GameOut(
        id=match.pk,
        round=match.round.number,
        table=match.table,
        home=match.home.name,
        away=match.away.name if match.away else None,
        mission=match.campaign.rules.play.title(match.prepared),
        starts=match.when,
        postponed=match.postponed,
        status=match.status,
        verdict=RELEASED_VERDICTS.get(match.verdict, match.verdict),
        sheet=match.sheet,
        prize=stake.prize if stake and stake.prize else None,
    )


def game_detail(match: Match) -> GameDetail:
    questions = {}
    if match.away:  # a bye has no sheet
        for entry in entries(match, direct=False):
            for key in entry.keys:
                questions[key] = f"{entry.label} ({ANSWERS[entry.kind]})"
    return GameDetail(**game_out(match).model_dump(), questions=questions)


def roster_out(row: Roster, roster: values.Roster) -> RosterOut:
    allowance = hooks.allowance_for(row, roster)
    problems = [problem.message for problem in hooks.problems_of(row, roster, allowance)]
    return RosterOut(key=row.key, points=roster.total, problems=problems, roster=roster)


def records_out(service: Service) -> list[RecordOut]:
    return [
        RecordOut(
            key=key,
            name=record.name,
            dead=record.death is not None,
            games=[_record_entry(entry, game) for entry, game in with_games(record, service.games)],
        )
        for key, record in service.records.items()
    ]


def _record_entry(entry: Entry, game: Engagement | None) -> RecordEntryOut:
    return RecordEntryOut(
        game=game.id if game else None,
        result=game.result if game else None,
        played=entry.played,
        kills=entry.kills,
        objectives=entry.objectives,
        wounds=entry.wounds,
        fell=entry.fell,
        how=entry.how,
        notes=[RecordNoteOut(kind=note.kind, text=note.text) for note in entry.notes],
    )
