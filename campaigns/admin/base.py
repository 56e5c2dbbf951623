"""What the admin's pages share: calling a service, and showing why it refused."""

from collections.abc import Callable, Iterable
from secrets import token_hex
from typing import Any, TypeVar

from django import forms
from django.contrib import admin, messages
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Request
from campaigns.models import Campaign
from players.auth import signed_in
from players.models import Player
from rules.doubts import Doubts
from rules.values import RuleError
from ui.forms import CreateForm, Data
from ui.refusals import Stale, posted_number

Row = TypeVar("Row", bound=Model)
SUBMIT = "outrider.admin_submit"  # in `request.META`


def as_admin(request: HttpRequest, campaign: Campaign) -> Request:
    """What a service takes, for a member of staff who need not have a seat."""
    version = posted_number(request, "drawn_from")
    # All of one request's entries share it, so that one Undo takes back an action on many rows.
    submit = request.META.setdefault(SUBMIT, token_hex(16))
    return Request(campaign, signed_in(request), version, admin=True, submit=submit)


def for_each(request: HttpRequest, rows: Iterable[Row], work: Callable[[Row], object]) -> None:
    """Run an action on each row. One that is refused says why, and does not stop the others.

    `work` returns False for a row that it left as it was, which is not counted.
    """
    done = 0
    for row in rows:
        try:
            if work(row) is False:
                messages.info(request, f"{row}: there was nothing to change.")
            else:
                done += 1
        except Doubts as error:
            messages.error(request, f"{row}: {error} You can overrule that on its own page.")
        except RuleError as error:
            messages.error(request, f"{row}: {error}")
    if done:
        messages.success(request, f"Done for {done}.")


class VersionedForm(forms.ModelForm):  # type: ignore[type-arg]
    """Carries the campaign's version, so that a service can tell that the form is stale."""

    drawn_from = forms.IntegerField(widget=forms.HiddenInput, required=False)
    refusal = ""  # see `ThroughServices.changeform_view`

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        row = self.instance
        if row.pk:
            campaign = row if isinstance(row, Campaign) else row.campaign
            self.initial["drawn_from"] = campaign.version

    def clean(self) -> Data | None:
        if self.refusal:
            raise forms.ValidationError(self.refusal)
        return super().clean()


class CampaignForm(VersionedForm):
    new_players = forms.CharField(
        widget=forms.Textarea({"rows": 4}), required=False, help_text="One name to a line."
    )

    @property
    def new_names(self) -> list[str]:
        lines = self.cleaned_data["new_players"].splitlines()
        return [line.strip() for line in lines if line.strip()]


class FoundingForm(CampaignForm, CreateForm):
    """Django's own form for adding a campaign, as a format fills it out."""

    title: str
    asks: tuple[str, ...]  # the names of its fields, before the one for new players

    def start(self, founder: Player, campaign: Campaign) -> None:
        raise NotImplementedError


class ThroughServices(admin.ModelAdmin):  # type: ignore[type-arg]
    """An admin whose `save_model` calls a service."""

    form = VersionedForm

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """A service refuses in `save_model`, which is too late for Django to show the form again.

        So the view runs a second time, with a form that fails for that reason and keeps what was typed.
        """
        try:
            return super().changeform_view(request, *args, **kwargs)
        except Stale as error:
            messages.warning(request, str(error))
            return redirect(request.path)
        except RuleError as error:
            request.refusal = str(error)  # type: ignore[attr-defined]
            return super().changeform_view(request, *args, **kwargs)

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any
    ) -> type[VersionedForm]:
        form_class = super().get_form(request, obj, change, **kwargs)
        assert issubclass(form_class, VersionedForm)
        form_class.refusal = getattr(request, "refusal", "")  # Django makes a new class for each request
        return form_class

    def save_related(self, *args: Any, **kwargs: Any) -> None:
        """The inlines are for reading."""

    def construct_change_message(self, *args: Any, **kwargs: Any) -> list[dict[str, Any]]:
        """The campaign's journal says what changed."""
        return []


class ReadOnlyInline(admin.TabularInline):  # type: ignore[type-arg]
    """Lists rows, each with a link to its own page."""

    extra = 0
    show_change_link = True

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False
