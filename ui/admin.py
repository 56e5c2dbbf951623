"""The base of admin pages for rows that only the site itself writes."""

from django.contrib import admin
from django.db.models import Model
from django.http import HttpRequest


class ReadOrDelete(admin.ModelAdmin):  # type: ignore[type-arg]
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False
