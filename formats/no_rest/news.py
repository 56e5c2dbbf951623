"""A No Rest campaign's news: its battles, each turn of the tide, and its verdict."""

from campaigns.models import Campaign
from club.news.results import last_of_each_round, played_in, result_item
from formats.no_rest.facts import RoundFacts
from formats.no_rest.overview import colours
from formats.no_rest.war import War, war_of
from rules.news import Bulletin, Item
from rules.recon_squad import no_rest
from rules.score_sheets import leader

# By how many aspects the winning side leads. One is enough only if it is Combat, by double.
MARGINS = {1: "by double in Combat", 2: "in two aspects of three", 3: "in all three aspects"}


def news(campaign: Campaign) -> Bulletin:
    games = played_in(campaign)
    if not games:
        return Bulletin([])
    war = war_of(campaign)
    aspects = {round.number: no_rest.ASPECTS[RoundFacts.of(round).aspect] for round in war.snapshot.rounds}
    last_games = last_of_each_round(games)
    turns = _turns_of_the_tide(war)
    items = []
    for game in games:
        result = result_item(campaign, game, f"Round {game.round}")
        items.append(
            result._replace(detail=f"{result.detail} The aspect was {aspects[game.round]}.".lstrip())
        )
        if game.id in last_games and game.round in turns:
            items.append(_new_leader(war, items[-1], *turns[game.round]))
    if war.over:
        return Bulletin([*items, _verdict(war, items[-1])], war.verdict.headline)
    return Bulletin(items, _who_leads(war))


def _turns_of_the_tide(war: War) -> dict[int, tuple[int, no_rest.Totals]]:
    """By the number of a finished round: the side that took the lead from the other in it, and the points."""
    unfinished = {match.round_id for match in war.snapshot.unsettled}
    turns = {}
    ahead = None
    for round, totals in zip(war.live, war.history[1:], strict=True):
        side, _ = no_rest.verdict(totals)
        if side is not None and round.pk not in unfinished:
            if ahead not in (None, side):
                turns[round.number] = (side, totals)
            ahead = side
    return turns


def _new_leader(war: War, after: Item, side: int, totals: no_rest.Totals) -> Item:
    return after._replace(
        kind="leader",
        headline=f"The war turned in favour of {war.names[side]}",
        detail=f"Ahead {_margin(totals, side)}.",
        mission="",
        url=war.snapshot.campaign.get_absolute_url(),
        colour=colours(war)[side].name,
    )


def _verdict(war: War, after: Item) -> Item:
    winner, _ = no_rest.verdict(war.points)
    return after._replace(
        kind="ending",
        headline=war.verdict.headline,
        detail=war.verdict.reason,
        label="",
        mission="",
        url=war.snapshot.campaign.get_absolute_url(),
        colour="" if winner is None else colours(war)[winner].name,
    )


def _who_leads(war: War) -> str:
    """Whoever would win if it ended today. Total points only settle who chooses the aspect."""
    side, _ = no_rest.verdict(war.points)
    if side is None:
        return "A stalemate, as things stand"
    return f"In the lead: {war.names[side]}, {_margin(war.points, side)}"


def _margin(totals: no_rest.Totals, side: int) -> str:
    aspects = sum(leader(points) == side for points in totals.values())
    return MARGINS[aspects]
