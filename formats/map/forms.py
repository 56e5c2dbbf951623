"""The forms for founding a map campaign, and for changing its settings and its map."""

import secrets
from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import QueryDict

from formats.map.editing import NO_ONE, require_an_end, require_reachable, why_it_stays
from formats.map.models import LONGEST_NAME, Territory
from formats.map.state import MapState
from rules.games import GAMES
from rules.map_campaign import layout
from rules.map_campaign.settings import (
    FEWEST_PLAYERS,
    LONGEST_BENEFIT,
    MOST_ALLIANCES,
    MOST_DAYS,
    MOST_PLAYERS,
    MOST_ROUNDS,
    Kind,
    Settings,
)
from rules.maps.themes import LOOKS
from rules.play import Play
from rules.values import RuleError
from ui.forms import time_field

LARGEST_SEED = 999_999
LONGEST_ALLIANCE = 30
ALLIANCES = ("The Crown", "The Rebels", "The Guilds", "The Outcasts")  # until they are renamed
MOVING_A_PLAYER = "To move a player, open them under People, then Manage this seat, then Name and role."
SIDES = {0: "Alone", 2: "2 alliances", 3: "3 alliances", 4: "4 alliances"}


def fresh_seed() -> int:
    return secrets.randbelow(LARGEST_SEED + 1)


def _players_field(**kwargs: Any) -> forms.TypedChoiceField:
    numbers = [(number, str(number)) for number in range(FEWEST_PLAYERS, MOST_PLAYERS + 1)]
    return forms.TypedChoiceField(label="How many players", choices=numbers, coerce=int, **kwargs)


def _seed_field() -> forms.IntegerField:
    help_text = "The same seed draws the same map. Empty: a new one."
    return forms.IntegerField(min_value=0, max_value=LARGEST_SEED, required=False, help_text=help_text)


def _days_field(label: str) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=1, max_value=MOST_DAYS)


class PaceForm(forms.Form):
    """How long a campaign lasts. Each field is one of `Settings`."""

    rounds = forms.IntegerField(
        min_value=1,
        max_value=MOST_ROUNDS,
        required=False,
        help_text="It ends after these, on its last date or at its goal, whichever comes first.",
    )
    ends = time_field("Last date")
    goal = forms.IntegerField(
        min_value=2,
        max_value=layout.MOST_TERRITORIES,
        required=False,
        help_text="The first to hold this many wins, once waiting games end. An alliance needs as many for each player.",
    )
    round_days = _days_field("Days in a round")
    challenge_days = _days_field("Days until an unplayed challenge lapses")
    confirm_days = _days_field("Days until an unanswered report confirms itself")
    catch_up = forms.BooleanField(
        label="Help those who fall behind",
        required=False,
        help_text="They get a second challenge, and a clear leader can be challenged from anywhere.",
    )


class FoundingForm(PaceForm):
    game = forms.ChoiceField(
        choices={slug: game.name for slug, game in GAMES.items()}, widget=forms.RadioSelect
    )
    players = _players_field(initial=4, help_text="A guess will do. The map can be fitted to those who come.")
    sides = forms.TypedChoiceField(
        label="They fight",
        choices=SIDES,
        coerce=int,
        initial=0,
        widget=forms.RadioSelect({"class": "inline"}),
    )
    seed = _seed_field()

    ASKED = ("game", "players", "sides", "rounds")  # the rest are folded

    def __init__(self, data: QueryDict | None) -> None:
        super().__init__(data, initial=Settings().model_dump(exclude={"seed"}))

    @property
    def asked(self) -> list[forms.BoundField]:
        return [self[name] for name in self.ASKED]

    @property
    def folded(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.ASKED]

    @property
    def has_folded_errors(self) -> bool:
        return any(field.errors for field in self.folded)

    def settings(self) -> Settings:
        data = self.cleaned_data
        if data["sides"] > data["players"]:
            raise RuleError("That is more alliances than players. Choose fewer.", "sides")
        if data["goal"]:
            require_reachable(data["goal"], layout.size_for(data["players"]), data["players"])
        pace = {name: data[name] for name in PaceForm.base_fields}
        seed = fresh_seed() if data["seed"] is None else data["seed"]
        settings = Settings(seed=seed, alliances=ALLIANCES[: data["sides"]], **pace)
        require_an_end(settings)
        return settings


