"""Rosters in the admin, to search and read. Only its owner changes a roster, on the site."""

from django.contrib import admin
from django.db.models import Model
from django.http import HttpRequest

from rosters.admin_names import GameFilter, game_name
from rosters.models import Figure, Roster, Specialist
from rules.roster import Gear
from ui.admin import ReadOrDelete
from ui.templatetags.components import gear_text


class ReadOnly(ReadOrDelete):
    view_on_site = False  # a roster that is not shared is no page for anyone else

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        """Only along with their owner. The admin asks this of everything that a deleted account takes with it."""
        page = request.resolver_match.url_name if request.resolver_match else None
        return page in ("players_player_delete", "players_player_changelist")


class FigureInline(admin.TabularInline):  # type: ignore[type-arg]
    model = Figure
    fields = ("number", "name", "nickname", "points", "leader", "key")
    ordering = ("number",)
    show_change_link = True


class SpecialistInline(admin.TabularInline):  # type: ignore[type-arg]
    model = Specialist
    fields = ("trait", "weapon")


@admin.register(Roster)
class RosterAdmin(ReadOnly):
    list_display = ("name", "owner", game_name, "faction", "shared", "archived", "changed")
    list_filter = (("game", GameFilter), "shared", "archived")
    list_select_related = ("owner",)
    search_fields = ("name", "faction", "=key", "owner__username", "owner__display_name")
    search_help_text = "By name, faction, owner or key. A campaign's own copies are under Enlistments."
    ordering = ("-changed",)
    fields = ("name", "owner", "game", "faction", "notes", "shared", "archived", "changed", "key")
    inlines = (FigureInline,)


@admin.register(Figure)
class FigureAdmin(ReadOnly):
    list_display = ("__str__", "number", "roster", "key", "roster__owner", "points")
    list_filter = ("roster__game", "leader")
    list_select_related = ("roster__owner",)
    search_fields = ("name", "nickname", "=key", "roster__name", "roster__owner__username")
    search_help_text = "By name, nickname, roster, owner or key."
    ordering = ("-roster", "number")
    fields = (
        "name",
        "nickname",
        "roster",
        "unit",
        "number",
        "points",
        "leader",
        "stat_line",
        "carries",
        "key",
    )
    inlines = (SpecialistInline,)

    def stat_line(self, figure: Figure) -> str:
        return ", ".join(f"{stat} {value}" for stat, value in figure.stats)

    def carries(self, figure: Figure) -> str:
        return ", ".join(gear_text(Gear.model_validate(item)) for item in figure.gear)


@admin.register(Specialist)
class SpecialistAdmin(ReadOnly):
    list_display = ("trait", "weapon", "figure", "roster", "roster__owner")
    list_select_related = ("figure", "roster__owner")
    search_fields = (
        "trait",
        "weapon",
        "figure__name",
        "figure__nickname",
        "roster__name",
        "roster__owner__username",
    )
    search_help_text = "By trait, weapon, figure, roster or owner. Those earned in play are under Awards."
    ordering = ("-roster", "trait")
    fields = ("trait", "weapon", "figure", "roster")
