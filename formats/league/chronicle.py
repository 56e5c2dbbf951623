from campaigns.models import Campaign
from campaigns.reports.chapters import report_chapters
from formats.league import tables
from formats.league.state import league_of
from rules.briefing import Chronicle, Table


def chronicle(campaign: Campaign) -> Chronicle:
    league = league_of(campaign)
    breaks = league.settings.scoring.tiebreakers
    standings = tuple(
        (
            str(row["rank"]),
            row["seat"].name,
            str(row["points"]),
            "–".join(map(str, row["record"])),
            *(tables.figure(row[name]) for name in breaks),
        )
        for row in tables.rows(league)
    )
    rounds = (
        Table(
            title=league.round_name(round),
            heads=("Table", "Game", "Result"),
            rows=tuple(
                (str(m.table), str(m), m.verdict if m.settled else "")
                for m in league.snapshot.games[round.pk]
            ),
        )
        for round in league.published
    )
    heads = ("#", "Player", "Points", "W–D–L", *(tables.SHORT[name] for name in breaks))
    return Chronicle(
        title=campaign.name,
        kicker=f"League · {campaign.rules.name}",
        verdict=f"{standings[0][1]} wins" if league.due == "over" and league.published else "",
        intro=campaign.about,
        tables=(Table(title="Standings", heads=heads, rows=standings), *rounds),
        chapters=tuple(report_chapters(campaign)),
    )
