"""A map campaign's story, for printing."""

from campaigns.models import Campaign, Match, Round
from campaigns.reports.chapters import report_chapters
from formats.map import games, telling
from formats.map.picture.chart import Chart
from formats.map.ranking import standing_rows
from formats.map.state import MapState, state_of
from rules.briefing import Chronicle, Table
from rules.map_campaign.drawing.palettes import BLACK_ON_WHITE

MAP_RATIO = 1.1  # of its width to its height


def chronicle(campaign: Campaign) -> Chronicle:
    state = state_of(campaign)
    chart = Chart(state)
    rounds = [_round_table(state, round) for round in state.snapshot.rounds]
    return Chronicle(
        title=campaign.name,
        kicker=f"Map campaign · {campaign.rules.name}",
        verdict=telling.verdict(state),
        intro=campaign.about,
        tables=(_standings_table(state), *(table for table in rounds if table.rows)),
        picture=chart.picture(MAP_RATIO, BLACK_ON_WHITE),
        chapters=tuple(report_chapters(campaign)),
    )


def _standings_table(state: MapState) -> Table:
    rows = []
    for row in standing_rows(state):
        record = f"{row['wins']}–{row['draws']}–{row['losses']}"
        rows.append(
            (str(row["rank"]), row["player"], str(row["points"]), record, ", ".join(row["territories"]))
        )
    who = "Alliance" if state.settings.alliances else "Player"
    return Table(title="Standings", heads=("#", who, "Held", "W–D–L", "Territories"), rows=tuple(rows))


def _round_table(state: MapState, round: Round) -> Table:
    events = {event.challenge.game: event for event in state.board.history if event.challenge}
    rows = []
    for match in state.snapshot.games[round.pk]:
        challenge = state.challenges.get(match.pk)
        prize = challenge.territory.name if challenge and challenge.territory else "A friendly"
        if match.pk in events:
            outcome = telling.headline(state, events[match.pk])
        elif challenge and match.status == Match.Status.VOID:
            outcome = games.void_as(challenge)
        else:
            outcome = match.verdict if match.settled else ""
        rows.append((str(match), prize, match.scoreline if match.counts else "", outcome))
    return Table(title=str(round), heads=("Game", "For", "VP", "Result"), rows=tuple(rows))
