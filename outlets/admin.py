"""The admin. It saves nothing itself: every write goes through the same services as the site's pages."""

from collections.abc import Callable, Iterable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns import services
from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, JournalEntry, Match, Round, Seat
from campaigns.seats import services as seats
from formats.league import rounds
from formats.league import services as league
from formats.league.facts import is_rematch
from formats.league.forms import KindForm
from formats.league.state import league_of
from formats.league.tables import standings_rows
from missions.sheets import DirectForm
from players.auth import signed_in
from rosters.uploads import table_download
from rules.values import RuleError
from ui.refusals import Stale, posted_number


def by(request: HttpRequest, campaign: Campaign) -> Request:
    return Request(campaign, signed_in(request), posted_number(request, "drawn_from"), admin=True)


def for_each(request: HttpRequest, rows: Iterable[Any], work: Callable[[Any], object]) -> None:
    """Run an action on each row. One that is refused says why, and does not stop the others."""
    done = 0
    for row in rows:
        try:
            work(row)
            done += 1
        except RuleError as error:
            messages.error(request, f"{row}: {error}")
    if done:
        messages.success(request, f"Done for {done}.")


def is_league(campaign: Campaign) -> Campaign:
    if campaign.format != "league":
        raise RuleError("That is only for leagues.")
    return campaign


class VersionedForm(forms.ModelForm):  # type: ignore[type-arg]
    drawn_from = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["drawn_from"] = getattr(self.instance, "campaign", self.instance).version


class ThroughServices(admin.ModelAdmin):  # type: ignore[type-arg]
    """A refusal from a service comes back as an error on the form, with what was typed."""

    form = VersionedForm

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return super().changeform_view(request, *args, **kwargs)
        except Stale as error:
            messages.warning(request, str(error))
            return redirect(request.path)
        except RuleError as error:
            request.refusal = str(error)  # type: ignore[attr-defined]
            return super().changeform_view(request, *args, **kwargs)

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        if refusal := getattr(request, "refusal", None):
            form.clean = lambda self: self.add_error(None, refusal)  # type: ignore[method-assign]
        return form

    def save_related(self, *args: Any, **kwargs: Any) -> None:
        """The inlines are for reading."""

    def construct_change_message(self, *args: Any, **kwargs: Any) -> list[dict[str, Any]]:
        return []


class Listing(admin.TabularInline):  # type: ignore[type-arg]
    extra = 0
    show_change_link = True

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_delete_permission = has_change_permission


class SeatInline(Listing):
    model, fields = Seat, ("name", "plays", "organises", "dropped")


class RoundInline(Listing):
    model, fields = Round, ("number", "published", "cut", "starts")


class MatchInline(Listing):
    model, fields, ordering = Match, ("table", "home", "away", "status", "note"), ("table",)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Match]:
        return super().get_queryset(request).select_related("home", "away")


class CampaignForm(VersionedForm):
    new_players = forms.CharField(
        widget=forms.Textarea({"rows": 4}), required=False, help_text="One name to a line."
    )


class NewLeagueForm(CampaignForm, KindForm):
    """Adding a campaign here starts a league."""


@admin.register(Campaign)
class CampaignAdmin(ThroughServices):
    list_display = ("name", "format", "game", "visibility", "changed")
    list_filter = ("format", "game", "visibility")
    search_fields = ("name", "seats__name")
    actions = ("pair", "publish", "export")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("campaigns.add_campaign")

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        return super().get_form(
            request, obj, change, **kwargs | {"form": CampaignForm if obj else NewLeagueForm}
        )

    def get_fields(self, request: HttpRequest, obj: Campaign | None = None) -> Any:
        if obj is None:
            return ("name", "game", "kind", "visibility", "new_players")
        return (
            "name",
            "visibility",
            "about",
            *(() if obj.format == "solo" else ("new_players",)),
            "drawn_from",
        )

    def get_inlines(self, request: HttpRequest, obj: Campaign | None = None) -> Any:
        return (SeatInline, RoundInline) if obj else ()

    def save_model(self, request: HttpRequest, obj: Campaign, form: Any, change: bool) -> None:
        data = form.cleaned_data
        if change:
            services.describe(by(request, obj), data["name"], data["visibility"], data["about"])
        else:
            league.start(signed_in(request), obj, data["game"], form.settings)
        seats.add_players(by(request, obj), filter(None, map(str.strip, data["new_players"].splitlines())))

    @admin.action(description="Pair the next round, as a draft", permissions=["change"])
    def pair(self, request: HttpRequest, chosen: QuerySet[Campaign]) -> None:
        def work(campaign: Campaign) -> None:
            draft = rounds.pair(by(request, is_league(campaign)))
            if any(is_rematch(match) for match in draft.matches.all()):
                messages.warning(request, f"{campaign}: this round cannot avoid a rematch.")

        for_each(request, chosen, work)

    @admin.action(description="Publish the draft round", permissions=["change"])
    def publish(self, request: HttpRequest, chosen: QuerySet[Campaign]) -> None:
        for_each(request, chosen, lambda campaign: rounds.publish(by(request, is_league(campaign))))

    @admin.action(description="Export the standings", permissions=["view"])
    def export(self, request: HttpRequest, chosen: QuerySet[Campaign]) -> HttpResponse:
        rows: list[list[Any]] = []
        for_each(
            request, chosen, lambda c: rows.extend([[c.name], *standings_rows(league_of(is_league(c))), []])
        )
        return table_download(rows, "standings", "csv") if rows else redirect(request.get_full_path())


