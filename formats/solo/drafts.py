"""What was typed into a debrief or a mission's notes and then undone. The journal has it, so a form offers it again."""

from typing import NamedTuple

from campaigns.models import Campaign, JournalEntry
from campaigns.shapes import Change, created_rows
from formats.solo import models
from missions.models import Mission
from rules.deeds import NOTHING, Deeds, by_key
from rules.ien.solo.catalogue import Answer
from rules.ien.solo.state import Debrief, Sortie

ENTRIES_SEARCHED = 200  # undone ones, from the latest


class Draft(NamedTuple):
    answers: dict[str, Answer]  # with those who fell, as "fallen"
    notes: str
    deeds: dict[str, Deeds] | None = None  # by figure key

    def on_top_of(self, suggested: dict[str, Answer]) -> dict[str, Answer]:
        """What was typed wins, but the game may have gone on: whoever is out on the companion has fallen too."""
        draft = suggested | self.answers | {"notes": self.notes}
        ticks = [answers.get("fallen", ()) for answers in (suggested, self.answers)]
        fallen = {int(number) for numbers in ticks if isinstance(numbers, tuple) for number in numbers}
        return draft | {"fallen": tuple(sorted(fallen))}

    def deeds_on_top_of(self, logged: dict[str, Deeds]) -> dict[str, Deeds]:
        """Likewise: the companion may have counted more since."""
        merged = dict(logged)
        for key, typed in (self.deeds or {}).items():
            known = logged.get(key, NOTHING)
            kills, wounds = max(typed.kills, known.kills), max(typed.wounds, known.wounds)
            merged[key] = typed.but(kills=kills, wounds=wounds, how=typed.how or known.how)
        return merged


class Edit(NamedTuple):
    """An undone change to a mission's `Sortie` row."""

    change: Change
    slug: str  # of the mission that had the number then


def draft_of(campaign: Campaign, sortie: Sortie) -> Draft:
    """It outlasts undoing the draw too. Answers are offered only if the same mission is drawn again."""
    edits = _undone_edits(campaign, sortie)
    same_mission = [edit.change for edit in edits if edit.slug == sortie.slug]
    notes = _notes([edit.change for edit in edits], sortie.notes)
    return Draft(_answers(same_mission), notes, _deeds(same_mission))


def _deeds(newest_first: list[Change]) -> dict[str, Deeds] | None:
    for change in newest_first:
        if told := (change["after"] or {}).get("deeds"):
            return by_key(told)
    return None


def _answers(newest_first: list[Change]) -> dict[str, Answer]:
    for change in newest_first:
        if filed := (change["after"] or {}).get("debrief"):
            debrief = Debrief.model_validate(filed)
            return debrief.answers | {"fallen": debrief.fallen}
    return {}


def _notes(newest_first: list[Change], standing: str) -> str:
    """The latest that were undone, unless others have been written since."""
    typed = []
    replaced = {""}
    for change in newest_first:
        if change["before"] and change["after"] and "notes" in change["after"]:
            typed.append(change["after"]["notes"])
            replaced.add(change["before"]["notes"])
    if standing not in replaced:
        return standing
    return next((notes for notes in typed if notes), standing)


def _undone_edits(campaign: Campaign, sortie: Sortie) -> list[Edit]:
    """Newest first, to this mission and to any that had its number before a draw was undone."""
    undone = campaign.journal.filter(kind=JournalEntry.Kind.ACTION, undone=True).order_by("-number")
    changes: list[Change] = []
    for entry_changes in undone.values_list("changes", flat=True)[:ENTRIES_SEARCHED]:
        changes += entry_changes
    if not changes:
        return []

    rows = models.Sortie.objects.filter(campaign=campaign, number=sortie.number)
    slugs = dict.fromkeys(rows.values_list("pk", flat=True), sortie.slug)  # by `Sortie` row
    missions = created_rows(changes, Mission)
    label = models.Sortie._meta.label_lower
    for pk, columns in created_rows(changes, models.Sortie).items():
        if columns["number"] == sortie.number:
            slugs[pk] = missions[columns["mission_id"]]["slug"]
    own = [change for change in changes if change["model"] == label and change["pk"] in slugs]
    return [Edit(change, slugs[change["pk"]]) for change in own]
