"""Each campaign's rated games, kept in the database so that a process that has just started need not read them.

The sweep renews them. One that is out of date is only a starting point, which `played_in` brings up to date
from the journal, so a ranking never lags behind.
"""

from contextlib import suppress

from django.db import IntegrityError, transaction
from pydantic import TypeAdapter, ValidationError

from campaigns.formats import all_formats
from campaigns.models import Campaign, KeptGames
from campaigns.rankings.games import Played, played_in
from rules.games import GAMES
from stored.steps import VERSION
from ui.rows import select, tuples

REVISION = 2  # raise it on changing what `Played` holds, or how any of that is worked out
EDITION = f"{VERSION}.{REVISION}"
PLAYED = TypeAdapter(Played)
RENEWED_AT_ONCE = 20  # campaigns in one sweep
KEPT = "SELECT campaign_id, played FROM campaigns_keptgames WHERE campaign_id IN %s AND edition = %s"
BEHIND = """
    format IN %s AND game IN %s AND NOT EXISTS (
        SELECT 1 FROM campaigns_keptgames kept
        WHERE kept.campaign_id = campaigns_campaign.id AND kept.version = campaigns_campaign.version
            AND kept.edition = %s
    )
    ORDER BY changed DESC LIMIT %s
"""


def rated_formats() -> list[str]:
    return [slug for slug, format in all_formats().items() if format.shared]


def kept_for(campaigns: list[Campaign]) -> dict[int, Played]:
    """By the campaign's id. One that cannot be parsed is left out, as if missing."""
    kept = {}
    for pk, played in tuples(KEPT, [campaign.pk for campaign in campaigns], EDITION):
        with suppress(ValidationError):
            kept[pk] = PLAYED.validate_json(played)
    return kept


def renew_games() -> None:
    behind = select(Campaign, BEHIND, rated_formats(), list(GAMES), EDITION, RENEWED_AT_ONCE)
    earlier = kept_for(behind)
    for campaign in behind:
        played = PLAYED.dump_json(played_in(campaign, earlier.get(campaign.pk))).decode()
        columns = {"version": campaign.version, "edition": EDITION, "played": played}
        with suppress(IntegrityError), transaction.atomic():  # it may have been deleted meanwhile
            KeptGames.objects.update_or_create(campaign=campaign, defaults=columns)
