"""What became of figures, as news: awards, injuries and deaths."""

from collections import defaultdict

from campaigns.formats import format_of
from campaigns.models import Campaign
from club.news.results import Party, parties_of
from rules import news
from rules.news import Item
from rules.service import Kind, Mention
from rules.words import counted, tallied
from ui.addresses import address
from veterans.mentions import mentions_of
from veterans.outings import outings_of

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


def figure_items(campaign: Campaign) -> list[Item]:
    """One item for all of a kind that befell one side in one game, so that a massacre does not bury the rest."""
    groups: dict[tuple[int, int, news.Kind], list[Mention]] = defaultdict(list)
    mentions = _mentions(campaign)
    for kind, told_as in TOLD_AS.items():
        for mention in mentions:
            if mention.kind == kind:
                groups[mention.game, mention.seat, told_as].append(mention)
    parties = parties_of(campaign) if groups else {}
    return [_item(campaign, kind, parties[seat], group) for (_, seat, kind), group in groups.items()]


def _mentions(campaign: Campaign) -> list[Mention]:
    seats = list(campaign.seats.values_list("pk", flat=True))
    outings = outings_of(campaign, seats)
    names = {(each.seat, each.key): each.name for each in outings}
    return [
        m._replace(name=m.name or names.get((m.seat, m.key), "?"))
        for m in mentions_of(campaign, seats, outings)
    ]


def _item(campaign: Campaign, kind: news.Kind, party: Party, group: list[Mention]) -> Item:
    first = group[0]
    names = {mention.key: mention.name for mention in group}
    company = party.company if format_of(campaign).shared else "the retinue"
    if len(names) == 1:
        headline = f"{first.name} of {company} {OF_ONE[kind]}"
        detail = " ".join(f"{mention.text}." for mention in group)
    else:
        headline = f"{NUMBERS.get(len(names), len(names))} of {company} {OF_SEVERAL[kind]}"
        detail = _roll_call(group)
    return Item(
        kind=kind,
        headline=headline,
        detail=detail,
        url=address("campaign", campaign.key),
        game=first.game,
        colour=party.colour,
        faces=tuple(address("news-face", campaign.key, first.seat, key) for key in list(names)[:MOST_FACES]),
    )


def _roll_call(group: list[Mention]) -> str:
    """Those of whom the same is said share a sentence."""
    names = defaultdict(list)
    for mention in group[:MOST_NAMED]:
        names[mention.text].append(mention.name)
    sentences = [f"{tallied(alike)} ({text})." for text, alike in names.items()]
    if len(group) > MOST_NAMED:
        sentences.append(f"And {counted(len(group) - MOST_NAMED, 'other')}.")
    return " ".join(sentences)
