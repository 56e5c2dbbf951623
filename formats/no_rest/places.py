"""A No Rest campaign's places in the navigation."""

from campaigns.access import organiser
from campaigns.places import Place

PLACES = (
    Place("Reports", "reports", "tabs", icon="quill"),
    Place("Calendar", "campaign-calendar"),
    Place("Results as CSV", "no-rest-export", arguments=lambda access: (access.campaign.key, "csv")),
    Place("Length and sides", "no-rest-options", "organising", organiser),
    Place("Import a sheet", "no-rest-import", "organising", organiser),
)
