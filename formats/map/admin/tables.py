"""Territories, challenges and gifts, for reading. They are changed from their campaign's page."""

from django.contrib import admin

from formats.map.models import Challenge, Gift, Territory
from rosters.admin import ReadOnly


@admin.register(Territory)
class TerritoryAdmin(ReadOnly):
    list_display = ("name", "campaign", "kind", "home_of", "removed")
    list_filter = ("removed", "campaign")
    list_select_related = ("campaign", "home_of")
    search_fields = ("name", "campaign__name")
    ordering = ("-campaign", "name")


@admin.register(Challenge)
class ChallengeAdmin(ReadOnly):
    list_display = ("__str__", "campaign", "match__status", "accepted", "deadline", "lapsed")
    list_filter = ("match__status", "campaign")
    list_select_related = ("campaign", "territory", "match__home", "match__away")
    search_fields = ("territory__name", "match__home__name", "match__away__name", "campaign__name")


@admin.register(Gift)
class GiftAdmin(ReadOnly):
    list_display = ("__str__", "campaign", "when")
    list_filter = ("campaign",)
    list_select_related = ("campaign", "territory", "seat")
    search_fields = ("territory__name", "seat__name", "campaign__name")
