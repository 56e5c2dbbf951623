"""Form fields for the points, role and wargear of a unit or a figure that is typed in."""

from collections.abc import Sequence

from django import forms

from rosters.files import gear
from rules.game import Game
from rules.roster import Gear, GearKind
from rules.values import RuleError

MOST_POINTS = 9999
GEAR_HELP = "One item to a line, with any price in brackets: Plasma gun (15). Start with 2× for two."


def points_field(label: str, initial: int | None, help_text: str) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, min_value=-MOST_POINTS, max_value=MOST_POINTS, initial=initial, help_text=help_text
    )


def role_field(game: Game, current: str = "") -> forms.ChoiceField:
    """An imported unit may have a role that the game lacks, which stays on offer."""
    roles = list(game.roles)
    if current and current not in roles:
        roles.append(current)
    choices = [("", "Not known yet")]
    choices += [(role, role) for role in roles]
    return forms.ChoiceField(choices=choices, required=False, initial=current)


class GearField(forms.CharField):
    """Lines that are left as they were keep what the text cannot hold, such as being a weapon."""

    def __init__(
        self, label: str, kind: GearKind, current: Sequence[Gear], help_text: str = GEAR_HELP
    ) -> None:
        self.kind = kind
        self.current_by_line = {_as_line(item): item for item in current}
        super().__init__(
            label=label,
            required=False,
            max_length=20_000,
            help_text=help_text,
            initial="\n".join(_as_line(item) for item in current),
            widget=forms.Textarea({"rows": 3}),
        )

    def clean(self, value: str | None) -> tuple[Gear, ...]:
        text = super().clean(value)
        items: list[Gear] = []
        for line in text.splitlines():
            items += self._read_line(line.strip())
        return tuple(items)

    def _read_line(self, line: str) -> tuple[Gear, ...]:
        if line in self.current_by_line:
            return (self.current_by_line[line],)
        try:
            return gear.read(line, self.kind)
        except RuleError as error:
            raise forms.ValidationError(str(error)) from error


def _as_line(item: Gear) -> str:
    """Without the semicolon that `gear.written` puts after a lone item that has a comma in it."""
    return gear.written([item]).rstrip(";")
