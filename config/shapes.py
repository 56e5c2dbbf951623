"""Everything that this site stores, gathered from its models, formats and games."""

from django.apps import apps
from django.db.models import JSONField, Model

from campaigns.formats import all_formats
from campaigns.models import Campaign
from campaigns.registry import PACKAGES
from outlets.files.tables import tables_of
from rules.games import GAMES
from stored.describe import Variants, describe
from stored.versions import Shapes

OUR_PACKAGES = ("campaigns", "formats", "outlets", "missions", "rosters", "players", "jobs")


def shapes_today() -> Shapes:
    return describe(tracked_tables(), _variants())


def tracked_tables() -> list[type[Model]]:
    """Those that hold JSON, or whose rows can end up in the journal or a file.

    For any other table, an ordinary migration is the whole upgrade.
    """
    exported: set[type[Model]] = {Campaign}
    for format in all_formats().values():
        exported.update(table.model for table in tables_of(format))
    tracked = []
    for model in apps.get_models():
        app = model._meta.app_config.name
        has_json = any(isinstance(column, JSONField) for column in model._meta.concrete_fields)
        is_ours = app.partition(".")[0] in OUR_PACKAGES
        if model in exported or app in PACKAGES.values() or (has_json and is_ours):
            tracked.append(model)
    return tracked


def _variants() -> Variants:
    """Only a format or game that keeps something of its own has an entry."""
    variants = {}
    for slug, format in all_formats().items():
        parts = {
            "options": format.options,
            "round_facts": format.round_facts,
            "match_facts": format.match_facts,
        }
        own = {name: shape for name, shape in parts.items() if shape}
        if own:
            variants[f"format:{slug}"] = own
    for slug, game in GAMES.items():
        if game.build:
            variants[f"game:{slug}"] = {"build": game.build}
    return variants
