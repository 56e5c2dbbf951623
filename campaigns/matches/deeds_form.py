"""One side's kills, objectives, wounds and honours, as optional taps. A solo debrief uses it too.

A side may have two hundred figures, so its boxes are read and drawn here, and are not Django fields.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property
from hashlib import sha256
from html import escape
from typing import NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.safestring import SafeString, mark_safe

from rules.deeds import LONGEST_HOW, MOST, NOTHING, Deeds
from rules.words import counted

TALLIES = ("kills", "objectives", "wounds")
DIGEST_LENGTH = 16


class Fighter(NamedTuple):
    key: str
    number: int
    name: str


class Falls(NamedTuple):
    """Who is ticked as a casualty, in another form on the page. Only they are asked how they fell."""

    keys: Collection[str]
    field: str = ""  # the name of those ticks, for the script that follows them
    by_number: bool = False  # a tick's value is the figure's number, and not its key


class DeedsForm(forms.Form):
    """`standing` is what is on record or, with `suggested`, what the companion's log says.

    `count_enemies` gives the size of the other side, or 0 if that is not known.
    """

    template_name = "matches/deeds.html"

    def __init__(
        self,
        data: QueryDict | None,
        prefix: str,
        fighters: Sequence[Fighter],
        standing: Mapping[str, Deeds],
        *,
        honours: Sequence[str],
        falls: Falls,
        suggested: bool = False,
        may_sit_out: bool = False,
        count_enemies: Callable[[], int] | None = None,
    ) -> None:
        super().__init__(data, prefix=prefix)
        self.fighters = fighters
        self.honours = honours
        self.falls = falls
        self.count_enemies = count_enemies
        self.doubted_kills = 0  # their total, once it has been found too high
        self.may_sit_out = may_sit_out  # false where it is known who went
        self.standing = {each.key: standing[each.key] for each in fighters if each.key in standing}
        self.suggested = suggested and bool(self.standing)

    # Reading

    def _boxes_for(self, deeds: Mapping[str, Deeds]) -> dict[str, str]:
        """What each box holds, by its name. The empty ones are left out."""
        boxes = {}
        for key, done in deeds.items():
            for part in (*TALLIES, "how", "sat_out"):
                if value := getattr(done, part):
                    boxes[f"{self.prefix}-{part}-{key}"] = str(value)
            for honour in done.honours:
                if honour in self.honours:
                    boxes[self._honour_box(honour)] = key
        return boxes

    def _honour_box(self, honour: str) -> str:
        return f"{self.prefix}-honour-{honour}"

    def _sat_out_box(self, key: str) -> str:
        return f"{self.prefix}-sat_out-{key}"

    @cached_property
    def _typed(self) -> dict[str, str]:
        own = [name for name in self.data if name.startswith(f"{self.prefix}-") and name != self.was_name]
        typed = {name: " ".join(str(self.data[name]).split()) for name in own}
        return {name: value for name, value in typed.items() if value}

    @property
    def was_name(self) -> str:
        return self.add_prefix("was")

    @cached_property
    def is_changed(self) -> bool:
        """Since the page was drawn. A form that is left alone overwrites no one's taps."""
        if self.was_name not in self.data:
            return bool(self._typed)
        return _digest(self._typed) != str(self.data[self.was_name])

    def clean(self) -> None:
        if self.is_changed:
            self._check_boxes()
        if not self.errors:
            self._check_who_sat_out()
        if not self.errors and self.is_changed:
            self._check_kills()

    @property
    def sure_name(self) -> str:
        """Of the tick that insists on its kills. It is no box of a figure's, so it lacks their prefix."""
        return f"sure-{self.prefix}"

    @property
    def is_sure(self) -> bool:
        return self.data.get(self.sure_name) == str(self.doubted_kills)

    def _check_kills(self) -> None:
        """It is a doubt and no refusal, since in some missions the fallen come back."""
        kills = sum(done.kills for done in self.deeds)
        if self.count_enemies is None or kills <= sum(done.kills for done in self.standing.values()):
            return
        enemies = self.count_enemies()
        if 0 < enemies < kills:
            self.doubted_kills = kills
            if not self.is_sure:
                self.add_error(None, f"That is {kills} kills, against only {counted(enemies, 'figure')}.")

    def _check_who_sat_out(self) -> None:
        absent = {done.key: done for done in self.deeds if done.sat_out}
        if absent and len(absent) == len(self.fighters):
            self.add_error(None, "They cannot all have sat it out. Untick those who played.")
        for key, number, name in self.fighters:
            if key in absent and key in self.falls.keys:
                self.add_error(None, f"{name} (no. {number}) cannot both sit it out and be a casualty.")
            elif key in absent and absent[key].did_something:
                self.add_error(None, f"{name} (no. {number}) sat it out, so it can have no tally or honour.")

    def _check_boxes(self) -> None:
        keys = {fighter.key for fighter in self.fighters}
        if any(self._typed.get(self._honour_box(honour), "") not in {"", *keys} for honour in self.honours):
            self.add_error(None, "The roster has changed. Choose its honours again.")
        for key, number, name in self.fighters:
            for tally in TALLIES:
                typed = self._typed.get(f"{self.prefix}-{tally}-{key}", "0")
                if not (typed.isascii() and typed.isdigit() and len(typed) <= len(str(MOST))):
                    self.add_error(None, f"{name} (no. {number}): {tally} are a number from 0 to {MOST}.")
            how = self._typed.get(f"{self.prefix}-how-{key}", "")
            if len(how) > LONGEST_HOW or "\0" in how:
                self.add_error(
                    None, f"{name} (no. {number}): say how it fell in up to {LONGEST_HOW} letters."
                )

    @property
    def deeds(self) -> list[Deeds]:
        """Of a valid form."""
        if not self.is_changed:
            return list(self.standing.values())
        everyone = (self._deeds_of(fighter.key) for fighter in self.fighters)
        return [done for done in everyone if not done.is_empty]

    def _deeds_of(self, key: str) -> Deeds:
        kills, objectives, wounds = (
            int(self._typed.get(f"{self.prefix}-{tally}-{key}", 0)) for tally in TALLIES
        )
        chosen = [honour for honour in self.honours if self._typed.get(self._honour_box(honour)) == key]
        unasked = [honour for honour in self.standing.get(key, NOTHING).honours if honour not in self.honours]
        how = self._typed.get(f"{self.prefix}-how-{key}", "")
        return Deeds(
            key=key,
            kills=kills,
            objectives=objectives,
            wounds=wounds,
            how=how,
            honours=(*chosen, *unasked),
            sat_out=self.may_sit_out and self._sat_out_box(key) in self._typed,
        )

    # Drawing

    @cached_property
    def _shown(self) -> dict[str, str]:
        return self._typed if self.is_changed else self._boxes_for(self.standing)

    @property
    def was(self) -> str:
        return str(self.data.get(self.was_name, "")) if self.is_changed else _digest(self._shown)

    @property
    def rows(self) -> SafeString:
        rows = (
            f"<li><span></span><span>{each.number}. {escape(each.name)}</span>{self.boxes_of(each)}</li>"
            for each in self.fighters
        )
        return mark_safe("".join(rows))

    def boxes_of(self, fighter: Fighter) -> str:
        label = f"{escape(fighter.name)}, no. {fighter.number}"
        key = escape(fighter.key)

        def box(part: str) -> str:
            value = self._shown.get(f"{self.prefix}-{part}-{fighter.key}")
            return f'name="{self.prefix}-{part}-{key}" value="{escape(value) if value else ""}" autocomplete="off"'

        counters = "".join(
            f'<input {box(tally)} inputmode="numeric" aria-label="{label}: {tally}">' for tally in TALLIES
        )
        tick = fighter.number if self.falls.by_number else key
        hidden = "" if fighter.key in self.falls.keys else " hidden"
        return (
            f'{counters}<input {box("how")} data-tick="{tick}" list="ways-to-fall" maxlength="{LONGEST_HOW}" '
            f'placeholder="How it fell" aria-label="{label}: how it fell"{hidden}>'
        )

    @property
    def sitting_out(self) -> int:
        return sum(self._sat_out_box(fighter.key) in self._shown for fighter in self.fighters)

    @property
    def sat_out_ticks(self) -> SafeString:
        ticks = ""
        for key, number, name in self.fighters:
            box = self._sat_out_box(key)
            checked = " checked" if box in self._shown else ""
            ticks += (  # its value is as `_boxes_for` writes it
                f'<label class="option"><input type="checkbox" name="{escape(box)}" value="True"{checked}>'
                f"<span>{number}. {escape(name)}</span></label>"
            )
        return mark_safe(ticks)

    @property
    def best_figure_field(self) -> SafeString:
        return mark_safe(self._honour_field(self.honours[0]))

    @property
    def feat_fields(self) -> SafeString:
        return mark_safe("".join(self._honour_field(honour) for honour in self.honours[1:]))

    @property
    def feats_given(self) -> int:
        return sum(self._honour_box(honour) in self._shown for honour in self.honours[1:])

    def _honour_field(self, honour: str) -> str:
        name = self._honour_box(honour)
        chosen = self._shown.get(name)
        options = "".join(
            f'<option value="{escape(key)}"{" selected" if key == chosen else ""}>{number}. {escape(title)}</option>'
            for key, number, title in self.fighters
        )
        return (
            f'<label class="honour"><span><b>{escape(honour)}</b></span>'
            f'<select name="{escape(name)}"><option value="">No one</option>{options}</select></label>'
        )


def _digest(boxes: Mapping[str, str]) -> str:
    tidy = sorted((name, " ".join(value.split())) for name, value in boxes.items())
    return sha256(repr(tidy).encode()).hexdigest()[:DIGEST_LENGTH]


def fold_note(sides: Iterable[DeedsForm]) -> str:
    """For the fold that holds these forms, so that nothing inside it is saved unawares."""
    filled = [form for form in sides if form.standing]
    if any(form.suggested for form in filled):
        return "From the companion"
    return "On record" if filled else "Optional"
