"""What became of figures, as news: awards, advances, injuries and deaths, from their service records."""

from collections import defaultdict
from collections.abc import Iterator

from campaigns.formats import format_of
from campaigns.models import Campaign
from club.news.results import Combatant, combatants_of
from rules import news
from rules.news import Item
from rules.service import Kind, Mention
from rules.words import counted, tallied
from ui.addresses import address
from ui.rows import tuples
from veterans import keeping as records

# In the order in which a game's are told. The last is the newest, and so is read first.
TOLD_AS: dict[Kind, news.Kind] = {
    Kind.AWARD: "award",
    Kind.ADVANCE: "award",
    Kind.INJURY: "injury",
    Kind.DEATH: "death",
}
OF_ONE = {"award": "won honours", "injury": "was badly hurt", "death": "is dead"}
OF_SEVERAL = {"award": "won honours", "injury": "were badly hurt", "death": "are dead"}
NUMBERS = dict(enumerate(("Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"), 2))
MOST_FACES = 4
MOST_NAMED = 6

# Most seats of a big league have nothing to tell, and searching their records is quicker than parsing them.
WITH_NEWS = f"""
    SELECT seat.id, kept.service FROM campaigns_seat seat {records.KEPT}
    WHERE seat.campaign_id = %s AND ({" OR ".join("kept.service LIKE %s" for _ in TOLD_AS)})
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


def figure_items(campaign: Campaign) -> list[Item]:
    """One item for all of a kind that befell one side in one game, so that a massacre does not bury the rest."""
    order = list(TOLD_AS)
    groups: dict[tuple[int, int, news.Kind], list[Mention]] = defaultdict(list)
    for mention in sorted(_mentions(campaign), key=lambda mention: order.index(mention.kind)):
        groups[mention.game, mention.seat, TOLD_AS[mention.kind]].append(mention)
    combatants = combatants_of(campaign) if groups else {}
    return [_item(campaign, kind, combatants[seat], group) for (_, seat, kind), group in groups.items()]


def _mentions(campaign: Campaign) -> Iterator[Mention]:
    for seat, text in tuples(WITH_NEWS, campaign.pk, *[f'%"{kind}"%' for kind in TOLD_AS]):
        service = records.parse_service(text)
        for key, record in service.records.items():
            for entry in record.entries:
                for note in entry.notes:
                    if entry.game is not None and note.kind in TOLD_AS:
                        yield Mention(
                            seat, key, service.games[entry.game].id, note.kind, note.text, record.name
                        )


def _item(campaign: Campaign, kind: news.Kind, combatant: Combatant, group: list[Mention]) -> Item:
    first = group[0]
    keys = list(dict.fromkeys(mention.key for mention in group))
    company = combatant.company if format_of(campaign).shared else "the retinue"
    if len(keys) == 1:
        headline = f"{first.name} of {company} {OF_ONE[kind]}"
        detail = " ".join(f"{mention.text[:1].upper()}{mention.text[1:]}." for mention in group)
        url = address("seat-record", campaign.key, first.seat, first.key)
    else:
        headline = f"{NUMBERS.get(len(keys), len(keys))} of {company} {OF_SEVERAL[kind]}"
        detail = _roll_call(group)
        url = address("memorial" if kind == "death" else "honours", campaign.key)
    faces = tuple(address("news-face", campaign.key, first.seat, key) for key in keys[:MOST_FACES])
    return Item(kind, headline, detail, url=url, game=first.game, colour=combatant.colour, faces=faces)


def _roll_call(group: list[Mention]) -> str:
    """Those of whom the same is said share a sentence."""
    names = defaultdict(list)
    for mention in group[:MOST_NAMED]:
        names[mention.text].append(mention.name)
    sentences = [f"{tallied(alike)} ({text})." for text, alike in names.items()]
    if len(group) > MOST_NAMED:
        sentences.append(f"And {counted(len(group) - MOST_NAMED, 'other')}.")
    return " ".join(sentences)
