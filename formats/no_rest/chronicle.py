from campaigns.models import Campaign
from campaigns.reports.chapters import report_chapters
from formats.no_rest.facts import RoundFacts
from formats.no_rest.war import war_of
from rules.briefing import Chronicle, Table
from rules.recon_squad.no_rest import ASPECTS
from rules.versus import Contender, side_of


def chronicle(campaign: Campaign) -> Chronicle:
    war = war_of(campaign)
    aspects = tuple((ASPECTS[aspect], *map(str, pair)) for aspect, pair in war.points.items())
    games = tuple(
        (str(m.round.number), ASPECTS[RoundFacts.of(m.round).aspect], str(m), m.verdict)
        for m in war.snapshot.matches
        if m.settled
    )
    squads = (
        Contender(name=seat.name, roster=war.roster(seat)) for seat in war.snapshot.players if seat.enlisted
    )
    return Chronicle(
        title=campaign.name,
        kicker="No Rest for the Weary · Recon Squad",
        verdict=war.verdict[0] if war.over else "",
        intro=f"{campaign.about} {war.verdict[1] if war.over else ''}".strip(),
        tables=(
            Table(title="The three aspects", heads=("Aspect", *war.names), rows=aspects),
            Table(title="The games", heads=("Round", "Aspect", "Game", "Result"), rows=games),
        ),
        chapters=tuple(report_chapters(campaign)),
        sides=tuple(side_of(campaign.rules, squad, "") for squad in squads),
    )
