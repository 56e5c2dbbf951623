"""Each campaign's rated games, kept in the database so that a process that has just started need not read them.

The sweep renews them. One that is out of date is only a starting point, which `played_in` brings up to date
from the journal, so a ranking never lags behind.
"""

from contextlib import suppress

from django.db import IntegrityError
from pydantic import TypeAdapter, ValidationError

from campaigns.formats import all_formats
from campaigns.kept import Keeper, behind, lacks
from campaigns.models import Campaign, KeptGames
from campaigns.rankings.games import Played, played_in
from campaigns.shapes import Columns
from rules.games import GAMES

PLAYED = TypeAdapter(Played)
OWED = f"format IN %s AND game IN %s AND {lacks('campaigns_keptgames')}"


def rated_formats() -> list[str]:
    return [slug for slug, format in all_formats().items() if format.shared]


def _work_out(campaign: Campaign) -> Columns:
    earlier = kept_for([campaign]).get(campaign.pk)
    return {"played": PLAYED.dump_json(played_in(campaign, earlier)).decode()}


KEEPER = Keeper(KeptGames, _work_out)


def kept_for(campaigns: list[Campaign]) -> dict[int, Played]:
    """By the campaign's id. One that cannot be parsed is left out, as if missing."""
    kept = {}
    for row in KEEPER.rows(campaigns):
        with suppress(ValidationError):
            kept[row.campaign_id] = PLAYED.validate_json(row.played)
    return kept


def renew_games() -> None:
    """It needs no lock, since an older reading does no harm."""
    for campaign in behind(OWED, rated_formats(), list(GAMES)):
        with suppress(IntegrityError):  # it may have been deleted meanwhile
            KEEPER.renew(campaign)
