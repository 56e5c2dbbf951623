"""Everything that this site stores, gathered from its models, formats and games."""

from django.apps import apps
from django.db.models import JSONField, Model

from campaigns.formats import all_formats
from campaigns.models import Campaign
from campaigns.registry import PACKAGES
from outlets.files.tables import Table, tables_of
from rules.games import GAMES
from rules.values import Value
from stored.describe import Variants, describe
from stored.versions import CAMPAIGN_FILE, Shapes

OUR_PACKAGES = (
    "campaigns",
    "formats",
    "outlets",
    "club",
    "alerts",
    "workshop",
    "veterans",
    "missions",
    "rosters",
    "catalogues",
    "profiles",
    "pictures",
    "players",
    "jobs",
)


def shapes_today() -> Shapes:
    shapes = describe(tracked_tables(), _variants())
    shapes[CAMPAIGN_FILE] = {table.name: {"type": table.model._meta.label_lower} for table in _file_tables()}
    return shapes


def _file_tables() -> list[Table]:
    return [table for format in all_formats().values() for table in tables_of(format)]


def tracked_tables() -> list[type[Model]]:
    """Those that hold JSON, or whose rows can end up in the journal or a file.

    For any other table, an ordinary migration is the whole upgrade.
    """
    exported = {Campaign, *(table.model for table in _file_tables())}
    tracked = []
    for model in apps.get_models():
        app = model._meta.app_config.name
        has_json = any(isinstance(column, JSONField) for column in model._meta.concrete_fields)
        is_ours = app.partition(".")[0] in OUR_PACKAGES
        if model in exported or app in PACKAGES.values() or (has_json and is_ours):
            tracked.append(model)
    return tracked


def _variants() -> Variants:
    variants: dict[str, dict[str, type[Value] | None]] = {}
    for slug, format in all_formats().items():
        variants[f"format:{slug}"] = {
            "options": format.options,
            "round_facts": format.round_facts,
            "match_facts": format.match_facts,
            "claim": format.claim,
        }
    for slug, game in GAMES.items():
        variants[f"game:{slug}"] = {"build": game.build}
    return variants
