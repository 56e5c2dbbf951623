"""A briefing's extras, each a PDF of its own: the full reference, markers to cut out, and the lot in one."""

import io

from missions.pdf.documents import briefing_pdf
from missions.pdf.engine import Json, Pdf, seal_of, typeset
from missions.pdf.sheet import Terms, as_terms, open_glossary, rulings_of
from rules import rulings
from rules.briefing import Briefing
from rules.games import GAMES
from rules.kit import OUT
from rules.markers import Markers
from rules.values import RuleError

USUAL_INCHES = 1.1  # across a marker, where the game gives no size: six fit across the page
STATE_INCHES = 1.0
OF_EACH_STATE = 6
TOKEN_INCHES = 0.8  # eight fit across the page
# The letter of each game's own rulings. In the Emperor's Name has several, of which these are on combat.
RULINGS_LETTER = {"ien": "C", "recon-squad": "R", "kill-team": "K", "scout-team": "T", "legion-recon": "L"}


def reference_pdf(briefing: Briefing, paper: str = "a4") -> Pdf:
    """Every rule that the sheet may have had no room for, and the game's rulings that it does not cite."""
    sections = [
        (f"The rules of {GAMES[briefing.game].name}", list(briefing.reference.items())),
        ("Enemy orders", [(heading, text) for heading, text in briefing.orders.items() if text]),
        ("In this mission", list(briefing.rolls.items())),
        ("Rules in play", open_glossary(briefing)),
        ("This mission's rulings", rulings_of(briefing)),
        ("The game's other rulings", _other_rulings(briefing)),
    ]
    if not any(terms for _, terms in sections):
        raise RuleError(f"{briefing.name} has no rules to look up.")
    body = _heading(briefing, "The full reference") | {"sections": sections}
    return typeset("reference", briefing.name, body, paper)


def _other_rulings(briefing: Briefing) -> Terms:
    if not briefing.reference:  # the player uses other combat rules
        return []
    letter = RULINGS_LETTER.get(briefing.game)
    uncited = (ruling for ruling in rulings.by_id().values() if ruling.id not in briefing.rulings)
    return as_terms(ruling for ruling in uncited if ruling.id[0] == letter)


def markers_pdf(briefing: Briefing, paper: str = "a4") -> Pdf:
    """The room that the mission's own leave goes to markers for figures that are down or stunned."""
    if not (briefing.markers or briefing.tokens):
        raise RuleError(f"{briefing.name} needs no markers.")
    groups = [_group(markers) for markers in briefing.markers]
    if briefing.tokens:
        groups.append(_tokens(briefing.tokens))
    for state in briefing.kit.marks:
        if state != OUT:
            markers = Markers(name=state.capitalize(), marks=("",) * OF_EACH_STATE, inches=STATE_INCHES)
            groups.append(_group(markers) | {"note": "To stand beside a figure"})
    body = _heading(briefing, "Markers to cut out") | {"groups": groups}
    return typeset("markers", briefing.name, body, paper)


def everything_pdf(briefing: Briefing, paper: str = "a4", link: str = "") -> Pdf:
    """The sheet and its extras, each starting a sheet of paper. A sealed page must be last, so then the extras lead."""
    from missions.pdf.joining import JoinedPdf  # pypdf is slow to import

    extras = []
    if briefing.markers or briefing.tokens:
        extras.append(markers_pdf(briefing, paper))
    if briefing.reference:
        extras.append(reference_pdf(briefing, paper))
    sheet = briefing_pdf(briefing, paper, link)
    is_sealed = any(side.sealed for side in briefing.sides)
    parts = [*extras, sheet] if is_sealed else [sheet, *extras]

    file = io.BytesIO()
    joined = JoinedPdf(file, briefing.name)
    for part in parts:
        joined.start_a_sheet()
        joined.add(part.content)
    joined.finish()
    return Pdf(file.getvalue(), sheet.warning)


EXTRAS = {"reference": reference_pdf, "markers": markers_pdf}
EVERYTHING = "everything"


def _heading(briefing: Briefing, kicker: str) -> Json:
    return {"kicker": kicker, "name": briefing.name, "seed": seal_of(briefing.name)}


def _tokens(counts: dict[str, int]) -> Json:
    names = [name for name, count in counts.items() for _ in range(count)]
    return {
        "title": "Tokens",
        "note": "For this game's cards",
        "markers": [{"label": name, "mark": "", "inches": TOKEN_INCHES} for name in names],
    }


def _group(markers: Markers) -> Json:
    inches = markers.inches or USUAL_INCHES
    return {
        "title": markers.name,
        "note": f"True size, {inches:g}″ across" if markers.inches else "The game gives no size",
        "markers": [{"label": markers.name, "mark": mark, "inches": inches} for mark in markers.marks],
    }
