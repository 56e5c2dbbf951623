"""The journal in the admin, for reading only."""

from django.contrib import admin
from django.http import HttpRequest

from campaigns.admin.base import ThroughServices
from campaigns.models import JournalEntry


@admin.register(JournalEntry)
class JournalAdmin(ThroughServices):
    list_display = ("campaign", "number", "when", "who", "text", "undone")
    list_filter = ("kind", "undone", "campaign")
    search_fields = ("text", "who", "campaign__name")
    fields = list_display

    def has_change_permission(self, request: HttpRequest, obj: JournalEntry | None = None) -> bool:
        return False
