"""Rounds in the admin, where only their starting time can be changed."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from campaigns.admin.base import ReadOnlyInline, ThroughServices, VersionedForm, as_admin
from campaigns.admin.formats import FORMAT_ADMINS
from campaigns.matches.services import set_round_start
from campaigns.models import Match, Round


class MatchInline(ReadOnlyInline):
    model = Match
    fields = ("table", "home", "away", "status", "tallies", "note")
    readonly_fields = ("tallies",)
    ordering = ("table",)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Match]:
        return super().get_queryset(request).select_related("home", "away")


@admin.register(Round)
class RoundAdmin(ThroughServices):
    list_display = ("__str__", "campaign", "published", "cut", "starts")
    list_filter = ("published", "cut", "campaign")
    search_fields = ("campaign__name",)
    fields = ("campaign", "number", "published", "starts", "drawn_from")
    readonly_fields = ("campaign", "number", "published")
    inlines = (MatchInline,)

    def save_model(self, request: HttpRequest, obj: Round, form: VersionedForm, change: bool) -> None:
        format_admin = FORMAT_ADMINS.get(obj.campaign.format)
        schedule = format_admin.schedule if format_admin else set_round_start
        schedule(as_admin(request, obj.campaign), obj.number, obj.starts)
