"""What a league adds to the admin."""

from campaigns.admin.formats import FormatAdmin, Page, register
from formats.league import rounds
from formats.league.admin import listing, results, running, season

register(
    "league",
    FormatAdmin(
        panel=running.panel,
        pages=(
            Page("rules/", running.rules, "rules"),
            Page("standings/", running.standings, "standings"),
            Page("pair/", running.pair, "pair"),
            Page("draft/", running.draft, "draft"),
            Page("swap/", running.swap, "swap"),
            Page("games/new/", running.log_game, "log_game"),
            Page("rounds/<int:number>/", running.round_page, "round"),
            Page("results/", results.enter, "results"),
            Page("season/", season.season, "season"),
            Page("rounds/<int:number>/dates/", season.schedule, "schedule"),
            Page("rounds/<int:number>/players/", season.register, "register"),
        ),
        start_label="Start a league",
        start_form=listing.NewLeagueForm,
        actions=(listing.pair, listing.publish, listing.export),
        schedule=rounds.schedule,
    ),
)
