"""What a chat app shows for a campaign's link: words, and a picture of its banner, name and leader.

The picture is made once for each change to what it shows, and kept. Only a campaign's own members can make
such a change, so no visitor can have one made twice, and making it is left to a child process.
"""

import io
import json
from hashlib import sha256
from importlib.resources import files

from campaigns import banners
from campaigns.models import Campaign
from club.front.cards import kind_of
from club.news import keeping
from club.news.banner import scenery_of
from club.news.models import KeptPreview
from jobs.heavy import HandOver, is_web_thread
from rules.scenery import painting
from ui.addresses import address
from ui.rows import select
from ui.templatetags.previews import PICTURE_SIZE, Preview

REVISION = 1  # raise it on changing how the picture looks
QUALITY = 85
LAST_USUAL_LETTER = "\u024f"  # typst's own fonts have every letter up to here


def preview_of(campaign: Campaign, standing: str) -> Preview:
    """The picture's address changes with what it shows, since chat apps keep a picture for as long as they like."""
    text = campaign.about or kind_of(campaign.format, campaign.game)
    if standing:
        text = f"{standing}. {text}"
    picture = f"{address('link-preview', campaign.key)}?v={_digest(campaign, standing)[:12]}"
    return Preview(campaign.name, text, picture)


def _digest(campaign: Campaign, standing: str) -> str:
    shown = (REVISION, painting.REVISION, campaign.name, campaign.banner_id, standing)
    return sha256(repr(shown).encode()).hexdigest()


def jpeg_of(campaign: Campaign) -> bytes:
    standing = keeping.news_of(campaign).standing
    digest = _digest(campaign, standing)
    for kept in select(KeptPreview, "campaign_id = %s AND digest = %s", campaign.pk, digest):
        return bytes(kept.jpeg)
    if is_web_thread():
        raise HandOver
    jpeg = _draw(campaign, standing)
    KeptPreview.objects.bulk_create(
        [KeptPreview(campaign=campaign, digest=digest, jpeg=jpeg)],
        update_conflicts=True,
        unique_fields=["campaign"],
        update_fields=["digest", "jpeg"],
    )
    return jpeg


def _draw(campaign: Campaign, standing: str) -> bytes:
    """typst sets the words, and the scenery if there is no photo. A photo shows through what it leaves clear."""
    import typst
    from PIL import Image, ImageOps

    photo = banners.jpeg_of(campaign)
    words = {"name": campaign.name, "kind": kind_of(campaign.format, campaign.game), "standing": standing}
    png = typst.compile(
        files("club.news").joinpath("preview.typ").read_bytes(),
        format="png",
        ppi=72,
        ignore_system_fonts=max(campaign.name + standing, default="") <= LAST_USUAL_LETTER,
        sys_inputs={"words": json.dumps(words), "scenery": "" if photo else scenery_of(campaign, "day")},
    )
    assert isinstance(png, bytes)
    picture = Image.new("RGB", PICTURE_SIZE)
    if photo:
        picture.paste(ImageOps.fit(Image.open(io.BytesIO(photo)), PICTURE_SIZE))
    lettering = Image.open(io.BytesIO(png)).convert("RGBA")
    picture.paste(lettering, mask=lettering)
    file = io.BytesIO()
    picture.save(file, "JPEG", quality=QUALITY, subsampling=0)
    return file.getvalue()
