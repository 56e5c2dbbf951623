"""What a league gives the core of the site."""

from datetime import timedelta

from campaigns.access import Access
from campaigns.formats import Context, Format, StandingRow, Step
from campaigns.matches.occasions import occasion_and_table
from campaigns.models import Campaign, Seat
from campaigns.shapes import Columns
from formats.league import calendar, demo, fixtures, requisition, summary, tables
from formats.league.chronicle import chronicle
from formats.league.facts import MatchFacts, Order
from formats.league.knock_out import unqualified
from formats.league.models import Attendance, PlannedRound, Spending
from formats.league.moves import moves
from formats.league.news import news
from formats.league.places import PLACES
from formats.league.rewards import REWARDS
from formats.league.state import league_of, settings_of
from formats.league.steps import next_steps
from formats.league.views import public
from rules.league import LONGEST_WAIT, Settings
from rules.words import counted


def _steps(accesses: list[Access]) -> list[Step]:
    return next_steps(accesses, summary.progress_in([access.campaign for access in accesses]))


def _confirms_after(options: Columns) -> timedelta | None:
    settings = Settings.model_validate(options)
    if settings.closed or not settings.confirm_after or not 0 < settings.confirm_after <= LONGEST_WAIT:
        return None
    return timedelta(hours=settings.confirm_after)


def _digest(campaign: Campaign) -> dict[str, str]:
    league = league_of(campaign)
    digest = {}
    if warning := unqualified(league):
        digest["Warning"] = warning
    for match in league.snapshot.matches:
        digest[f"{occasion_and_table(match)}: {match}"] = match.verdict
    rows = tables.rows(league)
    shown = tables.shown_tiebreakers(campaign.rules.play, league.settings.scoring.tiebreakers, rows)
    for row in rows:
        digest[row.name] = _standing_in_words(row, shown)
    if campaign.rules.play.has_rp:
        in_hand = requisition.balances(campaign, league.snapshot.matches)
        for seat in league.snapshot.players:
            rp = in_hand[seat.pk]
            digest[f"{seat}'s RP"] = f"{rp} in hand" if rp >= 0 else f"{-rp} overdrawn"
    return digest


def _standing_in_words(row: tables.StandingsRow, tiebreakers: tuple[str, ...]) -> str:
    place = f"No. {row.rank} with {counted(row.points, 'point')}"
    parts = [
        f"{tables.HEADINGS[name]} {tables.tiebreaker_text(row.tiebreakers[name])}" for name in tiebreakers
    ]
    return f"{place} ({', '.join(parts)})" if parts else place


def _seat_page(access: Access, seat: Seat) -> Context:
    has_rp = access.campaign.rules.play.has_rp and seat.plays
    lines = requisition.ledger(seat) if has_rp else []
    return {
        "panel": "league/seat.html",
        "manage_panel": "league/drop.html",
        "has_rp": has_rp,
        "ledger": lines,
        "balance": requisition.balance_of(lines),
    }


def _feats(campaign: Campaign) -> list[str]:
    if not campaign.rules.play.has_rp:
        return []
    return list(settings_of(campaign).requisition.feats)


def _standings(campaign: Campaign) -> list[StandingRow]:
    return [_as_json(row) for row in summary.summary_of(campaign).standings]


def _as_json(row: tables.StandingsRow) -> StandingRow:
    return {
        "rank": row.rank,
        "player": row.name,
        "points": row.points,
        "dropped": row.dropped,
        "wins": row.wins,
        "draws": row.draws,
        "losses": row.losses,
        "tiebreakers": {name: float(value) for name, value in row.tiebreakers.items()},
    }


FORMAT = Format(
    name="League",
    drops=True,
    organiser_paced=True,
    page=public.page,
    steps=_steps,
    moves=moves,
    chronicle=chronicle,
    places=PLACES,
    news=news,
    start_label="Start a league",
    start_route="league-new",
    demo=demo.play,
    options=Settings,
    match_facts=MatchFacts,
    claim=Order,
    tables={"spendings": Spending, "planned_rounds": PlannedRound, "attendance": Attendance},
    after_action=summary.after_action,
    ask_for_time=fixtures.ask_for_time,
    confirms_after=_confirms_after,
    desk_route="league-desk",
    digest=_digest,
    standings=_standings,
    match_page=public.game_panel,
    rounds_to_come=calendar.rounds_to_come,
    seat_page=_seat_page,
    feats=_feats,
    feat_rates=lambda campaign: settings_of(campaign).requisition.feats,
    check=requisition.check,
    allowance=requisition.allowance,
    rewards=REWARDS,
)
