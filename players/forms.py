from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms

from players.models import Player


@cache
def _zones() -> list[tuple[str, str]]:
    names = sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))
    return [("", "The site's own"), ("UTC", "UTC"), *((name, name.replace("_", " ")) for name in names)]


class ProfileForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(choices=_zones, required=False, help_text="Times are shown in this zone.")

    class Meta:
        model = Player
        fields = ["display_name", "time_zone"]
        help_texts = {"display_name": "What other players see. Leave it empty to show your username."}


class CloseForm(forms.Form):
    password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"}))

    def __init__(self, data: Any, player: Player) -> None:
        super().__init__(data)
        self.player = player

    def clean_password(self) -> str:
        if not self.player.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")
        others = Player.objects.filter(is_superuser=True).exclude(pk=self.player.pk)
        if self.player.is_superuser and not others.exists():
            raise forms.ValidationError(
                "You are the site's only owner. Make someone else one in the admin first."
            )
        return ""


class TokenForm(forms.Form):
    name = forms.CharField(label="What it is for", max_length=60)
