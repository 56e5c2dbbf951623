"""Each figure's part in each game that counts, in any format. It reads the facts, so it is never out of date."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import NamedTuple

from campaigns.formats import format_of
from campaigns.matches import lineups
from campaigns.matches.occasions import occasion_and_venue
from campaigns.models import Campaign, Casualty, Match, Turnout
from campaigns.models.figures import Figures
from missions.companion import events_in, logs_of, standing
from missions.models import Tap
from rules import deeds
from rules.companion import Event
from rules.deeds import BEST_FIGURE, NOTHING, Deeds
from rules.service import Engagement, Outing
from ui.addresses import address
from ui.rows import attach, select

LONG_AGO = datetime.min.replace(tzinfo=UTC)

SideOf = tuple[int, int]  # a game's id and a seat's


def outings_of(campaign: Campaign, seats: Iterable[int] | None = None) -> list[Outing]:
    """Of these seats, by id, or of all. They are in order of play, and then in the order of each roster.

    Everyone who was fit on the day is here, unless their player says that they sat the game out.
    """
    ids = list(campaign.seats.values_list("pk", flat=True) if seats is None else seats)
    own_way = format_of(campaign).outings
    return own_way(campaign, ids) if own_way else _in_games(campaign, ids)


class _Facts(NamedTuple):
    """All that is on record about some games, beyond their results."""

    figures: dict[SideOf, Figures]
    told: dict[SideOf, dict[str, Deeds]]  # only for the sides that someone has spoken for
    casualties: dict[SideOf, list[Casualty]]
    events: dict[int, list[Event]]  # by the game's id


def _in_games(campaign: Campaign, seats: list[int]) -> list[Outing]:
    games = _played(campaign, seats)
    if not games:
        return []
    facts = _facts_of(campaign, games)
    wanted = set(seats)
    outings: list[Outing] = []
    for match in games:
        for side, seat in enumerate(match.seats):
            if seat.pk in wanted:
                outings += _of_one_side(match, side, facts)
    return outings


def _played(campaign: Campaign, seats: list[int]) -> list[Match]:
    where = """
        campaigns_match.campaign_id = %s AND status = %s AND "round".published AND away_id IS NOT NULL
        AND (home_id IN %s OR away_id IN %s)
    """
    values = (campaign.pk, Match.Status.CONFIRMED.value, seats, seats)
    found = select(Match, where, *values, related=("round", "home", "away"), without=("sheet",))
    games = [match for match in found if not match.result.walkover]
    for match in games:
        attach(match, campaign=campaign)
    return sorted(games, key=lambda match: (match.round.number, match.first_result or LONG_AGO, match.pk))


def _facts_of(campaign: Campaign, games: list[Match]) -> _Facts:
    ids = [match.pk for match in games]
    facts = _Facts({}, {}, defaultdict(list), {})
    for turnout in select(Turnout, "match_id IN %s", ids, related=("lineup",)):
        side = (turnout.match_id, turnout.seat_id)
        facts.figures[side] = turnout.lineup.names
        if turnout.deeds is not None:
            facts.told[side] = deeds.by_key(turnout.deeds)
    for casualty in select(Casualty, "match_id IN %s ORDER BY number", ids):
        facts.casualties[casualty.match_id, casualty.seat_id].append(casualty)

    sides = [(match.pk, seat.pk) for match in games for seat in match.seats]
    unknown = [side for side in sides if side not in facts.figures]
    presumed = lineups.presumed(campaign, {seat for _, seat in unknown})
    facts.figures.update({(game, seat): presumed[seat] for game, seat in unknown})

    untold = {game for game, seat in sides if (game, seat) not in facts.told}
    logged = {match.mission_id: match.pk for match in games if match.mission_id and match.pk in untold}
    if logged:
        for mission, rows in logs_of(Tap.objects.filter(mission__in=logged)).items():
            facts.events[logged[mission]] = events_in(standing(rows))
    return facts


def _of_one_side(match: Match, side: int, facts: _Facts) -> Iterator[Outing]:
    seat = match.seats[side].pk
    casualties = facts.casualties[match.pk, seat]
    fallen = {casualty.figure_key for casualty in casualties}
    done = facts.told.get((match.pk, seat))
    if done is None:
        log = deeds.logged(facts.events.get(match.pk, ()), str(side), _names_by_id(match, facts))
        done = log.deeds
        fallen = fallen or log.fallen

    fielded = {key: (number, name) for number, key, name in facts.figures[match.pk, seat].numbered()}
    for casualty in casualties:  # a presumed lineup may lack one
        fielded.setdefault(casualty.figure_key, (casualty.number, casualty.name))

    game = _engagement(match, side)
    earned = (BEST_FIGURE, *match.result.feats[side])  # a correction may have taken an achievement away
    for key, (number, name) in fielded.items():
        own = done.get(key, NOTHING)
        fell = key in fallen
        if own.sat_out and not fell:
            continue
        honours = tuple(honour for honour in own.honours if honour in earned)
        how = own.how if fell else ""
        yield Outing(seat, key, number, name, game, own.kills, own.objectives, own.wounds, fell, how, honours)


def _names_by_id(match: Match, facts: _Facts) -> dict[str, str]:
    if match.pk not in facts.events:
        return {}
    return {
        f"{side}-{key}": name
        for side, seat in enumerate(match.seats)
        for key, name in facts.figures[match.pk, seat.pk].items()
    }


def _engagement(match: Match, side: int) -> Engagement:
    campaign = match.campaign
    return Engagement(
        id=match.pk,
        label=occasion_and_venue(match),
        title=campaign.rules.play.title(match.prepared),
        opponent=match.seats[1 - side].name,
        result=match.result.level(side),
        when=match.first_result,
        url=address("match", campaign.key, match.pk),
    )
