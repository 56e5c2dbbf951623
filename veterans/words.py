"""A player's own words about a figure: its biography, and its epitaph."""

from django import forms
from django.http import QueryDict

from campaigns.access import Request
from campaigns.seats.services import on_seat
from players.models import Player
from rules.values import RuleError
from ui.rows import select
from veterans.models import LONGEST_BIOGRAPHY, LONGEST_EPITAPH, Biography, Epitaph
from veterans.records import services_of


def biography_of(owner: int | None, key: str, viewer: Player | None) -> Biography | None:
    """If there is one that this viewer may read."""
    if owner is None:
        return None
    for biography in select(Biography, "player_id = %s AND figure_key = %s", owner, key):
        if not biography.private or (viewer and viewer.pk == owner):
            return biography
    return None


def write_biography(player: Player, key: str, text: str, private: bool) -> None:
    """An empty text removes it."""
    if text:
        Biography.objects.update_or_create(
            player=player, figure_key=key, defaults={"text": text, "private": private}
        )
    else:
        Biography.objects.filter(player=player, figure_key=key).delete()


def write_epitaph(request: Request, seat: int, key: str, text: str) -> None:
    """An empty text removes it. Undo passes over it, as it does a battle report."""
    with on_seat(request, seat) as (action, holder):
        record = services_of(action.campaign, [seat])[seat].records.get(key)
        if record is None or record.death is None:
            raise RuleError("Only a figure that has died has an epitaph.")
        earlier = Epitaph.objects.filter(seat=holder, figure_key=key).first()
        if earlier and text:
            action.update(earlier, text=text)
        elif earlier:
            action.delete(earlier)
        elif text:
            action.create(Epitaph(seat=holder, figure_key=key, text=text))
        if action.changes:
            action.say(f"{'Wrote' if text else 'Removed'} the epitaph of {record.name}.")


class WordsForm(forms.Form):
    """`with_biography` is for the figure's own player, and `epitaph` is None unless the viewer may write one."""

    epitaph = forms.CharField(
        max_length=LONGEST_EPITAPH,
        required=False,
        help_text="One line for this campaign's memorial. Everyone who can see the campaign can read it.",
    )
    biography = forms.CharField(
        max_length=LONGEST_BIOGRAPHY,
        required=False,
        widget=forms.Textarea({"rows": 8}),
        help_text="It follows the figure. Whoever can see it in any campaign or shared roster can read this.",
    )
    private = forms.BooleanField(label="Keep the biography to myself", required=False)

    def __init__(
        self, data: QueryDict | None, written: Biography | None, *, with_biography: bool, epitaph: str | None
    ) -> None:
        initial = {"biography": written.text, "private": written.private} if written else {}
        if data is not None and "biography" in data:  # a browser sends each line break as two characters
            data = data.copy()
            data["biography"] = str(data["biography"]).replace("\r\n", "\n")
        super().__init__(data, initial={"epitaph": epitaph, **initial})
        if epitaph is None:
            del self.fields["epitaph"]
        if not with_biography:
            del self.fields["biography"], self.fields["private"]
