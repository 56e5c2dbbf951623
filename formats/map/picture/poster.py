"""The map as a poster, with its standings and key."""

from pathlib import Path

from django.utils import timezone

from formats.map.picture import tables
from formats.map.picture.chart import Chart
from missions.pdf.engine import Json, Pdf, seal_of, typeset
from missions.pdf.sheet import qr_svg
from rules.map_campaign.drawing.island import sign, swatch
from rules.map_campaign.drawing.palettes import Palette
from rules.map_campaign.standings import is_over
from ui.templatetags.components import shortened

TEMPLATE = Path(__file__).with_name("poster.typ")
# Of the map's width to its height: about the room that is left by a few sides' standings, and by more.
TALL, WIDE = 0.97, 1.08
FEW_SIDES = 4
LONGEST_NAME = 28


def poster(chart: Chart, paper: str, palette: Palette, link: str) -> Pdf:
    state = chart.state
    campaign = state.campaign
    today = timezone.localdate()
    rows = tables.side_rows(chart)
    body = {
        "name": campaign.name,
        "kicker": f"{campaign.rules.name} · {tables.stage(state)} · {today.day} {today:%B %Y}",
        "seal": seal_of(campaign.name),
        "qr": qr_svg(link),
        "svg": chart.picture(TALL if len(rows) <= FEW_SIDES else WIDE, palette),
        "sea": palette.sea,
        "sides": [_side(row, palette) for row in rows],
        "key": [
            *(
                {"svg": sign(kind.key, palette), "name": kind.name, "text": kind.benefit}
                for kind in state.settings.kinds
            ),
            {"svg": sign("home", palette), "name": "Home", "text": "No one can take it."},
            {"svg": sign("contested", palette), "name": "Contested", "text": "A challenge is waiting."},
        ],
        "ending": "" if is_over(state.board) else tables.campaign_ending(state),
    }
    return typeset(TEMPLATE, campaign.name, body, paper)


def _side(row: tables.SideRow, palette: Palette) -> Json:
    members = [
        f"{shortened(member.seat.name, LONGEST_NAME)} ({member.livery.letters})" for member in row.members
    ]
    return {
        "rank": str(row.standing.rank),
        "svg": swatch(row.livery, palette, alone=True),
        "name": shortened(row.name, LONGEST_NAME),
        "members": ", ".join(members) if row.is_alliance else "",
        "dropped": row.standing.dropped,
        "land": str(row.standing.territories),
        "each": row.each,
        "record": row.record,
    }
