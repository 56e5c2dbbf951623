"""Whose service records an action may have changed. The rows that it changed say, for an undo too."""

from collections import defaultdict

from django.apps import apps
from django.db.models import Q

from campaigns.formats import format_of
from campaigns.models import Campaign, Casualty, Enlistment, Match, Seat, Turnout
from campaigns.shapes import Change, Columns
from veterans.models import Epitaph

CONFIRMED = Match.Status.CONFIRMED
MATCH, SEAT, TURNOUT = (model._meta.label_lower for model in (Match, Seat, Turnout))
ABOUT_FIGURES = {Casualty._meta.label_lower, Enlistment._meta.label_lower}


def seats_touched(campaign: Campaign, changes: list[Change]) -> set[int]:
    """By id. Some may have been deleted."""
    if any(_is_for_everyone(campaign, change) for change in changes):
        return set(campaign.seats.filter(plays=True).values_list("pk", flat=True))
    seats = _in_games(campaign, changes)
    unread = defaultdict(list)  # an update holds only the columns that changed
    for change in changes:
        columns = _columns(change)
        if change["model"] == SEAT and columns.get("plays"):
            seats.add(change["pk"])
        elif _bears_on_records(campaign, change):
            if "seat_id" in columns:
                seats.add(columns["seat_id"])
            else:
                unread[change["model"]].append(change["pk"])
    for label, rows in unread.items():
        seats.update(
            apps.get_model(label)._default_manager.filter(pk__in=rows).values_list("seat", flat=True)
        )
    return seats


def _columns(change: Change) -> Columns:
    return (change["before"] or {}) | (change["after"] or {})


def _is_for_everyone(campaign: Campaign, change: Change) -> bool:
    if change["model"] == Campaign._meta.label_lower:
        return "experience" in _columns(change)
    if change["model"] == SEAT:  # where players share a roster, it passes to the next of them
        return change["after"] is None and not format_of(campaign).shared
    return _bears_on_records(campaign, change) and not hasattr(apps.get_model(change["model"]), "seat_id")


def _bears_on_records(campaign: Campaign, change: Change) -> bool:
    label = change["model"]
    if label == TURNOUT:  # one comes and goes with its result, which is a change to the game
        return bool(change["before"] and change["after"]) or _columns(change).get("deeds") is not None
    if label in ABOUT_FIGURES or format_of(campaign).alters_records(change):
        return True
    model = apps.get_model(label)
    return model.__module__.startswith("veterans.") and model is not Epitaph


def _in_games(campaign: Campaign, changes: list[Change]) -> set[int]:
    """Both sides of each game that counts or counted, if it has changed, or a name on it has."""
    seats: set[int] = set()
    games, counted, renamed = [], [], []
    for change in changes:
        before = change["before"] or {}
        if change["model"] == MATCH and (change["after"] or {}).get("status", CONFIRMED) == CONFIRMED:
            games.append(change["pk"])
        elif change["model"] == MATCH and before.get("status") == CONFIRMED:
            counted.append(change["pk"])
        elif change["model"] == SEAT and "name" in before:
            renamed.append(change["pk"])
        if change["model"] == MATCH and before.get("status", CONFIRMED) == CONFIRMED:
            seats.update(before[side] for side in ("home_id", "away_id") if before.get(side))  # who was in it

    if games or counted or renamed:
        changed = Q(pk__in=games) | Q(home__in=renamed) | Q(away__in=renamed)
        found = campaign.matches.filter(Q(changed, status=CONFIRMED) | Q(pk__in=counted), away__isnull=False)
        for pair in found.values_list("home", "away"):
            seats.update(pair)
    return seats
