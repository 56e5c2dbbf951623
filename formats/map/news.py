"""A map campaign's news: what changed hands or lapsed, who dropped out, each new leader, and its ending."""

from campaigns.models import Campaign
from club.news.results import played_in, result_item
from formats.map import telling
from formats.map.facts import settings_of
from formats.map.state import MapState, state_of
from rules.map_campaign.board import Event
from rules.map_campaign.layout import HOME_KIND
from rules.news import Bulletin, Item
from rules.scenery.skylines import SETTINGS
from ui.addresses import address


def news(campaign: Campaign) -> Bulletin:
    state = state_of(campaign)
    results = {game.id: result_item(campaign, game, f"Round {game.round}") for game in played_in(campaign)}
    story = telling.moments(state)
    takeovers = telling.takeovers(state.board, story)
    items = []
    for moment in story:
        if isinstance(moment, telling.Dropout):
            items.append(_dropout_item(state, moment))
        else:
            result = results.pop(moment.challenge.game, None) if moment.challenge else None
            items.append(_event_item(state, moment, result))
        if moment in takeovers:
            items.append(_new_leader(state, items[-1], *takeovers[moment]))
    items += [_off_the_map(state, result) for result in results.values()]
    items += _lapse_items(state)
    items.sort(key=lambda item: item.when or campaign.created)
    if telling.verdict(state):
        items.append(_ending(state, items))
    return Bulletin(items, telling.who_leads(state))


def _event_item(state: MapState, event: Event, result: Item | None) -> Item:
    headline = telling.headline(state, event)
    if result is None:
        return Item(
            kind="result",
            headline=headline,
            url=state.territories[event.territory].get_absolute_url(),
            when=event.when,
            colour=state.seats[event.after].shown_colour.name if event.after else "",
        )
    is_draw = event.challenge is not None and event.challenge.winner is None
    detail = result.detail if is_draw else f"{result.headline}. {result.detail}".strip()
    return result._replace(headline=headline, detail=detail, when=event.when)


def _off_the_map(state: MapState, result: Item) -> Item:
    """A friendly, or a game for land that has left the map."""
    challenge = state.challenges.get(result.game)
    if challenge and challenge.territory is None:
        return result._replace(headline=f"{result.headline} in a friendly")
    return result


def _lapse_items(state: MapState) -> list[Item]:
    """A dropout has an item of its own, which stands for the challenges that it ended."""
    return [
        Item(
            kind="result",
            headline=f"{each.match.home}'s challenge for {each.territory} lapsed",
            detail=f"The game against {each.match.away} had no result in time.",
            url=each.match.get_absolute_url(),
            when=each.lapsed,
        )
        for each in state.challenges.values()
        if each.lapsed and each.territory and not each.dropout
    ]


def _dropout_item(state: MapState, dropout: telling.Dropout) -> Item:
    seat = state.seats[dropout.player]
    return Item(
        kind="result",
        headline=f"{seat} dropped out",
        url=address("seat", state.campaign.key, seat.pk),
        when=dropout.when,
        colour=seat.shown_colour.name,
    )


def _new_leader(state: MapState, after: Item, new: int, old: int | None) -> Item:
    return after._replace(
        kind="leader",
        headline=telling.takeover_headline(state, new, old),
        detail="",
        mission="",
        url=state.campaign.get_absolute_url(),
        colour=_colour_of(state, new),
    )


def _ending(state: MapState, items: list[Item]) -> Item:
    winners = telling.leaders(state.board)
    return Item(
        kind="ending",
        headline=telling.verdict(state),
        url=state.campaign.get_absolute_url(),
        when=items[-1].when if items else None,
        colour=_colour_of(state, winners[0].side) if len(winners) == 1 else "",
    )


def _colour_of(state: MapState, side: int) -> str:
    """That of its first player."""
    return state.seats[state.board.members[side][0]].shown_colour.name


def scenery(campaign: Campaign) -> str:
    """The terrain of the players' homes."""
    terrains = [kind.terrain for kind in settings_of(campaign).kinds if kind.key == HOME_KIND]
    return next((terrain for terrain in terrains if terrain in SETTINGS), "")
