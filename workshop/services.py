"""Saving, sharing and deleting a player's own work."""

from contextlib import suppress

from django.db import transaction
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.text import Truncator

from players.models import Player
from rules.game import Game
from rules.games import GAMES
from rules.values import RuleError
from ui.rows import select_or_404
from workshop import copies
from workshop.content import Content
from workshop.editor.fields import tidied
from workshop.kinds import KINDS, Kind
from workshop.models import LONGEST_CREDIT, LONGEST_SUMMARY, Work
from workshop.tables import in_missions

MOST_WORKS = 200  # for one player


class Overtaken(Exception):
    """The work has been saved since this form was drawn."""

    def __init__(self, version: int) -> None:
        self.version = version


def readable_or_404(key: str, player: Player | None) -> Work:
    work = select_or_404(Work, 'workshop_work."key" = %s', key, related=("owner",))
    is_theirs = player is not None and work.owner_id == player.pk
    if not (work.in_library or is_theirs) or work.game not in GAMES:
        raise Http404
    return work


def _columns(kind: Kind, content: Content) -> dict[str, object]:
    value = kind.value_in(content)
    summary = Truncator(kind.summary(value)).chars(LONGEST_SUMMARY)[:LONGEST_SUMMARY]
    return {
        "name": value.name,
        "summary": summary,
        "content": content.plain(),
        "draft": bool(kind.faults(value)),
        "changed": timezone.now(),
    }


def twin_of(owner: Player, key: str, kind: Kind, game: Game, content: Content) -> Work | None:
    """Another of the player's works that is the same but for its key."""
    namesakes = owner.works.filter(kind=kind.slug, game=game.slug, name=kind.value_in(content).name)
    for work in namesakes.exclude(key=key):
        if kind.editor.checked(game, content, work.key) == work.value:
            return work
    return None


def create(
    owner: Player, key: str, kind: Kind, game: str, content: Content, based_on: str = "", written_by: str = ""
) -> Work:
    """`content` comes from the kind's editor, under this key. A second call with the key makes nothing."""
    if owner.works.exclude(key=key).count() >= MOST_WORKS:
        raise RuleError(
            f"Your workshop holds {MOST_WORKS} things, which is all that it can. Delete one first."
        )
    columns = {"owner": owner, "kind": kind.slug, "game": game, "based_on": tidied(based_on)[:LONGEST_CREDIT]}
    columns["written_by"] = written_by
    work, _ = Work.objects.get_or_create(key=key, defaults=columns | _columns(kind, content))
    return work


def save(owner: Player, key: str, content: Content, seen: int) -> Work:
    """Make the next version, unless nothing has changed. `seen` is the version that was edited."""
    with transaction.atomic():
        work = get_object_or_404(Work.objects.select_for_update(), key=key, owner=owner)
        if work.value != content:  # or else it is a second tap
            if work.version != seen:
                raise Overtaken(work.version)
            if work.written_by:  # from here on it is the importer's own
                work.based_on = f"{work}, by {work.written_by}"[:LONGEST_CREDIT]
                work.written_by = ""
            for name, value in _columns(KINDS[work.kind], content).items():
                setattr(work, name, value)
            work.version += 1
            work.save()
            del work.value  # which was read from the version before
    copies.follow(work)
    for mission, renewed in in_missions.renewed(work):
        with suppress(Overtaken):  # that save has taken the table as it is
            save(owner, mission.key, renewed, mission.version)
    return work


def set_in_library(work: Work, is_shared: bool) -> None:
    # One statement, so that it cannot undo a taking down that it did not see.
    if not Work.objects.filter(pk=work.pk, taken_down=False).update(in_library=is_shared) and is_shared:
        raise RuleError("The site's staff took this out of the library. Ask them to allow it again.")


def take_down(work: Work) -> None:
    Work.objects.filter(pk=work.pk).update(in_library=False, taken_down=True)


def delete(work: Work) -> None:
    """A campaign that has added it keeps its copy, and every game keeps its own."""
    copies.withdraw_offers(work)
    work.delete()
