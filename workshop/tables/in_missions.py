"""The tables that a player's own mission names. It holds a copy of each, and so needs nothing else to be played."""

import re
from collections.abc import Iterator
from functools import cache, cached_property

from pydantic import TypeAdapter

from players.models import Player
from rules.game import Game
from rules.ien.forces import DraftForce, Force, forces
from rules.ien.solo.catalogue import MissionSpec
from rules.values import RuleError
from workshop.content import ENEMY_TABLE, SLUG_PREFIX, SOLO_MISSION, Content, slug_for
from workshop.editor.fields import Choices, tidied
from workshop.models import Work
from workshop.tables import finding
from workshop.tables.editor import TableEditor

SLUG = re.compile(f"{SLUG_PREFIX}[A-Za-z0-9]{{1,16}}")
MOST_HELD = 8


@cache
def _by_slug() -> TypeAdapter[dict[str, DraftForce]]:
    return TypeAdapter(dict[str, DraftForce])


def written(spec: MissionSpec) -> str:
    """The mission's tables, for the hidden box that carries them through its editor."""
    held: dict[str, DraftForce] = {force.source: force.table for force in spec.forces if force.table}
    return _by_slug().dump_json(held).decode() if held else ""


class Sources:
    """The tables that one mission's editor offers. `box` is from `written`, but anyone could have changed it."""

    def __init__(self, game: Game, author: Player | None, box: str) -> None:
        self.game = game
        self.author = author
        try:
            held = list(_by_slug().validate_json(box or "{}").items())[:MOST_HELD]
        except ValueError:
            held = []
        self.held = {slug: table for slug, table in held if SLUG.fullmatch(slug)}

    @cached_property
    def choices(self) -> Choices:
        names = finding.names(self.author) if self.author else {}
        names |= {slug: tidied(table.name) for slug, table in self.held.items()}
        groups = {
            "A player's table": list(names.items()),
            "One of the book's tables": [(force.letter, force.title) for force in forces().values()],
        }
        return [(heading, options) for heading, options in groups.items() if options]

    def table(self, source: str) -> Force | None:
        """The author's own is taken as it is today. Anyone else's stays as it was when the mission first named it."""
        if not SLUG.fullmatch(source):
            return None
        work = finding.work_for(self.author, source) if self.author else None
        if work and self.author and (work.owner_id == self.author.pk or source not in self.held):
            return finding.table_in(work)
        if source not in self.held:
            raise RuleError("That table is no longer there. Choose another.")
        content = TableEditor.checked(
            self.game, Content(enemy_table=self.held[source]), source.removeprefix(SLUG_PREFIX)
        )
        assert content.enemy_table
        return content.enemy_table.whole()


def naming(work: Work) -> list[Work]:
    """Its author's missions that roll a force from it."""
    if work.kind != ENEMY_TABLE:
        return []
    slug = slug_for(work.key)
    naming = []
    for mission in Work.objects.filter(owner=work.owner, kind=SOLO_MISSION):
        spec = mission.value.solo_mission
        if spec and any(force.source == slug for force in spec.forces):
            naming.append(mission)
    return naming


def renewed(work: Work) -> Iterator[tuple[Work, Content]]:
    """Each of its author's missions that names this table, with what it holds once it has this version."""
    for mission in [] if work.draft else naming(work):
        table = finding.table_in(work)
        spec = mission.value.solo_mission
        assert spec
        specs = [force.but(table=table) if force.source == table.letter else force for force in spec.forces]
        yield mission, Content(solo_mission=spec.but(forces=tuple(specs)))


def left_behind(work: Work) -> list[str]:
    """For the author of a table that has become a draft."""
    return [f"{mission} keeps the last whole version." for mission in naming(work)] if work.draft else []
