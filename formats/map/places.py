"""The places in the navigation for playing and running a map campaign."""

from campaigns.access import organiser, participant
from campaigns.places import Place

PLAYING = (
    Place("Play a friendly", "map-friendly", "more", participant, hint="A game for no land"),
    Place("Run it", "map-desk", "tabs", organiser, icon="desk", covers=("map-begin", "map-redraw")),
    Place("Length and pace", "map-settings", "organising", organiser),
    Place("Kinds of territory", "map-kinds", "organising", organiser),
)
