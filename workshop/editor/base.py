"""An editor turns a draft into a work's content, and is the one judge of what a work may hold."""

from collections.abc import Iterator
from typing import ClassVar, NamedTuple, Self

from django.http import QueryDict

from players.models import Player
from rules.game import Game
from rules.values import RowErrors
from workshop.content import Content
from workshop.editor.draft import REMOVED, Draft, Rows
from workshop.editor.fields import RowChoice
from workshop.editor.parts import Part, Shown


class Section(NamedTuple):
    """`items` are the names of the head's fields and of lists, in the order in which they are shown."""

    title: str
    items: tuple[str, ...]
    lead: str = ""


class ShownRows(NamedTuple):
    rows: Rows
    parts: list[Part]
    is_full: bool
    error: str


class ShownSection(NamedTuple):
    section: Section
    items: list[Shown | ShownRows]
    is_open: bool


class Editor:
    """A kind of work subclasses this: it names its forms, and gives `write`, `check` and `build`."""

    head_form: ClassVar[type[Part]]
    lists: ClassVar[tuple[Rows, ...]]
    sections: ClassVar[tuple[Section, ...]]

    def __init__(self, game: Game, posted: QueryDict, author: Player | None = None) -> None:
        self.game = game
        self.author = author  # whose other works it may name
        self.draft = Draft(posted)
        self.touched = ""  # the prefix of the row, or the name of the field, whose button was just pressed
        self.is_new_row = False
        self._lay_out()

    @classmethod
    def holding(cls, game: Game, content: Content, author: Player | None = None) -> Self:
        draft = Draft()
        draft.write({name: field.initial for name, field in cls.head_form.base_fields.items()})
        cls.write(draft, game, content)
        return cls(game, draft.data, author)

    @classmethod
    def checked(cls, game: Game, content: Content, key: str) -> Content:
        """Content from outside, as the editor would save it. Refuses what the editor would refuse."""
        editor = cls.holding(game, content)
        saved = editor.content(key)
        if saved is None:
            raise RowErrors(list(editor.problems()))
        return saved

    # What a kind supplies

    @classmethod
    def write(cls, draft: Draft, game: Game, content: Content) -> None:
        """Fill the draft in from the content."""
        raise NotImplementedError

    def adapt(self, part: Part) -> None:
        """Fit a form's fields to the game."""

    def check_sound_rows(self) -> None:
        """`refuse` what can be judged whatever is wrong elsewhere, so that one Save names it all."""

    def check(self) -> None:
        """Once each form is sound on its own, `refuse` what does not fit together."""
        raise NotImplementedError

    def build(self, key: str) -> Content:
        raise NotImplementedError

    def fill_gaps(self) -> None:
        """For a preview: put something in the boxes that a work cannot do without."""

    # Its forms

    def _lay_out(self) -> None:
        self.head = self.head_form(self.draft.data)
        self.list_errors: dict[str, str] = {}
        self._parts = {rows.name: self._parts_of(rows) for rows in self.lists}
        for part in (self.head, *(part for parts in self._parts.values() for part in parts)):
            self.adapt(part)
            for field in part.fields.values():
                if isinstance(field, RowChoice):
                    others = [other for other in self._parts[field.rows] if other is not part]
                    removed = {other.key for other in others if other.removed}
                    field.offer({other.key: other.title for other in others}, removed)

    def _parts_of(self, rows: Rows) -> list[Part]:
        assert issubclass(rows.form, Part)
        removed = self.draft.removed(rows)
        parts = []
        for key in self.draft.keys(rows):
            part = rows.form(self.draft.data, Draft.prefix(rows, key), key, rows.noun)
            part.removed = key in removed
            parts.append(part)
        return parts

    @property
    def lists_selector(self) -> str:
        """Finds every list on the page, for a button that swaps them all in."""
        return ",".join(f"#list-{rows.name}" for rows in self.lists)

    def rows(self, name: str) -> list[Part]:
        return [part for part in self._parts[name] if not part.removed]

    def row(self, name: str, key: str | None) -> Part | None:
        return next((part for part in self.rows(name) if part.key == key), None)

    def refuse_twins(self, name: str, field: str, message: str) -> None:
        """Rows that give one answer twice."""
        seen = set()
        for part in self.rows(name):
            answer = part.answer(field)
            if answer and answer in seen:
                part.refuse(field, message)
            seen.add(answer)

    def press(self, button: str) -> None:
        """A button of a list, such as `add forces` or `up forces f12`. Any other does nothing."""
        verb, name, key = (*button.split(), "", "", "")[:3]
        rows = next((rows for rows in self.lists if rows.name == name), None)
        if rows is None:
            return
        if verb == "add" and not self.draft.is_full(rows):
            key = self.draft.add(rows)
            self.is_new_row = True
        elif key not in self.draft.keys(rows):
            return
        elif verb in ("remove", "restore"):
            self.draft.set_removed(rows, key, verb == "remove")
        elif verb in ("up", "down"):
            self.draft.move(rows, key, -1 if verb == "up" else 1)
        self.touched = Draft.prefix(rows, key)
        self._lay_out()
        if self.is_new_row and (part := self.row(name, key)):
            next(iter(part.fields.values())).widget.attrs["autofocus"] = True

    # What it comes to

    def content(self, key: str) -> Content | None:
        """None if something is wrong, which is then shown beside its field."""
        self.head.check()
        for rows in self.lists:
            for part in self.rows(rows.name):
                part.check()
            if len(self.rows(rows.name)) > rows.most:
                self.list_errors[rows.name] = f"There is room for {rows.most}. Remove the others."
        parts = [part for rows in self.lists for part in self.rows(rows.name)]
        has_errors = self.list_errors or any(part.errors for part in parts)
        is_sound = not has_errors and self.head.errors.keys() <= self.head.standalone
        self.check_sound_rows()
        if is_sound:
            self.check()
        return None if any(self.problems()) else self.build(key)

    def without_faults(self) -> Self:
        """For a preview: each box at fault as it was at first, and no row that cannot do without one."""
        draft = Draft(self.draft.data)
        for part in (self.head, *(part for rows in self.lists for part in self.rows(rows.name))):
            for name in part.errors:
                field = part.fields[name]
                if name in part.standalone:
                    draft.erase(name)
                elif part.prefix and field.required and not field.initial:
                    draft.write({REMOVED: True}, part.prefix)
                else:
                    draft.write({name: field.initial}, part.prefix or "")
        return type(self)(self.game, draft.data, self.author)

    def problems(self) -> Iterator[str]:
        """Each error, with where it is."""
        yield from _problems_of(self.head, "")
        for rows in self.lists:
            if rows.name in self.list_errors:
                yield f"{rows.title}: {self.list_errors[rows.name]}"
            for part in self.rows(rows.name):
                yield from _problems_of(part, f"{rows.noun.capitalize()} “{part.title}”, ")

    def shown(self) -> Iterator[ShownSection]:
        """A section is open if something in it needs attention. If none does, the first is."""
        sections = [(section, list(self._items_of(section))) for section in self.sections]
        wanted = [any(self._needs_attention(item) for item in items) for _, items in sections]
        wanted[0] = wanted[0] or not any(wanted)
        for (section, items), is_open in zip(sections, wanted, strict=True):
            yield ShownSection(section, items, is_open)

    def _items_of(self, section: Section) -> Iterator[Shown | ShownRows]:
        lists = {rows.name: rows for rows in self.lists}
        for name in section.items:
            if rows := lists.get(name):
                error = self.list_errors.get(name, "")
                yield ShownRows(rows, self._parts[name], self.draft.is_full(rows), error)
            else:
                yield from self.head.shown([name])

    def _needs_attention(self, item: Shown | ShownRows) -> bool:
        if isinstance(item, Shown):
            return bool(item.field.errors) or item.field.name == self.touched
        return bool(item.error) or any(part.errors or part.prefix == self.touched for part in item.parts)


def _problems_of(part: Part, where: str) -> Iterator[str]:
    for name, errors in part.errors.items():
        label = str(part.fields[name].label).rstrip("?")
        for error in errors:
            yield f"{where}{label}: {error}"
