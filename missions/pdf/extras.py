"""A briefing's extras, each a PDF of its own: the full reference, and markers to cut out."""

from missions.pdf.engine import Json, Pdf, seal_of, typeset
from missions.pdf.sheet import open_glossary, reference_of, rulings_of
from rules.briefing import Briefing
from rules.kit import OUT
from rules.markers import Markers
from rules.values import RuleError

USUAL_INCHES = 1.1  # across a marker, where the game gives no size: six fit across the page
STATE_INCHES = 1.0
OF_EACH_STATE = 6


def reference_pdf(briefing: Briefing, paper: str = "a4") -> Pdf:
    sections = [
        reference_of(briefing),
        ("In this mission", list(briefing.rolls.items())),
        ("Rules in play", open_glossary(briefing)),
        ("Rulings", rulings_of(briefing)),
    ]
    if not any(terms for _, terms in sections):
        raise RuleError(f"{briefing.name} has no rules to look up.")
    body = _heading(briefing, "The full reference") | {"sections": sections}
    return typeset("reference", briefing.name, body, paper)


def markers_pdf(briefing: Briefing, paper: str = "a4") -> Pdf:
    """The room that the mission's own leave goes to markers for figures that are down or stunned."""
    if not briefing.markers:
        raise RuleError(f"{briefing.name} needs no markers.")
    groups = [_group(markers) for markers in briefing.markers]
    for state in briefing.kit.marks:
        if state != OUT:
            markers = Markers(name=state.capitalize(), marks=("",) * OF_EACH_STATE, inches=STATE_INCHES)
            groups.append(_group(markers) | {"note": "To stand beside a figure"})
    body = _heading(briefing, "Markers to cut out") | {"groups": groups}
    return typeset("markers", briefing.name, body, paper)


EXTRAS = {"reference": reference_pdf, "markers": markers_pdf}


def _heading(briefing: Briefing, kicker: str) -> Json:
    return {"kicker": kicker, "name": briefing.name, "seed": seal_of(briefing.name)}


def _group(markers: Markers) -> Json:
    inches = markers.inches or USUAL_INCHES
    return {
        "title": markers.name,
        "note": f"True size, {inches:g}″ across" if markers.inches else "The game gives no size",
        "markers": [{"label": markers.name, "mark": mark, "inches": inches} for mark in markers.marks],
    }
