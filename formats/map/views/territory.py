"""A territory's own page: its story, and challenging for it."""

from django.http import HttpRequest, HttpResponse

from campaigns.access import Access, anyone, campaign_view
from formats.map.views import front


@campaign_view(anyone)
def territory(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    return front.page(request, access)
