"""The portraits, roster photos and banner in a campaign file.

They belong to players, and not to the campaign, so they are a list of their own and not one of its tables.
On import they become the importer's.
"""

import base64
import io
from collections.abc import Iterator, Mapping
from typing import IO, NamedTuple

from campaigns.models import Campaign, Seat
from campaigns.seats import albums, looks
from outlets.files.photos import DECODER_MEMORY, is_importable
from pictures import services, serving
from pictures.cropping import cropped
from pictures.models import Picture
from pictures.services import Slot
from pictures.storing import StoredFiles
from players.models import Player
from rules.keys import USABLE
from stored.records import Json

NAME = "pictures"  # of the list
PORTRAIT, ROSTER, BANNER = Picture.Kind.PORTRAIT, Picture.Kind.ROSTER, Picture.Kind.BANNER


def entries_of(campaign: Campaign) -> Iterator[Json]:
    """Only those that the campaign shows. One that is lost or damaged is left out."""
    for entry, key in _shown_in(campaign):
        jpeg = serving.read(key)
        if jpeg and is_importable(jpeg):
            yield entry | {"jpeg": base64.b64encode(jpeg).decode()}


def _shown_in(campaign: Campaign) -> Iterator[tuple[Json, str]]:
    if banner := services.find(Slot(BANNER, campaign.key)):
        yield {"kind": BANNER, "seat": None, "subject": ""}, banner.key
    for seat in campaign.seats.order_by("pk"):
        album = albums.album_of(campaign, seat)
        if album.photo:
            yield {"kind": ROSTER, "seat": seat.pk, "subject": seat.source}, album.photo
        if album.portraits:
            for figure in sorted(looks.every_key_of(seat) & album.portraits.keys()):
                yield {"kind": PORTRAIT, "seat": seat.pk, "subject": figure}, album.portraits[figure]


class Unpacked(NamedTuple):
    pictures: list[Picture]  # stored, and still to be saved
    seats: set[int]  # that show any, by their ids in the file


def unpack(document: Json, parking: IO[bytes], files: StoredFiles, player: Player, key: str) -> Unpacked:
    """It is slow, and takes no lock. The importer's own picture of a figure is kept in place of the file's."""
    held = set(player.pictures.values_list("kind", "subject"))
    unpacked = Unpacked([], set())
    for entry in document.get(NAME, []):
        slot = _slot(entry, key)
        if slot.kind != BANNER:
            unpacked.seats.add(entry["seat"])
        if (slot.kind, slot.subject) in held or len(held) >= services.MAX_PICTURES:
            continue
        held.add((slot.kind, slot.subject))
        jpeg = io.BytesIO(entry["jpeg"].read(parking))
        photo = cropped(jpeg, "A picture", slot.shape, decoder_memory=DECODER_MEMORY)
        unpacked.pictures.append(services.stored(files, slot, photo, player))
    return unpacked


def _slot(entry: Json, campaign_key: str) -> Slot:
    kind = Picture.Kind(entry["kind"])
    if kind == BANNER:
        return Slot(kind, campaign_key)
    if kind not in (PORTRAIT, ROSTER) or not USABLE.fullmatch(entry["subject"]):
        raise ValueError("A picture must be of a figure, a roster or the campaign.")
    return Slot(kind, entry["subject"])


def insert(unpacked: Unpacked, player: Player, seat_ids: Mapping[int, int]) -> None:
    """`seat_ids` are the seats' ids here, by their ids in the file."""
    Picture.objects.bulk_create(unpacked.pictures)
    seats = [seat_ids[seat] for seat in unpacked.seats]
    Seat.objects.filter(pk__in=seats, player=None).update(painter=player)
