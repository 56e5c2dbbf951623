"""What a phone shows of a briefing's folded parts."""

from missions.views import briefing_context
from rules import library


def in_short(details):
    return briefing_context(library.briefing("skirmish", 1).but(details=details))["details_in_short"]


def test_long_details_are_named_by_how_they_start_or_else_by_their_heading():
    details = {
        "Terrain": f"Ruined city. Suggested pieces: {'ruins, ' * 60}and woods.",
        "Fort (both)": "Reroll one roll.",
        "Aspect": "Combat",
    }
    assert in_short(details) == "Ruined city · Fort (both) · Combat"


def test_short_details_are_not_folded():
    assert in_short({"Fort (both)": "Reroll one roll."}) == ""
