from typing import Any

from django.db.models import Model

from campaigns.access import Access
from campaigns.formats import Format, Step
from campaigns.models import Campaign, Match, Seat
from formats.no_rest import demo, services, views
from formats.no_rest.chronicle import chronicle
from formats.no_rest.facts import MatchFacts, Options, RoundFacts
from formats.no_rest.models import Award
from formats.no_rest.steps import next_step
from formats.no_rest.war import awarded, fetch, war_of
from rules.recon_squad.no_rest import ASPECTS
from rules.values import RuleError


def _steps(accesses: list[Access]) -> list[Step]:
    wars = fetch([access.campaign for access in accesses])
    return [next_step(access, war) for access, war in zip(accesses, wars, strict=True)]


def _digest(campaign: Campaign) -> dict[str, str]:
    war = war_of(campaign)
    found = {f"Side {at + 1}": ", ".join(seat.name for seat in side) for at, side in enumerate(war.sides)}
    found |= {f"Round {m.round.number}, table {m.table}": m.verdict for m in war.snapshot.matches}
    found |= {ASPECTS[aspect]: f"{first}–{second}" for aspect, (first, second) in war.points.items()}
    found["Verdict"] = war.verdict[0] if war.over else "Still to be decided"
    found |= {f"Aspect of round {r.number}": war.notes[r.pk] for r in war.live if r.pk in war.notes}
    for seat in war.snapshot.players:
        owed = war.owed(seat)
        picks = sum(bool(due.ordinal) for due in owed)
        if owed:
            found[f"Specialists owed to {seat}"] = f"{picks}{', and a roll for more' if owed[picks:] else ''}"
        if surplus := war.surplus(seat):
            found[f"Traits that {seat} must remove"] = ", ".join(award.trait for award in surplus)
    return found


def _may_enlist(seat: Seat) -> None:
    if seat.award_set.exists():
        raise RuleError("This roster has earned traits. Remove those before replacing it.", "roster")


def _details(match: Match) -> dict[str, str]:
    stratagems = {f"Stratagem: {name}": text for name, text in services.revealed(match).items()}
    return {"Aspect": ASPECTS[RoundFacts.of(match.round).aspect], **stratagems}


def _match_page(access: Access, match: Match) -> dict[str, Any]:
    return {
        "panel": "no_rest/stratagems.html",
        "waiting": [(side, match.seats[side]) for side in services.to_pick(match)],
    }


def _redact(rows: list[Model]) -> None:
    for row in rows:
        if isinstance(row, Match) and not services.revealed(row):
            row.facts = MatchFacts.of(row).without_stratagems().plain()


def _standings(campaign: Campaign) -> list[dict[str, Any]]:
    war = war_of(campaign)
    return [
        {"player": name, "points": sum(pair[at] for pair in war.points.values())}
        | {"aspects": {aspect: pair[at] for aspect, pair in war.points.items()}}
        for at, name in enumerate(war.names)
    ]


FORMAT = Format(
    name="No Rest for the Weary",
    page=views.page,
    steps=_steps,
    chronicle=chronicle,
    start_label="Start No Rest for the Weary",
    start_route="no-rest-new",
    demo=demo.play,
    options=Options,
    round_facts=RoundFacts,
    match_facts=MatchFacts,
    tables={"awards": Award},
    alliances=lambda campaign: list(Options.of(campaign).alliances),
    digest=_digest,
    redact=_redact,
    standings=_standings,
    admit=services.admit,
    may_enlist=_may_enlist,
    roster=lambda seat: awarded(seat, seat.award_set.order_by("pk")),
    details=_details,
    match_page=_match_page,
    seat_page=lambda access, seat: {"panel": "no_rest/seat.html"},
)