@admin.register(Seat)
class SeatAdmin(ThroughServices):
    list_display = ("name", "campaign", "player", "plays", "organises", "dropped")
    list_filter = ("dropped", "plays", "organises", "campaign")
    list_select_related = ("campaign", "player")
    search_fields = ("name", "campaign__name", "player__username")
    fields = ("campaign", "player", "name", "plays", "organises", "drawn_from")
    readonly_fields = ("campaign", "player")
    actions = ("drop", "rejoin")

    def save_model(self, request: HttpRequest, obj: Seat, form: Any, change: bool) -> None:
        seats.change(by(request, obj.campaign), obj.pk, obj.name, plays=obj.plays, organises=obj.organises)

    @admin.action(description="Drop from the league", permissions=["change"])
    def drop(self, request: HttpRequest, chosen: QuerySet[Seat]) -> None:
        for_each(
            request,
            chosen,
            lambda seat: league.set_dropped(by(request, is_league(seat.campaign)), seat.pk, True),
        )

    @admin.action(description="Rejoin the league", permissions=["change"])
    def rejoin(self, request: HttpRequest, chosen: QuerySet[Seat]) -> None:
        for_each(request, chosen, lambda seat: league.set_dropped(by(request, seat.campaign), seat.pk, False))


@admin.register(Round)
class RoundAdmin(ThroughServices):
    list_display = ("__str__", "campaign", "published", "cut", "starts")
    list_filter = ("published", "cut", "campaign")
    search_fields = ("campaign__name",)
    fields = ("campaign", "number", "published", "starts", "drawn_from")
    readonly_fields = ("campaign", "number", "published")
    inlines = (MatchInline,)

    def save_model(self, request: HttpRequest, obj: Round, form: Any, change: bool) -> None:
        rounds.schedule(by(request, obj.campaign), obj.number, obj.starts)


@admin.register(Match)
class MatchAdmin(ThroughServices):
    list_display = ("__str__", "campaign", "round", "table", "status", "verdict")
    list_filter = ("status", "round__number", "campaign")
    list_select_related = ("campaign", "round", "home", "away")
    search_fields = ("home__name", "away__name", "campaign__name")
    readonly_fields = ("campaign", "round", "table", "status", "verdict", "dispute")
    ordering = ("-campaign", "-round__number", "table")
    actions = ("confirm", "void")

    def verdict(self, match: Match) -> str:
        """One game that cannot be read must not hide the rest of the list."""
        try:
            return match.verdict
        except (LookupError, ValueError):
            return "Cannot be read"

    def has_change_permission(self, request: HttpRequest, obj: Match | None = None) -> bool:
        playable = obj is None or (obj.away is not None and obj.round.published)
        return playable and super().has_change_permission(request, obj)

    @staticmethod
    def direct(obj: Match) -> dict[str, forms.Field]:
        """The fields of a direct result, each labelled with its player."""
        names = [seat.name for seat in obj.seats]
        fields = DirectForm(None, obj.campaign.rules.play, names, {}).fields
        for key, field in fields.items():
            field.initial = obj.sheet.get(key) if "result" in obj.sheet else None
            field.label = "Result" if key == "result" else f"{field.label}: {names[int(key[-1])]}"
        return fields

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        entry = [*self.direct(obj), "drawn_from"] if self.has_change_permission(request, obj) else []
        return [*self.readonly_fields, *entry]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = type("ResultForm", (VersionedForm,), self.direct(obj) if obj.away else {})
        return super().get_form(request, obj, change, **kwargs | {"form": form})

    def save_model(self, request: HttpRequest, obj: Match, form: Any, change: bool) -> None:
        sheet = {
            key: form.cleaned_data[key] for key in self.direct(obj) if form.cleaned_data[key] is not None
        }
        if form.has_changed():
            matches.amend(by(request, obj.campaign), obj.pk, sheet)

    @admin.action(description="Confirm the reported result", permissions=["change"])
    def confirm(self, request: HttpRequest, chosen: QuerySet[Match]) -> None:
        for_each(
            request,
            chosen.filter(round__published=True),
            lambda m: matches.confirm(by(request, m.campaign), m.pk),
        )

    @admin.action(description="Void", permissions=["change"])
    def void(self, request: HttpRequest, chosen: QuerySet[Match]) -> None:
        for_each(
            request,
            chosen.filter(round__published=True),
            lambda m: matches.void(by(request, m.campaign), m.pk),
        )


@admin.register(JournalEntry)
class JournalAdmin(ThroughServices):
    list_display = ("campaign", "number", "when", "who", "text", "undone")
    list_filter = ("kind", "undone", "campaign")
    search_fields = ("text", "who", "campaign__name")
    fields = list_display

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
