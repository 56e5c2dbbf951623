"""A map campaign's places in the navigation."""

from campaigns.access import organiser, participant
from campaigns.places import Place

GAME_PAGES = (
    *("match", "match-set-up", "match-report", "match-after", "match-dispute", "match-amend", "match-void"),
    "map-challenge",
)

PLACES = (
    Place("Games", "map-games", "tabs", icon="die", covers=GAME_PAGES),
    Place("Rules", "map-rules", "reading", icon="book", hint="On one screen", spare_tab=1),
    Place("Poster", "map-posters", "reading", hint="The map, to print"),
    Place("Play a friendly", "map-friendly", "more", participant, hint="A game for no land"),
    Place("Big screen", "map-screen"),
    Place(
        "Run it", "map-desk", "tabs", organiser, icon="desk", covers=("map-begin", "map-redraw", "map-end")
    ),
    Place(
        "Edit the map",
        "map-edit",
        "organising",
        organiser,
        covers=("map-territory-edit", "map-territory-add"),
    ),
    Place("Length and pace", "map-settings", "organising", organiser),
    Place("Kinds of territory", "map-kinds", "organising", organiser),
)
