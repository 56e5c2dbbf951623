"""The editor of an enemy table."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import accumulate

from django.utils.safestring import SafeString, mark_safe

from rules.game import Game
from rules.ien.armoury import OwnWeapon
from rules.ien.forces import LEAST_POINTS, DraftForce, Row, forces, split_weapon, ways_by_total
from rules.ien.row_costs import formula_points
from rules.ien.stats import Stats
from rules.values import RuleError
from ui.templatetags.quick_fields import options
from workshop.content import Content, slug_for
from workshop.editor.base import Editor, Section
from workshop.editor.draft import Answers, Draft
from workshop.editor.parts import Part
from workshop.tables import figures, kit
from workshop.tables.forms import GUN, MELEE, ROWS, WEAPONS, Slots, TableHead

PICK = "pick rows"
SHARE_OUT = "share rows"


class TableEditor(Editor):
    head_form = TableHead
    lists = (ROWS, WEAPONS)
    sections = (
        Section("The table", ("name", "dice", "rows")),
        Section("Invented weapons", ("weapons",)),
        Section("Chief Agent and allegiance", ("chief", "kin")),
    )

    @classmethod
    def write(cls, draft: Draft, game: Game, content: Content) -> None:
        table = content.enemy_table
        assert table
        chief = f"r{table.chief + 1}" if table.chief != _dearest(table.rows) else ""
        draft.write({"name": table.name, "dice": table.dice, "chief": chief, "kin": table.kin})
        for number, row in enumerate(table.rows, 1):
            draft.append(ROWS, f"r{number}", _answers_for(row))
        carried = [own for row in table.rows for own in row.invented]
        for number, own in enumerate(dict.fromkeys([*carried, *table.spare]), 1):
            kind = own.rule or (GUN if own.range else MELEE)
            answers = {"name": own.name, "kind": kind, "bonus": own.bonus, "range": own.range}
            draft.append(WEAPONS, f"w{number}", answers)

    def fill_gaps(self) -> None:
        wanted = [(self.head, "name", "Your table")]
        wanted += [(row, "troops", "Unnamed troops") for row in self.rows("rows")]
        wanted += [(row, "name", f"Weapon {number}") for number, row in enumerate(self.rows("weapons"), 1)]
        for part, name, stand_in in wanted:
            if not part.typed(name):
                self.draft.write({part.add_prefix(name): stand_in})

    # What its page offers

    @property
    def picked(self) -> str:
        return self.head.typed("pick")

    @property
    def figure_options(self) -> SafeString:
        groups = [(heading, list(names.items())) for heading, names in figures.choices().items()]
        return mark_safe(options(groups, [self.picked]))

    @property
    def suggestions(self) -> list[tuple[str, SafeString]]:
        invented = [row.typed("name") for row in self.rows("weapons") if row.typed("name")]
        lists = {
            "known-weapons": kit.weapon_suggestions(invented),
            "known-abilities": kit.ability_suggestions(),
        }
        return [(id, mark_safe(options([(name, "") for name in names], []))) for id, names in lists.items()]

    def press(self, button: str) -> None:
        if button == SHARE_OUT:
            self._share_out()
            return
        free = self._first_free_total()
        picked = figures.row_for(self.picked) if button == PICK else None
        super().press("add rows" if picked else button)
        if self.is_new_row and self.touched.startswith(ROWS.name):
            answers = _answers_for(picked) if picked else {}
            self.draft.write({**answers, "low": free, "high": None}, self.touched)

    @property
    def _ways(self) -> dict[int, int]:
        """Of rolling each total, lowest first."""
        return dict(sorted(ways_by_total(3 if self.head.typed("dice") == "3" else 2).items()))

    def _first_free_total(self) -> int:
        free = list(self._ways)
        for row in self.rows("rows"):
            with suppress(ValueError):  # it has no roll yet
                low, high = int(row.typed("low")), int(row.typed("high") or row.typed("low"))
                free = [total for total in free if not low <= total <= high]
        return min(free, default=max(self._ways))

    def _share_out(self) -> None:
        """Give each row a run of totals, in order, with odds as near to even as the dice allow."""
        rows = self.rows("rows")
        totals = list(self._ways)
        so_far = list(accumulate(self._ways.values()))
        start = 0
        for number, row in enumerate(rows, 1):
            due = so_far[-1] * number / len(rows)
            latest_end = max(
                start, len(totals) - 1 - (len(rows) - number)
            )  # leaves a total for each later row
            end = min((abs(so_far[place] - due), place) for place in range(start, latest_end + 1))[1]
            self.draft.write(
                {"low": totals[start], "high": totals[end] if end > start else None}, row.prefix or ""
            )
            start = min(end + 1, len(totals) - 1)

    # What it comes to

    def check(self) -> None:
        names = set()
        for weapon in self.rows("weapons"):
            name = weapon.answer("name")
            if fault := kit.name_fault(name):
                weapon.refuse("name", fault)
            if name.casefold() in names:
                weapon.refuse("name", "Another of your weapons has this name.")
            names.add(name.casefold())
        for row in self.rows("rows"):
            self._check_row(row)

    def _check_row(self, row: Part) -> None:
        if (row.answer("high") or row.answer("low")) < row.answer("low"):
            row.refuse("high", f"Give {row.answer('low')} or more, or leave it empty.")
        least = LEAST_POINTS * row.answer("figures")
        if (row.answer("points") or least) < least:
            row.refuse(
                "points",
                f"A figure costs at least {LEAST_POINTS}, so give {least} or more. "
                "Or empty this box, and the points will follow the number of figures.",
            )
        if row.answer("kind") == "mixed" and not row.answer("special"):
            row.refuse("special", "Name its special weapon.")

    def check_sound_rows(self) -> None:
        if not any(weapon.errors for weapon in self.rows("weapons")):
            for row in self.rows("rows"):
                self._kit(row)

    def _kit(self, row: Part) -> dict[str, tuple[str, ...]]:
        """By field. What cannot be read is refused."""
        weapon = partial(kit.read_weapon, invented=self._invented())
        readers: dict[str, Callable[[str], str]] = dict.fromkeys(("weapons", "special", "usual"), weapon)
        read = {}
        for name, reader in (readers | {"abilities": kit.read_ability}).items():
            try:
                items = [item for typed in row.answer(name) or () for item in kit.read_each(typed, reader)]
                field = row.fields[name]
                if isinstance(field, Slots) and len(items) > field.most:
                    raise RuleError(f"That is {len(items)}, and there is room for {field.most}.")
                read[name] = tuple(items)
            except RuleError as error:
                row.refuse(name, str(error))
        return read

    def _invented(self) -> dict[str, OwnWeapon]:
        invented = {}
        for row in self.rows("weapons"):
            rule = "" if row.answer("kind") in (MELEE, GUN) else row.answer("kind")
            invented[row.answer("name")] = OwnWeapon(**row.answers("name", "bonus", "range"), rule=rule)
        return invented

    def build(self, key: str) -> Content:
        parts = sorted(self.rows("rows"), key=lambda part: part.answer("low"))
        rows = tuple(map(self._row, parts))
        keys = [part.key for part in parts]
        chief = self.head.answer("chief")
        carried = {own for row in rows for own in row.invented}
        table = DraftForce(
            letter=slug_for(key),
            **self.head.answers("name", "dice", "kin"),
            chief=keys.index(chief) if chief else _dearest(rows),
            rows=rows,
            spare=tuple(own for own in self._invented().values() if own not in carried),
        )
        return Content(enemy_table=table)

    def _row(self, part: Part) -> Row:
        read = self._kit(part)
        names = {split_weapon(text)[0] for text in (*read["weapons"], *read["special"], *read["usual"])}
        row = Row(
            **part.answers("low", "troops", "figure", "figures", "starred", "powers"),
            high=part.answer("high") or part.answer("low"),
            stats=Stats(*map(part.answer, Stats._fields)),
            points=LEAST_POINTS * part.answer("figures"),
            weapons=read["weapons"],
            special=read["special"],
            usual="".join(read["usual"]),
            abilities=tuple(dict.fromkeys(read["abilities"])),
            invented=tuple(own for name, own in sorted(self._invented().items()) if name in names),
        )
        return row.but(points=part.answer("points") or formula_points(row))


def _dearest(rows: tuple[Row, ...]) -> int:
    """The index of the row whose figures cost most each. Of equals, it is the first."""
    return max(range(len(rows)), key=lambda index: rows[index].points / rows[index].figures, default=0)


def _answers_for(row: Row) -> Answers:
    """Points that are the formula's, and an invented weapon's own bonus, are left out so that they follow changes."""
    bare_names = {f"{own.name} {own.bonus:+d}": own.name for own in row.invented}

    def typed(*weapons: str) -> list[str]:
        return [bare_names.get(text, text) for text in weapons if text]

    return {
        **row.stats._asdict(),
        "troops": row.troops,
        "figure": row.figure,
        "low": row.low,
        "high": row.high if row.high > row.low else None,
        "figures": row.figures,
        "weapons": typed(*row.weapons),
        "kind": "mixed" if row.special else "alike",
        "special": typed(*row.special),
        "usual": typed(row.usual),
        "abilities": list(row.abilities),
        "powers": row.powers or None,
        "points": None if row.points == formula_points(row) else row.points,
        "starred": row.starred,
    }


def blank(game: Game) -> Content:
    return Content(enemy_table=DraftForce(letter="", name="", dice=2, rows=()))


def copy_of(game: Game, letter: str) -> Content | None:
    force = forces().get(letter)
    return Content(enemy_table=DraftForce(**force.plain() | {"kin": letter})) if force else None
