"""What every format of campaign has."""

from campaigns.models.campaigns import (
    LONGEST_STORY,
    MAX_PROBLEMS_KEPT,
    MAX_SEAT_NAME,
    Campaign,
    Enlistment,
    Invite,
    Seat,
    Stamp,
    Visibility,
    seat_colour,
)
from campaigns.models.figures import Lineup, Turnout
from campaigns.models.games import Casualty, Claim, Match, Round
from campaigns.models.journal import JournalEntry
from campaigns.models.kept import Kept
from campaigns.models.rankings import KeptGames
from campaigns.models.reports import Photo, Printout, Report

__all__ = [
    "LONGEST_STORY",
    "MAX_PROBLEMS_KEPT",
    "MAX_SEAT_NAME",
    "Campaign",
    "Casualty",
    "Claim",
    "Enlistment",
    "Invite",
    "JournalEntry",
    "Kept",
    "KeptGames",
    "Lineup",
    "Match",
    "Photo",
    "Printout",
    "Report",
    "Round",
    "Seat",
    "Stamp",
    "Turnout",
    "Visibility",
    "seat_colour",
]
