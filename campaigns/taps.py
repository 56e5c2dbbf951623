"""The companion's taps that an undo takes with it. Most are not journalled, so no entry accounts for them."""

from django.db.models import Q, QuerySet

from campaigns.door import Action
from campaigns.models import JournalEntry, Match
from campaigns.shapes import created_rows
from missions.companion import Log, events_in, logs_of, mission_rolls, standing
from missions.models import Mission, Tap
from rules.values import RuleError
from rules.words import counted, listed


def taps_in_words(entries: list[JournalEntry]) -> str:
    """What undoing these would take from the companion, such as "9 taps and 2 turns". It may be empty."""
    logs = [log for entry in entries for log in logs_of(_taps_under(entry)).values()]
    rows = [row for log in logs for row in standing(log)]
    if not rows:
        return ""
    events = events_in(rows)
    turns = sum(event.kind == "turn" for event in events)
    marked = {event.key for event in events if event.kind == "mark"}
    parts = [counted(len(rows), "tap")]
    if turns:
        parts.append(counted(turns, "turn"))
    if marked:
        parts.append(f"the marks on {counted(len(marked), 'figure')}")
    return listed(parts)


def delete_taps(action: Action, entry: JournalEntry) -> None:
    """Left to a cascade they would be gone for good. Deleted through the door, redo can bring them back."""
    action.delete(*_taps_under(entry))
    games = Match.objects.filter(pk__in=list(created_rows(entry.changes, Match)), mission__isnull=False)
    for game in games.select_related("mission"):
        mission = game.mission
        assert mission
        action.update(game, mission=None)
        action.delete(mission)


def require_no_taps_since(undo: JournalEntry) -> None:
    """No entry accounts for them, so redo would lose them, or put older ones after them."""
    since = Tap.objects.filter(_after_its_cut(undo) | _on_missions_that_it_restored(undo))
    if since.exclude(events=[]).exists():
        raise RuleError("The game has gone on at the table since, so that cannot be redone.")


def _after_its_cut(undo: JournalEntry) -> Q:
    label = Tap._meta.label_lower
    deleted = [change for change in undo.changes if change["model"] == label and change["after"] is None]
    missions = {(change["before"] or {})["mission_id"] for change in deleted}
    first = min((change["pk"] for change in deleted), default=0)
    return Q(mission__in=missions, pk__gt=first)


def _on_missions_that_it_restored(undo: JournalEntry) -> Q:
    missions = list(created_rows(undo.changes, Mission))
    restored_taps = list(created_rows(undo.changes, Tap))
    return Q(mission__in=missions) & ~Q(pk__in=restored_taps)


def _taps_under(entry: JournalEntry) -> QuerySet[Tap]:
    """Those of the games that the entry made or, if it is a roll at the table, those that came after it."""
    in_missions = Q(mission__in=list(created_rows(entry.changes, Mission)))
    in_games = Q(mission__match__in=list(created_rows(entry.changes, Match)))
    return Tap.objects.filter(in_missions | in_games | _since_its_roll(entry)).order_by("pk")


def _since_its_roll(entry: JournalEntry) -> Q:
    nothing = Q(pk__in=[])
    for own in Tap.objects.filter(pk__in=list(created_rows(entry.changes, Tap))):
        return Q(mission=own.mission_id, pk__gt=own.pk)

    # A roll from before version 3 has a row that its entry does not know of. It is the last to hold a roll.
    for change in entry.changes:
        if change["model"] == Mission._meta.label_lower and "plays" in (change["before"] or {}):
            rolls = [row for row in Log(change["pk"]).entries if mission_rolls(row.events)]
            return Q(mission=change["pk"], pk__gte=rolls[-1].pk) if rolls else nothing
    return nothing
