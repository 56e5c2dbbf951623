"""The pages of a painter who has nearly as many pictures as anyone may, for `benchmarks.pages`."""

import io
from functools import partial

from benchmarks.measuring import Page

OTHER_PICTURES = 900


def picture_pages(edit_notes):
    from PIL import Image

    from campaigns.models import Campaign
    from campaigns.seats.albums import retinue_album
    from formats.solo import services as solo
    from pictures import services as pictures
    from pictures.cropping import SQUARE, cropped
    from pictures.models import Picture
    from players.models import Player
    from rosters import services, store
    from rosters.demo import sample
    from rules.ien.solo.state import Options

    player = Player.objects.create_user("Painter")
    roster = services.create(player, sample("ien", "Painted"))
    campaign = solo.start(player, Campaign(name="Painted"), store.load(roster), Options())
    jpeg = io.BytesIO()
    Image.effect_noise((800, 800), 40).save(jpeg, "JPEG")
    photo = cropped(jpeg, "noise.jpg", SQUARE)
    for figure in roster.figures.all():
        last = pictures.put(pictures.Slot(Picture.Kind.PORTRAIT, figure.key, player.pk), photo, player)
    Picture.objects.bulk_create(
        Picture(kind=Picture.Kind.PORTRAIT, subject=f"other{number}", owner=player, width=1, height=1)
        for number in range(OTHER_PICTURES)
    )

    base = roster.get_absolute_url()
    addresses = {
        "roster": base,
        "rosters": "/rosters/",
        "look": f"{base}look/",
        "portrait form": f"{base}portraits/{last.subject}/",
        "solo": campaign.get_absolute_url(),
        "on a roster": f"{base}pictures/{last.small_name}.jpg",
        "in a campaign": retinue_album(campaign).portrait_address(last.subject),
    }
    action = partial(edit_notes, roster)
    return player, {f"pictures/{name}": Page(address, action) for name, address in addresses.items()}
