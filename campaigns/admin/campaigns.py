"""Campaigns in the admin: their list, starting one, and each one's page."""

import logging
from typing import Any

from django.contrib import admin, messages
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse

from campaigns import services
from campaigns.admin import addresses, pages
from campaigns.admin.base import (
    CampaignForm,
    FoundingForm,
    ReadOnlyInline,
    ThroughServices,
    VersionedForm,
    as_admin,
)
from campaigns.admin.formats import CAMPAIGN_ACTIONS, FORMAT_ADMINS, start_form
from campaigns.formats import Context, format_of
from campaigns.models import Campaign, Round, Seat
from campaigns.registry import PACKAGES
from campaigns.seats import services as seats
from players.auth import signed_in
from rosters.admin_names import GameFilter, game_name
from ui.keys import key_for

log = logging.getLogger(__name__)


class SeatInline(ReadOnlyInline):
    model = Seat
    fields = ("name", "plays", "organises", "dropped")


class RoundInline(ReadOnlyInline):
    model = Round
    fields = ("number", "published", "cut", "starts")


def _running(request: HttpRequest, campaign: Campaign) -> Context:
    """What the page shows above the admin's own form. Undo is there even if the campaign cannot be read."""
    context = pages.basics(request, campaign)
    context |= {"title": campaign.name, "subtitle": None, "steps": services.undo_and_redo(campaign)}
    try:
        context |= FORMAT_ADMINS[campaign.format].panel(request, pages.staff_access(request, campaign))
    except DatabaseError:
        raise
    except Exception:  # damaged data can break any rule that reads it
        log.exception("Campaign %s cannot be read", campaign.pk)
    return context


def _start_buttons() -> list[tuple[str, str]]:
    """Each is a label and an address."""
    buttons = []
    for format_admin in FORMAT_ADMINS.values():
        if format_admin.start_label:
            name = format_admin.start_page.name if format_admin.start_page else "add"
            buttons.append((format_admin.start_label, reverse(f"admin:campaigns_campaign_{name}")))
    return buttons


def _name_of_format(slug: str) -> str:
    return format_of(Campaign(format=slug)).name if slug in PACKAGES else slug


class FormatFilter(GameFilter):
    def name_of(self, slug: str) -> str:
        return _name_of_format(slug)


@admin.register(Campaign)
class CampaignAdmin(ThroughServices):
    list_display = ("name", "format_name", game_name, "visibility", "changed")
    list_filter = (("format", FormatFilter), ("game", GameFilter), "visibility")
    search_fields = ("name", "seats__name")
    actions = CAMPAIGN_ACTIONS
    change_list_template = "admin/running/campaigns.html"
    change_form_template = "admin/running/campaign.html"

    @admin.display(description="Format", ordering="format")
    def format_name(self, campaign: Campaign) -> str:
        return _name_of_format(campaign.format)

    def get_urls(self) -> list[URLPattern]:
        return addresses.patterns(self.admin_site) + super().get_urls()

    def changelist_view(self, request: HttpRequest, extra_context: Context | None = None) -> HttpResponse:
        buttons = _start_buttons() if request.user.has_perm("campaigns.add_campaign") else []
        return super().changelist_view(request, {"start_buttons": buttons, **(extra_context or {})})

    def render_change_form(
        self, request: HttpRequest, context: Context, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        campaign = context["original"]
        if campaign is None:
            context["title"] = context["adminform"].form.title
        elif campaign.format in FORMAT_ADMINS:
            context |= _running(request, Campaign.objects.get(pk=campaign.pk))  # a form alters its instance
        return super().render_change_form(request, context, *args, **kwargs)

    def response_add(
        self, request: HttpRequest, obj: Campaign, post_url_continue: str | None = None
    ) -> HttpResponse:
        """Saving leads to the new campaign's page, where its next step is."""
        if "_save" in request.POST and pages.may(request, "look"):
            messages.success(request, f"Started {obj}.")
            return redirect(pages.page_url(obj))
        return super().response_add(request, obj, post_url_continue)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return start_form() is not None and request.user.has_perm("campaigns.add_campaign")

    def get_form(
        self, request: HttpRequest, obj: Campaign | None = None, change: bool = False, **kwargs: Any
    ) -> type[VersionedForm]:
        kwargs["form"] = CampaignForm if obj else start_form()
        return super().get_form(request, obj, change, **kwargs)

    def get_fields(self, request: HttpRequest, obj: Campaign | None = None) -> tuple[str, ...]:
        if obj is None:
            form = start_form()
            assert form  # or no one may add
            return (*form.asks, "new_players", "nonce")
        if obj.format not in pages.shared_formats():
            return ("name", "visibility", "about", "drawn_from")
        return ("name", "visibility", "about", "new_players", "drawn_from")

    def get_inlines(
        self, request: HttpRequest, obj: Campaign | None = None
    ) -> tuple[type[ReadOnlyInline], ...]:
        return (SeatInline, RoundInline) if obj and obj.format not in FORMAT_ADMINS else ()

    def save_model(self, request: HttpRequest, obj: Campaign, form: CampaignForm, change: bool) -> None:
        data = form.cleaned_data
        if isinstance(form, FoundingForm):
            founder = signed_in(request)
            obj.key = key_for(founder.pk, data["nonce"])
            is_repeat = Campaign.objects.filter(key=obj.key).exists()
            form.start(founder, obj)
            if is_repeat:
                return
        else:
            services.describe(as_admin(request, obj), data["name"], data["visibility"], data["about"])
        seats.add_players(as_admin(request, obj), form.new_names)
