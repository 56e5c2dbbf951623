"""Staff can find a picture by its owner and remove it. Only players add them."""

from django.contrib import admin
from django.http import HttpRequest

from pictures.models import Picture


@admin.register(Picture)
class PictureAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("key", "kind", "owner")
    list_filter = ("kind",)
    list_select_related = ("owner",)
    search_fields = ("key", "owner__username")
    search_help_text = "A player's username, or the key in a picture's address."

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Picture | None = None) -> bool:
        return False
