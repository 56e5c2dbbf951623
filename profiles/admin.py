"""Profiles in the admin, to search and read. Only its owner changes one, on the site."""

from django.contrib import admin

from profiles.models import Profile, Share
from rosters.admin import ReadOnly
from rosters.admin_names import GameFilter, game_name
from ui.admin import ReadOrDelete


@admin.register(Profile)
class ProfileAdmin(ReadOnly):
    list_display = ("name", "kind", "owner", game_name, "points", "typed", "forgotten")
    list_filter = (("game", GameFilter), "kind")
    list_select_related = ("owner",)
    search_fields = ("name", "unit", "owner__username", "owner__display_name")
    search_help_text = "By name, unit or owner."
    ordering = ("-typed",)
    fields = (
        "name",
        "kind",
        "owner",
        "game",
        "points",
        "typed",
        "forgotten",
        "summary",
        "unit",
        "role",
        "private",
    )


@admin.register(Share)
class ShareAdmin(ReadOrDelete):
    """Staff can end one, as they must to delete its campaign."""

    list_display = ("owner", "seat__campaign")
    list_select_related = ("owner", "seat__campaign")
    search_fields = ("owner__username", "seat__campaign__name")
    search_help_text = "By owner or campaign."
