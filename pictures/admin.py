"""Staff can find a picture by its owner and remove it. Only players add them."""

from django.contrib import admin

from pictures.models import Picture
from ui.admin import ReadOrDelete


@admin.register(Picture)
class PictureAdmin(ReadOrDelete):
    list_display = ("key", "kind", "owner")
    list_filter = ("kind",)
    list_select_related = ("owner",)
    search_fields = ("key", "owner__username")
    search_help_text = "A player's username, or the key in a picture's address."
