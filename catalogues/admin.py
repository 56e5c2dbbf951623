"""Catalogues in the admin. They are uploaded and removed on the site, where staff can remove anyone's."""

from django.contrib import admin
from django.http import HttpRequest

from catalogues.models import Catalogue
from rosters.admin_names import GameFilter, game_name
from ui.admin import ReadOrDelete


@admin.register(Catalogue)
class CatalogueAdmin(ReadOrDelete):
    list_display = ("name", game_name, "uploader", "uploaded", "done", "total", "problem")
    list_filter = (("game", GameFilter),)
    list_select_related = ("uploader",)
    search_fields = ("name",)
    fields = ("name", "game", "uploader", "uploaded", "done", "total", "problem", "notes")

    def has_delete_permission(self, request: HttpRequest, obj: Catalogue | None = None) -> bool:
        return False
