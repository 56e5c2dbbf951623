"""The largest photos, chronicles and campaign files, as inputs for measuring memory.

Making them takes far more memory than using them, so do it in another process than the one measured.
The campaigns need Django to be set up.
"""

import io
import random

from PIL import Image

from benchmarks.heic import heic, nclx

PHONE = (8064, 6048)  # 48 megapixels
DISPLAY_P3 = 12
PHOTOS_PER_REPORT = 10


def blotches(size, grain, seed=0):
    """Random colours that blend over `grain` pixels. The finer the grain, the larger the file."""
    small = (size[0] // grain, size[1] // grain)
    noise = random.Random(seed).randbytes(small[0] * small[1] * 3)
    return Image.frombytes("RGB", small, noise).resize(size, Image.Resampling.BILINEAR)


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def big_jpeg(progressive=False):
    return saved(blotches(PHONE, grain=8), "JPEG", quality=85, progressive=progressive)


def big_webp():
    return saved(blotches(PHONE, grain=16), "WEBP", method=0)


def big_png():
    """60 megapixels, with transparency."""
    picture = blotches((300, 200), grain=2).resize((9480, 6320), Image.Resampling.NEAREST)
    picture.putalpha(200)
    return saved(picture, "PNG", compress_level=3)


def big_heic():
    """Upright and in Display P3, as from an iPhone."""
    return heic(*PHONE, quarter_turns=3, colour=nclx(DISPLAY_P3))


def campaign_with_photos(photos=100):
    """A small league whose photos are all different, and about 0.6 MB each. Returns its organiser and itself."""
    from benchmarks import club
    from campaigns.access import Request
    from campaigns.reports import services
    from pictures.photos import JPEG_QUALITY

    organiser, campaign, _roster = club.campaign(players=8, entries=photos // PHOTOS_PER_REPORT)
    for first in range(0, photos, PHOTOS_PER_REPORT):
        uploads = []
        for number in range(first, min(first + PHOTOS_PER_REPORT, photos)):
            picture = blotches((1600, 1200), grain=6, seed=number)
            upload = io.BytesIO(saved(picture, "JPEG", quality=JPEG_QUALITY))
            upload.name = f"{number}.jpg"
            uploads.append(upload)
        story = "The squads met at the ford, and neither gave ground. " * 12
        services.write(Request(campaign, organiser), None, f"From photo {first + 1}", story, uploads)
    campaign.refresh_from_db()
    return organiser, campaign
