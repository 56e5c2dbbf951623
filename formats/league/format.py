from typing import Any

from campaigns.access import Access
from campaigns.formats import Format, Step
from campaigns.models import Campaign, Match, Seat
from formats.league import demo, requisition, tables
from formats.league.chronicle import chronicle
from formats.league.facts import MatchFacts
from formats.league.models import Spending
from formats.league.state import league_of, settings_of, viewed, viewed_league
from formats.league.steps import next_step
from formats.league.views import public
from rules.league import Settings


def _steps(accesses: list[Access]) -> list[Step]:
    found = viewed([access.campaign for access in accesses])
    return [next_step(access, league) for access, league in zip(accesses, found, strict=True)]


def _digest(campaign: Campaign) -> dict[str, str]:
    league = league_of(campaign)
    games = {f"Round {m.round.number}, table {m.table}: {m}": m.verdict for m in league.snapshot.matches}
    return games | {
        row["seat"].name: f"No. {row['rank']}, {row['points']} points"
        + "".join(
            f", {tables.SHORT[name]} {tables.figure(row[name])}"
            for name in league.settings.scoring.tiebreakers
        )
        for row in tables.rows(league)
    }


def _match_page(access: Access, match: Match) -> dict[str, Any]:
    return {"panel": "league/clock.html", "clock": "" if match.settled else public.clock(match.round)}


def _seat_page(access: Access, seat: Seat) -> dict[str, Any]:
    has_rp = access.campaign.rules.play.has_rp and seat.plays
    lines = requisition.ledger(seat) if has_rp else []
    return {
        "panel": "league/seat.html",
        "has_rp": has_rp,
        "ledger": lines,
        "balance": sum(rp for _, rp in lines),
    }


def _standings(campaign: Campaign) -> list[dict[str, Any]]:
    league = viewed_league(campaign)
    return [
        {
            "rank": row["rank"],
            "player": row["seat"].name,
            "points": row["points"],
            "dropped": row["seat"].dropped,
        }
        | dict(zip(("wins", "draws", "losses"), row["record"], strict=True))
        | {"tiebreakers": {name: float(row[name]) for name in league.settings.scoring.tiebreakers}}
        for row in tables.rows(league)
    ]


FORMAT = Format(
    name="League",
    drops=True,
    page=public.page,
    steps=_steps,
    chronicle=chronicle,
    start_label="Start a league",
    start_route="league-new",
    demo=demo.play,
    options=Settings,
    match_facts=MatchFacts,
    tables={"spendings": Spending},
    desk_route="league-desk",
    digest=_digest,
    standings=_standings,
    match_page=_match_page,
    seat_page=_seat_page,
    feats=lambda campaign: (
        list(settings_of(campaign).requisition.feats) if campaign.rules.play.has_rp else []
    ),
)
