"""A campaign's story, for printing."""

from campaigns.models import Campaign
from campaigns.reports.chapters import report_chapters
from formats.no_rest.facts import RoundFacts
from formats.no_rest.war import War, war_of
from rules.briefing import Chronicle, Table
from rules.recon_squad.no_rest import ASPECTS
from rules.versus import Contender, side_of


def chronicle(campaign: Campaign) -> Chronicle:
    war = war_of(campaign)
    headline, reason = war.verdict if war.over else ("", "")
    enlisted = [seat for seat in war.snapshot.players if seat.enlisted]
    squads = {str(seat.pk): Contender(name=seat.name, roster=war.survivors(seat)) for seat in enlisted}
    return Chronicle(
        title=campaign.name,
        kicker="No Rest for the Weary · Recon Squad",
        verdict=headline,
        intro=f"{campaign.about} {reason}".strip(),
        tables=(_aspects_table(war), _games_table(war)),
        chapters=tuple(report_chapters(campaign)),
        sides=tuple(side_of(campaign.rules, squad, "").but(key=key) for key, squad in squads.items()),
    )


def _aspects_table(war: War) -> Table:
    rows = []
    for aspect, (first, second) in war.points.items():
        rows.append((ASPECTS[aspect], str(first), str(second)))
    return Table(title="The three aspects", heads=("Aspect", *war.names), rows=tuple(rows))


def _games_table(war: War) -> Table:
    rows = []
    for match in war.snapshot.matches:
        if match.settled:
            aspect = ASPECTS[RoundFacts.of(match.round).aspect]
            rows.append((str(match.round.number), aspect, str(match), match.scoreline, match.verdict))
    return Table(title="The games", heads=("Round", "Aspect", "Game", "VP", "Result"), rows=tuple(rows))
