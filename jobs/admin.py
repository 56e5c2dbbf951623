"""Jobs in the admin, for reading only."""

from django.contrib import admin
from django.http import HttpRequest

from jobs.models import Job


@admin.register(Job)
class JobAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("__str__", "campaign", "state", "attempts", "problem", "changed")
    list_filter = ("state", "kind")
    search_fields = ("campaign",)
    ordering = ("-changed",)
    fields = ("kind", "subject", "campaign", "state", "attempts", "problem", "changed", "due")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Job | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Job | None = None) -> bool:
        return False
