"""What a chat app shows for a campaign's link or the club's: words, and a picture with its name on.

The picture is made once for each change to what it shows, and kept. Only its members or the owner can make
such a change, so no visitor can have one made twice, and making it is left to a child process.
"""

import io
import json
from collections.abc import Callable
from hashlib import sha256
from importlib.resources import files
from typing import NamedTuple

from django.db import transaction

from campaigns import banners
from campaigns.formats import format_of, kind_of
from campaigns.models import Campaign
from campaigns.registry import PACKAGES
from club.identity import Identity, read_again, the_club
from club.news import keeping
from club.news.banner import scenery_of
from club.news.models import KeptPreview
from jobs.heavy import HandOver, is_web_thread
from pictures import serving
from rules.scenery import painting
from stored.edition import EDITION
from ui.addresses import address
from ui.rows import select
from ui.templatetags.previews import PICTURE_SIZE, SITE, Preview

QUALITY = 85
ABOVE_THE_WORDS = (1200, 430)  # the part that a photo fills
DRAWING_SIZE = (580, 620)  # of a format's own picture, which stands to the right of all else
EMBLEM_SIZE = (300, 300)
EMBLEM_AT = (60, 70)
LAST_USUAL_LETTER = "\u024f"  # typst's own fonts have every letter up to here


class Words(NamedTuple):
    """On the picture."""

    kicker: str
    name: str
    line: str


def preview_of(campaign: Campaign, standing: str) -> Preview:
    """The picture's address changes with what it shows, since chat apps keep a picture for as long as they like."""
    text = campaign.about or kind_of(campaign.format, campaign.game)
    if standing:
        text = f"{standing}. {text}"
    digest = _campaign_digest(campaign, _campaign_words(campaign, standing))
    picture = f"{address('link-preview', campaign.key)}?v={digest[:12]}"
    return Preview(campaign.name, text, picture, size=PICTURE_SIZE)


def club_preview(club: Identity) -> Preview | None:
    """For every page that has no picture of its own. A club that is not set up has Outrider's."""
    if not (club.name or club.emblem):
        return None
    picture = f"{address('club-preview')}?v={_digest(_club_words(club), club.emblem)[:12]}"
    return Preview(str(club), SITE.text, picture, size=PICTURE_SIZE)


def _campaign_words(campaign: Campaign, standing: str) -> Words:
    parts = (the_club().name, kind_of(campaign.format, campaign.game))
    return Words(" · ".join(filter(None, parts)), campaign.name, standing)


def _club_words(club: Identity) -> Words:
    return Words("Welcome to", str(club), "Campaigns, veterans and battle reports")


def _drawer(campaign: Campaign) -> Callable[[Campaign, float], str] | None:
    return format_of(campaign).picture if campaign.format in PACKAGES else None


def _campaign_digest(campaign: Campaign, words: Words) -> str:
    """Any action may change a format's own picture, and drawing it to find out would slow every page."""
    return _digest(words, campaign.banner_id, campaign.version if _drawer(campaign) else 0)


def _digest(words: Words, picture: str | None, version: int = 0) -> str:
    return sha256(repr((EDITION, words, picture, version)).encode()).hexdigest()


def jpeg_of(campaign: Campaign) -> bytes:
    words = _campaign_words(campaign, keeping.news_of(campaign).standing)
    digest = _campaign_digest(campaign, words)
    for kept in select(KeptPreview, "campaign_id = %s AND digest = %s", campaign.pk, digest):
        return bytes(kept.jpeg)
    if is_web_thread():
        raise HandOver
    photo = banners.jpeg_of(campaign)
    drawer = _drawer(campaign)
    drawing = drawer(campaign, DRAWING_SIZE[0] / DRAWING_SIZE[1]) if drawer else ""
    jpeg = _draw(words, photo, "" if photo else scenery_of(campaign, "day"), None, drawing)
    KeptPreview.objects.bulk_create(
        [KeptPreview(campaign=campaign, digest=digest, jpeg=jpeg)],
        update_conflicts=True,
        unique_fields=["campaign"],
        update_fields=["digest", "jpeg"],
    )
    return jpeg


def club_jpeg() -> bytes:
    club = read_again()  # so that no two processes take turns to replace each other's picture
    words = _club_words(club)
    digest = _digest(words, club.emblem)
    for kept in select(KeptPreview, "campaign_id IS NULL AND digest = %s", digest):
        return bytes(kept.jpeg)
    if is_web_thread():
        raise HandOver
    emblem = serving.read(club.emblem) if club.emblem else None
    jpeg = _draw(words, None, painting.painting(str(club), "night"), emblem)
    with transaction.atomic():
        KeptPreview.objects.filter(campaign=None).delete()
        KeptPreview.objects.create(digest=digest, jpeg=jpeg)
    return jpeg


def _draw(words: Words, photo: bytes | None, scenery: str, emblem: bytes | None, drawing: str = "") -> bytes:
    """typst sets the words and any scenery. A photo goes above the words, which so hide none of it."""
    import typst
    from PIL import Image, ImageDraw, ImageOps

    png = typst.compile(
        files("club.news").joinpath("preview.typ").read_bytes(),
        format="png",
        ppi=72,
        ignore_system_fonts=max("".join(words) + drawing, default="") <= LAST_USUAL_LETTER,
        sys_inputs={"words": json.dumps(words._asdict()), "scenery": scenery, "drawing": drawing},
    )
    assert isinstance(png, bytes)
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    if photo:
        width, height = ABOVE_THE_WORDS
        room = (width - DRAWING_SIZE[0] if drawing else width, height)
        picture.paste(ImageOps.fit(Image.open(io.BytesIO(photo)), room))
    if emblem:
        corners = Image.new("L", EMBLEM_SIZE)
        ImageDraw.Draw(corners).rounded_rectangle((0, 0, *EMBLEM_SIZE), radius=48, fill=255)
        picture.paste(ImageOps.fit(Image.open(io.BytesIO(emblem)), EMBLEM_SIZE), EMBLEM_AT, corners)
    file = io.BytesIO()
    picture.save(file, "JPEG", quality=QUALITY, subsampling=0)
    return file.getvalue()
