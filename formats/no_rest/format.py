"""What No Rest for the Weary gives the core of the site."""

from django.db.models import Model

from campaigns.access import Access
from campaigns.formats import Context, Format, StandingRow, Step
from campaigns.models import Campaign, Match, Seat
from formats.no_rest import demo, phones, services, views
from formats.no_rest.chronicle import chronicle
from formats.no_rest.facts import MatchFacts, Nominations, Options, RoundFacts
from formats.no_rest.models import Award, SharedPhone
from formats.no_rest.news import news
from formats.no_rest.places import PLACES
from formats.no_rest.rewards import REWARDS
from formats.no_rest.steps import next_step
from formats.no_rest.war import War, awarded, fetch, picks_in, rolls_in, war_of
from rules.experience.figures import living
from rules.recon_squad import specialists
from rules.recon_squad.no_rest import ASPECTS
from rules.recon_squad.specialists import SECOND_SPECIALIST_ON
from rules.roster import Roster
from rules.service import Kind, Mention, Outing
from rules.values import RuleError
from ui.rows import select


def _steps(accesses: list[Access]) -> list[Step]:
    wars = fetch([access.campaign for access in accesses])
    return [next_step(access, war) for access, war in zip(accesses, wars, strict=True)]


def _moves(accesses: list[Access]) -> list[Step]:
    war = war_of(accesses[0].campaign)
    return [next_step(access, war) for access in accesses]


def _digest(campaign: Campaign) -> dict[str, str]:
    war = war_of(campaign)
    digest = {}
    for number, seats in enumerate(war.sides, 1):
        digest[f"Side {number}"] = ", ".join(seat.name for seat in seats)
    for match in war.snapshot.matches:
        digest[f"Round {match.round.number}, table {match.table}"] = match.verdict
    for aspect, (first, second) in war.points.items():
        digest[ASPECTS[aspect]] = f"{first}–{second}"
    digest["Verdict"] = war.verdict.headline if war.over else "Still to be decided"
    for round in war.live:
        if round.pk in war.notes:
            digest[f"Aspect of round {round.number}"] = war.notes[round.pk]
    for seat in war.snapshot.players:
        digest |= _specialists_digest(war, seat)
    return digest


def _specialists_digest(war: War, seat: Seat) -> dict[str, str]:
    digest = {}
    owed = war.owed(seat)
    if owed:
        more = ", and a roll for more" if rolls_in(owed) else ""
        digest[f"Specialists owed to {seat}"] = f"{len(picks_in(owed))}{more}"
    surplus = war.surplus(seat)
    if surplus:
        digest[f"Traits that {seat} must remove"] = ", ".join(award.trait for award in surplus)
    return digest


def _roster(seat: Seat) -> Roster | None:
    roster = awarded(seat, select(Award, "seat_id = %s ORDER BY id", seat.pk))
    return living(roster) if roster else None


def _mentions(campaign: Campaign, seats: list[int], outings: list[Outing]) -> list[Mention]:
    """Specialists, apart from those that a corrected game no longer earns."""
    awards = select(Award, "seat_id IN %s ORDER BY match_id, ordinal", seats, related=("match",))
    mentions = []
    for award in awards:
        match = award.match
        side = 0 if award.seat_id == match.home_id else 1
        roll = MatchFacts.of(match).specialist_rolls[side]
        if match.counts and award.ordinal <= specialists.earned(match.result, side, roll):
            text = f"Specialist: {award.trait}"
            mentions.append(Mention(award.seat_id, award.figure_key, match.pk, Kind.AWARD, text))
    return mentions


def _may_enlist(seat: Seat) -> None:
    if seat.award_set.exists():
        raise RuleError("This roster has earned traits. Remove those before replacing it.", "roster")


def _details(match: Match) -> dict[str, str]:
    stratagems = {f"Stratagem: {name}": text for name, text in services.revealed(match).items()}
    return {"Aspect": ASPECTS[RoundFacts.of(match.round).aspect], **stratagems}


def _match_page(access: Access, match: Match) -> Context:
    acts = access.acts_for(*match.seats)
    waiting = []
    for side in services.to_pick(match):
        seat = match.seats[side]
        waiting.append((side, seat, acts and phones.may_pick_for(access, seat)))
    own_side = match.side_of(access.seat)
    may_replace = own_side is not None and services.may_replace(access, match, own_side)
    is_locked = own_side is not None and [side for side, _, _ in waiting] == [1 - own_side]
    return {
        "panel": "no_rest/stratagems.html",
        "locked": is_locked,
        "phone_is_passed": any(may_pick for _, _, may_pick in waiting),
        "own_side": own_side,
        "waiting": waiting,
        "freed": bool(waiting) and services.picks_were_freed(access.campaign, match),
        "failed_rolls": _failed_rolls(match),
        "needed": SECOND_SPECIALIST_ON,
        "replaces": own_side if may_replace else None,
    }


def _failed_rolls(match: Match) -> list[tuple[Seat, int]]:
    """For a second specialist. A roll stays on record after a correction that makes it needless."""
    failed = []
    for side, roll in enumerate(MatchFacts.of(match).specialist_rolls):
        if roll and roll < SECOND_SPECIALIST_ON and match.counts and match.result.level(side) == "minor_win":
            failed.append((match.seats[side], roll))
    return failed


def _seat_page(access: Access, seat: Seat) -> Context:
    speaks_for = seat.plays and access.speaks_for(seat)
    shares_phone = speaks_for and phones.shares_phone(seat)
    return {"panel": "no_rest/seat.html", "speaks_for": speaks_for, "shares_phone": shares_phone}


def _redact(rows: list[Model]) -> None:
    """A stratagem that is still secret stays out of an export."""
    for row in rows:
        if isinstance(row, Match) and not services.revealed(row):
            row.facts = MatchFacts.of(row).without_stratagems().plain()


def _standings(campaign: Campaign) -> list[StandingRow]:
    war = war_of(campaign)
    standings: list[StandingRow] = []
    for side, name in enumerate(war.names):
        aspects = {aspect: points[side] for aspect, points in war.points.items()}
        standings.append({"player": name, "points": sum(aspects.values()), "aspects": aspects})
    return standings


FORMAT = Format(
    name="No Rest for the Weary",
    page=views.page,
    steps=_steps,
    moves=_moves,
    chronicle=chronicle,
    places=PLACES,
    news=news,
    start_label="Start No Rest for the Weary",
    start_route="no-rest-new",
    demo=demo.play,
    options=Options,
    round_facts=RoundFacts,
    match_facts=MatchFacts,
    claim=Nominations,
    tables={"awards": Award, "shared_phones": SharedPhone},
    alliances=lambda campaign: list(Options.of(campaign).alliances),
    digest=_digest,
    redact=_redact,
    standings=_standings,
    admit=services.admit,
    may_enlist=_may_enlist,
    roster=_roster,
    mentions=_mentions,
    alters_records=lambda change: change["model"] == Award._meta.label_lower,
    details=_details,
    match_page=_match_page,
    seat_page=_seat_page,
    after_action=phones.forget_on_handover,
    after_undo=services.free_picks,
    rewards=REWARDS,
)