class SettingsForm(PaceForm):
    alliances = forms.CharField(
        required=False,
        widget=forms.Textarea({"rows": MOST_ALLIANCES}),
        help_text=f"One name to a line, or none if everyone fights alone. {MOVING_A_PLAYER}",
    )

    def __init__(self, data: QueryDict | None, state: MapState) -> None:
        settings = state.settings
        super().__init__(data, initial=settings.model_dump() | {"alliances": "\n".join(settings.alliances)})
        if state.round and not settings.alliances:
            del self.fields["alliances"]

    def clean_alliances(self) -> list[str]:
        names = [line.strip() for line in self.cleaned_data["alliances"].splitlines() if line.strip()]
        if len(names) == 1 or len(names) > MOST_ALLIANCES:
            raise forms.ValidationError(f"Name 2 to {MOST_ALLIANCES} alliances, or none.")
        if any(len(name) > LONGEST_ALLIANCE for name in names):
            raise forms.ValidationError(f"Keep each name to {LONGEST_ALLIANCE} letters.")
        if len({name.casefold() for name in names}) < len(names):
            raise forms.ValidationError("Give each alliance its own name.")
        return names


class RedrawForm(forms.Form):
    players = _players_field()
    seed = _seed_field()


class BeginForm(forms.Form):
    """It asks nothing if the map was drawn for as many players as came."""

    def __init__(self, data: QueryDict | None, players: int, homes: int, is_edited: bool) -> None:
        super().__init__(data)
        if players == homes:
            return
        help_text = "Otherwise spare homes wait for latecomers."
        if players > homes:
            help_text = "Otherwise the missing homes are added on the coast, which is less fair."
        if is_edited:
            help_text = f"Your changes to the territories would go. {help_text}"
        self.fields["fit"] = forms.BooleanField(
            label=f"Draw the map again for {players} players. It has homes for {homes}",
            required=False,
            initial=not is_edited,
            help_text=help_text,
        )


class KindForm(forms.Form):
    name = forms.CharField(max_length=20)
    mission = forms.ChoiceField(required=False)
    terrain = forms.ChoiceField(
        required=False,
        choices={key: look.name if key else "The mission's own" for key, look in LOOKS.items()},
    )
    benefit = forms.CharField(max_length=LONGEST_BENEFIT, required=False, widget=forms.Textarea({"rows": 2}))

    def __init__(self, data: QueryDict | None, play: Play, kind: Kind) -> None:
        super().__init__(data, initial=kind.model_dump(), prefix=kind.key)
        self.now = kind
        missions = {"": "Roll for it"} | {scenario.slug: scenario.name for scenario in play.for_two}
        self.fields["mission"] = forms.ChoiceField(choices=missions, required=False)

    def clean_benefit(self) -> str:
        return " ".join(self.cleaned_data["benefit"].split())

    @property
    def kind(self) -> Kind:
        return Kind(key=self.now.key, **self.cleaned_data)


class TerritoryForm(forms.Form):
    name = forms.CharField(max_length=LONGEST_NAME)

    def __init__(self, data: QueryDict | None, kinds: Iterable[Kind], name: str, kind: str) -> None:
        super().__init__(data, initial={"name": name, "kind": kind})
        self.fields["kind"] = forms.ChoiceField(
            choices={each.key: each.name for each in kinds},
            widget=forms.RadioSelect({"class": "inline"}),
            help_text="It sets the mission, the terrain and the benefit.",
        )

    def ask_for_holder(self, state: MapState, territory: Territory) -> None:
        """Its page may be older than a result, so the field means no change unless it is touched."""
        if state.round is None or why_it_stays(state, territory):
            return
        holder = state.holder_of(territory)
        choices = {"": f"Leave it with {holder}" if holder else "Leave it unclaimed", str(NO_ONE): "No one"}
        choices |= {str(seat.pk): seat.name for seat in state.snapshot.players}
        field = forms.TypedChoiceField(
            label="Hand it to", choices=choices, coerce=int, empty_value=None, required=False
        )
        # Its holder is not offered twice, but an older page may still send them.
        del choices[str(holder.pk if holder else NO_ONE)]
        field.widget.choices = list(choices.items())
        self.fields["holder"] = field
