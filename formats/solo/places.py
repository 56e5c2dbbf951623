"""A solo campaign's places in the navigation."""

from campaigns.access import participant
from campaigns.places import Place

PLACES = (
    Place("Ledger", "solo-ledger", "tabs", icon="desk"),
    Place("Play with a friend", "solo-friends", shown=participant),
    Place("Miniatures", "solo-shelf", shown=participant),
    Place("Rules options", "solo-options", shown=participant),
)
