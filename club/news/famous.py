"""The top of a campaign's roll of honour. It is kept with the news, so that showing it costs a page no query."""

from collections.abc import Iterable
from typing import NamedTuple

from pydantic import TypeAdapter

from campaigns.models import Campaign
from club.news.results import combatants_of
from ui.addresses import address
from veterans import rolls, telling

IN_A_STRIP = 3


class Famous(NamedTuple):
    merit: int
    key: str  # the figure's
    name: str
    whose: str
    career: str  # such as "4 games · 3 kills"
    dead: bool
    colour: str
    url: str
    face: str  # the address of its portrait
    number: int = 0  # in its roster
    awards: tuple[str, ...] = ()


FAMOUS = TypeAdapter(list[Famous])


def famous_in(campaign: Campaign) -> str:
    """As JSON, or empty if the roll is. The campaign's service records must be ready."""
    best = [placed.named for placed in rolls.roll_of(campaign).places[:IN_A_STRIP]]
    if not best:
        return ""
    combatants = combatants_of(campaign)
    famous = [
        Famous(
            merit=named.score,
            key=named.key,
            name=named.summary.name,
            whose=combatants[named.seat].company,
            career=telling.career(named.summary.totals),
            dead=bool(named.summary.death),
            colour=combatants[named.seat].colour,
            url=address("seat-record", campaign.key, named.seat, named.key),
            face=address("news-face", campaign.key, named.seat, named.key),
            number=named.summary.number,
            awards=tuple(telling.awards(named.summary.totals.awards)),
        )
        for named in best
    ]
    return FAMOUS.dump_json(famous).decode()


def parsed(kept: str | None) -> list[Famous]:
    return FAMOUS.validate_json(kept) if kept else []


def best_of(named: Iterable[Famous]) -> list[Famous]:
    """From several campaigns. A figure that is in two counts where it did best."""
    best: dict[str, Famous] = {}
    for each in sorted(named, key=lambda each: -each.merit):
        best.setdefault(each.key, each)
    return list(best.values())[:IN_A_STRIP]
