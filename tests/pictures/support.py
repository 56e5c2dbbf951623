"""Photos to upload, and pictures that are there already."""

import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from pictures import services
from pictures.cropping import cropped
from pictures.models import Picture
from pictures.services import Slot

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def flag(width=300, height=100, **options):
    """A JPEG in three upright stripes: red, green and blue."""
    image = Image.new("RGB", (3, 1))
    image.putdata([RED, GREEN, BLUE])
    file = io.BytesIO()
    image.resize((width, height), Image.Resampling.NEAREST).save(file, "JPEG", quality=95, **options)
    return SimpleUploadedFile("flag.jpg", file.getvalue())


def middle_of(jpeg):
    """The nearest pure colour to that of its middle pixel."""
    image = Image.open(io.BytesIO(jpeg))
    return tuple(255 if level > 127 else 0 for level in image.getpixel((image.width // 2, image.height // 2)))


def give(player, kind, subject):
    slot = Slot(kind, subject, player.pk)
    return services.put(slot, cropped(flag(), "flag.jpg", slot.shape), player)


def give_portrait(player, figure_key):
    return give(player, Picture.Kind.PORTRAIT, figure_key)
