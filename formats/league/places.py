"""A league's places in the navigation."""

from campaigns.access import organiser
from campaigns.places import Place

GAME_PAGES = (
    *("match", "match-set-up", "match-report", "match-after", "match-dispute", "match-amend", "match-void"),
    *("league-log", "league-propose"),
)

PLACES = (
    Place("Standings", "league-standings", "tabs", icon="podium"),
    Place("Games", "league-games", "tabs", icon="die", covers=GAME_PAGES),
    Place("Desk", "league-desk", "tabs", organiser, icon="desk"),
    Place("Calendar", "league-season", covers=("league-schedule", "league-register")),
    Place("Big screen", "league-screen"),
    Place("Club rankings", "game-ranking", "people", arguments=lambda access: (access.campaign.game,)),
    Place("League rules", "league-settings", "organising", organiser),
    Place("Import a sheet", "league-import", "organising", organiser),
    Place("Next season", "league-next-season", "organising", organiser),
)
