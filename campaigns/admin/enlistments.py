"""The copies of rosters that campaigns keep."""

from django.contrib import admin

from campaigns.models import Enlistment
from rosters.admin import ReadOnly


@admin.register(Enlistment)
class EnlistmentAdmin(ReadOnly):
    list_display = ("name", "seat", "seat__campaign", "points", "accepted")
    list_select_related = ("seat__campaign",)
    search_fields = ("name", "seat__name", "seat__campaign__name", "roster")
    search_help_text = "Rosters as campaigns hold them. By name, player, campaign, or a figure's name or key."
    ordering = ("-pk",)
    fields = ("name", "seat", "points", "accepted", "figures")

    def figures(self, enlistment: Enlistment) -> str:
        placed = enlistment.value.placed()
        return "\n".join(f"{number}. {figure.title} ({figure.key})" for number, _, figure in placed)
