"""A league's story, for printing."""

from campaigns.models import Campaign, Round
from campaigns.reports.chapters import report_chapters
from formats.league import tables
from formats.league.progress import progress_of
from formats.league.race import race_of
from formats.league.state import League, league_of
from rules.briefing import Chronicle, Table
from ui.templatetags.components import shortened

LONGEST_NAME = 24  # in the chart of the race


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
        race=_race(league),
        chapters=tuple(report_chapters(campaign)),
    )


def _standings_table(league: League) -> Table:
    standings = tables.rows(league)
    play = league.snapshot.campaign.rules.play
    names = tables.shown_tiebreakers(play, league.settings.scoring.tiebreakers, standings)
    rows = []
    for row in standings:
        tiebreakers = [tables.tiebreaker_text(row.tiebreakers[name]) for name in names]
        rows.append((str(row.rank), row.name, str(row.points), row.record, *tiebreakers))
    headings = [tables.HEADINGS[name] for name in names]
    return Table(title="Standings", heads=("#", "Player", "Points", "W–D–L", *headings), rows=tuple(rows))


def _race(league: League) -> Table | None:
    is_open = league.settings.kind == "open"
    race = race_of(progress_of(league), tables.rows(league), viewer=None, is_open=is_open)
    if race is None:
        return None
    rows = tuple((shortened(runner.name, LONGEST_NAME), *map(str, runner.places)) for runner in race.runners)
    return Table(title="The race", heads=(race.unit, *race.steps), rows=rows)


def _round_table(league: League, round: Round) -> Table:
    rows = []
    for match in league.games_in(round):
        result = match.verdict if match.settled else ""
        table = str(match.table) if match.away_id else "–"  # a bye is played on none
        rows.append((table, str(match), match.scoreline if match.counts else "", result))
    return Table(title=league.round_name(round), heads=("Table", "Game", "VP", "Result"), rows=tuple(rows))
