from functools import cache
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
