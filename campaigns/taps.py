"""The companion's taps that an undo takes with it. Most are not journalled, so no entry accounts for them."""

from django.db.models import Q, QuerySet

from campaigns.door import Action
from campaigns.models import JournalEntry, Match
from campaigns.shapes import created_rows
from missions.companion import Log, events_in, logs_of, mission_rolls, standing
from missions.models import Mission, Tap
from rules.values import RuleError
from rules.words import counted, listed


def taps_in_words(entry: JournalEntry) -> str:
    """What undoing this entry would take from the companion, such as "9 taps and 2 turns". It may be empty."""
    rows = [row for log in logs_of(_taps_under(entry)).values() for row in standing(log)]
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
    """Redo puts taps back at the end of their log, so it must still end where the undo cut it."""
    label = Tap._meta.label_lower
    deleted = [change for change in undo.changes if change["model"] == label and change["after"] is None]
    if not deleted:
        return
    missions = {(change["before"] or {})["mission_id"] for change in deleted}
    first = min(change["pk"] for change in deleted)
    if Tap.objects.filter(mission__in=missions, pk__gt=first).exclude(events=[]).exists():
        raise RuleError("The game has gone on at the table since, so that cannot be redone.")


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
