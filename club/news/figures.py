"""What became of figures, as news: awards, advances, injuries and deaths, from their service records."""

from collections import defaultdict
from collections.abc import Iterator

from campaigns.formats import format_of
from campaigns.models import Campaign
from club.news.results import Combatant, combatants_of
from rules.news import Aftermath, Item
from rules.service import Kind, Mention
from rules.words import listed
from ui.addresses import address
from ui.rows import tuples
from veterans import keeping as records
from veterans.telling import awards

TOLD = (Kind.DEATH, Kind.AWARD, Kind.ADVANCE, Kind.INJURY)  # in this order
MOST_LINES = 6  # under one result
MOST_MOURNED = 2  # by name in a headline

# Most seats of a big league have nothing to tell, and searching their records is quicker than parsing them.
WITH_NEWS = f"""
    SELECT seat.id, kept.service FROM campaigns_seat seat {records.KEPT}
    WHERE seat.campaign_id = %s AND ({" OR ".join("kept.service LIKE %s" for _ in TOLD)})
    ORDER BY seat.id
"""


def have_records_ready(campaign: Campaign) -> bool:
    """Makes any that are missing, unless they are too many to wait for. The caller holds the campaign's lock."""
    missing = records.missing_in(campaign.pk)
    if len(missing) > records.SEATS_AT_ONCE:
        return False
    if missing:
        records.renew(campaign, missing)
    return True


def with_figures(campaign: Campaign, items: list[Item]) -> list[Item]:
    """Each game's result gains a line for each figure that it changed. Only a death has a headline of its own."""
    by_game = defaultdict(list)
    for mention in _mentions(campaign) if items else ():
        by_game[mention.game].append(mention)
    combatants = combatants_of(campaign) if by_game else {}
    told = []
    for item in items:
        # A game's first item is its result.
        mentions = sorted(by_game.pop(item.game, ()), key=lambda mention: TOLD.index(mention.kind))
        deaths = [mention for mention in mentions if mention.kind == Kind.DEATH]
        for seat in dict.fromkeys(death.seat for death in deaths):
            dead = [death for death in deaths if death.seat == seat]
            told.append(_obituary(campaign, item, combatants[seat], dead))
        lines = _lines(campaign, [mention for mention in mentions if mention not in deaths], combatants)
        told.append(_with_lines(item, lines))
    return told


def _mentions(campaign: Campaign) -> Iterator[Mention]:
    for seat, text in tuples(WITH_NEWS, campaign.pk, *[f'%"{kind}"%' for kind in TOLD]):
        service = records.parse_service(text)
        for key, record in service.records.items():
            for entry in record.entries:
                for note in entry.notes:
                    if entry.game is not None and note.kind in TOLD:
                        yield Mention(
                            seat, key, service.games[entry.game].id, note.kind, note.text, record.name
                        )


def _obituary(campaign: Campaign, result: Item, side: Combatant, dead: list[Mention]) -> Item:
    """One for all of a side's dead in a game, so that a massacre does not bury the rest of the news."""
    first = dead[0]
    item = result._replace(kind="death", colour=side.colour, face=_face(campaign, first))
    whose = f"A loss to {side.company}." if format_of(campaign).shared else ""
    if len(dead) == 1:
        detail = f"{first.text[:1].upper()}{first.text[1:]}. {whose}".strip()
        return item._replace(headline=f"{first.name} is dead", detail=detail, url=_record(campaign, first))

    names = [death.name for death in dead]
    if len(names) > MOST_MOURNED or len(set(names)) == 1:
        names = [first.name, "another" if len(dead) == 2 else f"{len(dead) - 1} others"]
    memorial = address("memorial", campaign.key)
    item = item._replace(headline=f"{listed(names)} are dead", detail=whose, url=memorial)
    return _with_lines(item, _lines(campaign, dead, {first.seat: side}))


def _lines(campaign: Campaign, mentions: list[Mention], combatants: dict[int, Combatant]) -> list[Aftermath]:
    by_figure = defaultdict(list)
    for mention in mentions:
        by_figure[mention.seat, mention.key].append(mention)
    lines = []
    for own in by_figure.values():
        first = own[0]
        text = "; ".join(awards(mention.text for mention in own))
        colour = combatants[first.seat].colour
        lines.append(Aftermath(first.name, text, _record(campaign, first), _face(campaign, first), colour))
    return lines


def _with_lines(item: Item, lines: list[Aftermath]) -> Item:
    return item._replace(lines=tuple(lines[:MOST_LINES]), unlisted=len(lines[MOST_LINES:]))


def _record(campaign: Campaign, mention: Mention) -> str:
    return address("seat-record", campaign.key, mention.seat, mention.key)


def _face(campaign: Campaign, mention: Mention) -> str:
    return address("news-face", campaign.key, mention.seat, mention.key)
