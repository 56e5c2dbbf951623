"""The forms with which players look after their own accounts."""

from functools import cache
from typing import Any
from zoneinfo import available_timezones

from allauth.account.forms import LoginForm
from django import forms
from django.http import QueryDict

from players.models import Player


@cache
def _time_zone_choices() -> list[tuple[str, str]]:
    choices = [("", "The site's own"), ("UTC", "UTC")]
    for name in sorted(available_timezones()):
        is_a_place = "/" in name and not name.startswith("Etc/")
        if is_a_place:
            choices.append((name, name.replace("_", " ")))
    return choices


class SignInForm(LoginForm):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["login"].label = "Username or email"


class ProfileForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(
        choices=_time_zone_choices, required=False, help_text="Times are shown in this zone."
    )

    class Meta:
        model = Player
        fields = ["display_name", "time_zone", "hides_page"]
        labels = {"hides_page": "Hide my player page"}
        help_texts = {
            "display_name": "What other players see. Leave it empty to show your username.",
            "hides_page": "Then only you can open it. It also keeps your other campaigns off your figures' pages. "
            "Your results stay in their campaigns and in the rankings.",
        }


class CloseForm(forms.Form):
    """Confirms that an account is to be deleted."""

    password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"}))

    def __init__(self, data: QueryDict | None, player: Player) -> None:
        super().__init__(data)
        self.player = player

    def clean_password(self) -> str:
        if not self.player.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")
        other_owners = Player.objects.filter(is_superuser=True).exclude(pk=self.player.pk)
        if self.player.is_superuser and not other_owners.exists():
            raise forms.ValidationError(
                "You are the site's only owner. Make someone else one in the admin first."
            )
        return ""  # nothing needs the password once it is checked


class TokenForm(forms.Form):
    name = forms.CharField(label="What it is for", max_length=60)
