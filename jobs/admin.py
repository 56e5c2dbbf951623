"""Jobs in the admin, for reading only."""

from django.contrib import admin
from django.http import HttpRequest

from jobs.models import Job
from ui.admin import ReadOrDelete


@admin.register(Job)
class JobAdmin(ReadOrDelete):
    list_display = ("__str__", "campaign", "state", "attempts", "problem", "changed")
    list_filter = ("state", "kind")
    search_fields = ("campaign",)
    ordering = ("-changed",)
    fields = ("kind", "subject", "campaign", "state", "attempts", "problem", "changed", "due")

    def has_delete_permission(self, request: HttpRequest, obj: Job | None = None) -> bool:
        return False
