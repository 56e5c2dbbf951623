"""Advances and injuries, to look up. They are changed on the campaign's own pages, where the journal sees it."""

from django.contrib import admin

from rosters.admin import ReadOnly
from veterans.experience.models import Mark


@admin.register(Mark)
class MarkAdmin(ReadOnly):
    list_display = ("name", "outcome", "stands", "seat", "seat__campaign")
    list_select_related = ("seat__campaign",)
    search_fields = ("name", "=figure_key", "seat__name", "seat__campaign__name")
    search_help_text = "Advances, injuries and grants of XP. By figure, its key, player or campaign."
    ordering = ("-pk",)
    fields = ("name", "figure_key", "seat", "outcome", "stands")

    def outcome(self, mark: Mark) -> str:
        return f"{mark.value.name}. {mark.value.meaning}"

    @admin.display(boolean=True)
    def stands(self, mark: Mark) -> bool:
        return not mark.value.lapsed
