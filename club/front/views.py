"""The front page, and the small photos on it."""

import io
from typing import IO

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from campaigns.access import Access, anyone, campaign_view
from campaigns.formats import Context, all_formats
from campaigns.models import Photo
from campaigns.reports.media import markdown, opening_words
from club.front.cards import cards_for
from club.front.latest import fixtures_of, latest_reports
from club.identity import read_again, the_club
from players.auth import viewer
from players.services import signup_is_open
from ui.templatetags.previews import LONGEST_DESCRIPTION, Preview

SMALL_PHOTO = (600, 400)
SMALL_QUALITY = 72


def home(request: HttpRequest) -> HttpResponse:
    player = viewer(request)
    # The owner must see what they saved at once, and another process may have saved it.
    club = read_again() if "saved" in request.GET else the_club()
    cards = cards_for(player, request.GET)
    context: Context = {
        "cards": cards,
        "to_do": cards.to_do,
        "veterans": cards.veterans,
        "fixtures": fixtures_of(cards),
        "stories": latest_reports(cards.every),
        "welcome": markdown(club.welcome) if club.welcome else "",
        "joining": markdown(club.joining) if club.joining else "",
        "open_signup": player is None and signup_is_open(),
        "formats": [format for format in all_formats().values() if format.start_route],
    }
    if club.welcome:
        context["link_preview"] = Preview(str(club), opening_words(club.welcome, LONGEST_DESCRIPTION))
    return render(request, "club/home.html", context)


@campaign_view(anyone)
def small_photo(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    """A report's photo, cut to fit a card. It is as private as its campaign."""
    photo = get_object_or_404(Photo, pk=pk, report__campaign=access.campaign)
    try:
        with photo.file.open("rb") as file:
            content = _shrunk(file)
    except OSError as error:  # the file is missing or damaged
        raise Http404 from error
    return HttpResponse(content, "image/jpeg", headers={"Cache-Control": "private, max-age=3600"})


def _shrunk(file: IO[bytes]) -> bytes:
    """It is a JPEG of ours, which decodes at half its size in a few milliseconds, so no copy is stored."""
    from PIL import Image, ImageOps

    picture = Image.open(file, formats=["JPEG"])
    picture.draft("RGB", SMALL_PHOTO)
    jpeg = io.BytesIO()
    ImageOps.fit(picture, SMALL_PHOTO).save(jpeg, "JPEG", quality=SMALL_QUALITY)
    return jpeg.getvalue()
