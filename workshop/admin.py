"""Shared works in the admin, where staff take one out of the library or allow it again. Private ones are not listed."""

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.forms import ModelForm
from django.http import HttpRequest

from rosters.admin_names import GameFilter, game_name
from workshop.models import Work


@admin.register(Work)
class WorkAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("name", game_name, "kind", "owner", "version", "in_library", "taken_down")
    list_filter = (("game", GameFilter), "taken_down")
    list_select_related = ("owner",)
    search_fields = ("name", "owner__username")
    readonly_fields = ("name", "summary", "owner", "version", "in_library")
    fields = (*readonly_fields, "taken_down")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Work]:
        return Work.objects.filter(Q(in_library=True) | Q(taken_down=True))

    def save_model(self, request: HttpRequest, obj: Work, form: "ModelForm[Work]", change: bool) -> None:
        """Allowing it again undoes the taking down, so it is back in the library."""
        obj.in_library = not obj.taken_down
        obj.save(update_fields=["in_library", "taken_down"])

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
