"""The map, which is the campaign's front page."""

from django.http import HttpRequest, HttpResponse

from campaigns.access import Access
from campaigns.pages import campaign_page
from formats.map.state import state_of
from formats.map.steps import next_step


def page(request: HttpRequest, access: Access) -> HttpResponse:
    state = state_of(access.campaign)
    return campaign_page(request, access, "map/campaign.html", state=state, step=next_step(access, state))
