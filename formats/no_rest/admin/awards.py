"""Specialists earned in a campaign. Those that a roster starts with are under Rosters."""

from django.contrib import admin

from formats.no_rest.models import Award
from rosters.admin import ReadOnly


@admin.register(Award)
class AwardAdmin(ReadOnly):
    list_display = ("trait", "seat", "figure", "seat__campaign")
    list_select_related = ("seat__campaign",)
    search_fields = (
        "trait",
        "weapon",
        "=figure_key",
        "seat__name",
        "seat__enlistment__name",
        "seat__campaign__name",
    )
    search_help_text = (
        "Specialists earned in play. By trait, weapon, player, roster, campaign or figure's key."
    )
    ordering = ("-pk",)
    fields = ("trait", "weapon", "seat", "figure", "figure_key")
