"""Players' own words in the admin, so that staff can read them and take down what should not be there."""

from django.contrib import admin

from ui.admin import ReadOrDelete
from veterans.models import Biography, Epitaph


@admin.register(Biography)
class BiographyAdmin(ReadOrDelete):
    list_display = ("figure_key", "player", "text", "private")
    list_select_related = ("player",)
    search_fields = ("text", "player__username")
    search_help_text = "By its words or its player."


@admin.register(Epitaph)
class EpitaphAdmin(ReadOrDelete):
    list_display = ("text", "seat", "seat__campaign")
    list_select_related = ("seat__campaign",)
    search_fields = ("text", "seat__name", "seat__campaign__name")
    search_help_text = "By its words, its player or its campaign."
