"""The names by which experience knows a campaign's games. Ids would not do: an import or an undo changes them."""

from collections.abc import Iterable

from campaigns.formats import format_of
from campaigns.models import Campaign
from rules.service import Outing


def key_of_match(round_number: int, table: int) -> str:
    return f"round/{round_number}/table/{table}"


def key_of_own_game(number: int) -> str:
    """For a format that plays its games in its own way, and numbers them."""
    return f"game/{number}"


def keys_of(campaign: Campaign, outings: Iterable[Outing]) -> dict[int, str]:
    """By `Engagement.id`."""
    ids = {outing.game.id for outing in outings}
    if format_of(campaign).outings:
        return {id: key_of_own_game(id) for id in ids}
    places = campaign.matches.filter(pk__in=ids).values_list("pk", "round__number", "table")
    return {pk: key_of_match(round_number, table) for pk, round_number, table in places}
