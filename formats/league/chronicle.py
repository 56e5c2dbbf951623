"""A league's story, for printing."""

from campaigns.models import Campaign, Round
from campaigns.reports.chapters import report_chapters
from formats.league import tables
from formats.league.state import League, league_of
from rules.briefing import Chronicle, Table


def chronicle(campaign: Campaign) -> Chronicle:
    league = league_of(campaign)
    rounds = [_round_table(league, round) for round in league.published]
    verdict = ""
    if league.due == "over" and league.published:
        winner = tables.rows(league)[0]
        verdict = f"{winner.name} wins"
    return Chronicle(
        title=campaign.name,
        kicker=f"League · {campaign.rules.name}",
        verdict=verdict,
        intro=campaign.about,
        tables=(_standings_table(league), *rounds),
        chapters=tuple(report_chapters(campaign)),
    )


def _standings_table(league: League) -> Table:
    standings = tables.rows(league)
    play = league.snapshot.campaign.rules.play
    names = tables.shown_tiebreakers(play, league.settings.scoring.tiebreakers, standings)
    rows = []
    for row in standings:
        tiebreakers = [tables.tiebreaker_text(row.tiebreakers[name]) for name in names]
        lacks_column = row.split_by in row.tiebreakers and row.split_by not in names
        player = f"{row.name} ({row.why})" if lacks_column else row.name
        rows.append((str(row.rank), player, str(row.points), row.record, *tiebreakers))
    headings = [tables.HEADINGS[name] for name in names]
    return Table(title="Standings", heads=("#", "Player", "Points", "W–D–L", *headings), rows=tuple(rows))


def _round_table(league: League, round: Round) -> Table:
    rows = []
    for match in league.games_in(round):
        result = match.verdict if match.settled else ""
        table = str(match.table) if match.away_id else "–"  # a bye is played on none
        rows.append((table, str(match), result))
    return Table(title=league.round_name(round), heads=("Table", "Game", "Result"), rows=tuple(rows))
