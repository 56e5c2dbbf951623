"""The kinds of thing that a player can write. The workshop's pages, sharing and files serve them all."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from campaigns.formats import format_of
from campaigns.models import Campaign
from missions.views import briefing_context
from rules.briefing import Briefing
from rules.game import Game
from rules.ien.forces import forces
from rules.ien.solo.opposition import BY_HAND
from rules.ien.solo.samples import sample_of
from rules.library import sample_between
from workshop.content import ENEMY_TABLE, SCENARIO, SOLO_MISSION, Content
from workshop.editor.base import Editor
from workshop.missions import solo, versus
from workshop.tables import editor as tables
from workshop.tables import showing


@dataclass(frozen=True, kw_only=True)
class Kind:
    slug: str
    name: str
    noun: str  # in a sentence
    field: str  # of `Content`. Its value has a `name`
    summary: Callable[[Any], str]  # of that value, for lists
    editor: type[Editor]
    is_for: Callable[[Game], bool]
    blank: Callable[[Game], Content]
    copy_of: Callable[[Game, str], Content | None]  # a built-in one, by its slug
    for_solo: bool  # a solo campaign can add it, and no other can
    template: str  # shows it, on its page and as the editor's preview
    context: Callable[[Game, Content, int], dict[str, Any]]  # for that template, from a seed
    briefing: Callable[[Game, Content, int], Briefing] | None = None  # to print, from a seed
    faults: Callable[[Any], list[str]] = lambda value: []  # with any it is a draft, and cannot be played
    uses: tuple[
        tuple[str, str], ...
    ] = ()  # what a campaign can add it as, with a label. The first is the usual
    stylesheet: str = ""  # for its template and its editor

    def value_in(self, content: Content) -> Any:
        return getattr(content, self.field)

    def suits(self, campaign: Campaign) -> bool:
        return self.for_solo != format_of(campaign).shared


def _solo_briefing(game: Game, content: Content, seed: int) -> Briefing:
    assert content.solo_mission
    return sample_of(content.solo_mission, seed)


def _solo_context(game: Game, content: Content, seed: int) -> dict[str, Any]:
    assert content.solo_mission
    asked = [question.text for question in content.solo_mission.questions]
    return briefing_context(_solo_briefing(game, content, seed)) | {"asked": asked}


def _versus_briefing(game: Game, content: Content, seed: int) -> Briefing:
    assert content.scenario
    return sample_between(game, content.scenario, seed)


def _versus_context(game: Game, content: Content, seed: int) -> dict[str, Any]:
    assert content.scenario
    asked = [entry.label for entry in content.scenario.entries]
    return briefing_context(_versus_briefing(game, content, seed)) | {"asked": asked}


_KINDS = (
    Kind(
        slug=SOLO_MISSION,
        name="Solo mission",
        noun="mission",
        field="solo_mission",
        summary=lambda mission: mission.situation or mission.objective,
        editor=solo.SoloEditor,
        is_for=lambda game: game.has_solo_campaign,
        blank=solo.blank,
        copy_of=solo.copy_of,
        for_solo=True,
        template="workshop/briefing.html",
        context=_solo_context,
        briefing=_solo_briefing,
    ),
    Kind(
        slug=ENEMY_TABLE,
        name="Enemy table",
        noun="table",
        field="enemy_table",
        summary=showing.summary,
        editor=tables.TableEditor,
        is_for=lambda game: game.has_solo_campaign,
        blank=tables.blank,
        copy_of=tables.copy_of,
        for_solo=True,
        template="workshop/table.html",
        context=showing.context,
        faults=lambda table: table.faults,
        uses=(
            ("alternate", "As an alternate"),
            ("primary", "As the main enemy"),
            ("imperial", "As an Imperial force"),
            (BY_HAND, "Only when chosen"),
            *((force.letter, f"In place of {force.title}") for force in forces().values()),
        ),
        stylesheet="enemy-tables.css",
    ),
    Kind(
        slug=SCENARIO,
        name="Mission between players",
        noun="mission",
        field="scenario",
        summary=lambda mission: mission.situation or mission.objective,
        editor=versus.VersusEditor,
        is_for=lambda game: True,
        blank=versus.blank,
        copy_of=versus.copy_of,
        for_solo=False,
        template="workshop/briefing.html",
        context=_versus_context,
        briefing=_versus_briefing,
    ),
)
KINDS = {kind.slug: kind for kind in _KINDS}
