"""Every write to a picture. The caller has checked that the player may make it."""

from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import Signal

from pictures.cropping import EMBLEM, SQUARE, WIDE, Cropped, Shape
from pictures.models import Picture
from pictures.storing import StorageFailed, StoredFiles
from players.models import Player
from rules.values import RuleError
from ui.rows import select

MAX_PICTURES = 1000  # for each player

# Sent with an `owner` who may have pictures that nothing shows. Only `campaigns` can tell which they are.
tidying = Signal()
changed = Signal()  # sent with an `owner` who has added, replaced or removed one


class Slot(NamedTuple):
    """A place for one picture. A figure's key is in every copy of its roster, so a player has slots of their own."""

    kind: Picture.Kind
    subject: str = ""
    owner_id: int | None = None  # for a portrait or a roster's photo

    @property
    def shape(self) -> Shape:
        if self.kind == Picture.Kind.EMBLEM:
            return EMBLEM
        return WIDE if self.kind in (Picture.Kind.ROSTER, Picture.Kind.BANNER) else SQUARE

    @property
    def pictures(self) -> QuerySet[Picture]:
        pictures = Picture.objects.filter(kind=self.kind, subject=self.subject)
        return pictures.filter(owner=self.owner_id) if self.owner_id else pictures


class Choice(NamedTuple):
    """What a `PictureField` was told. With neither, the picture stays as it is."""

    photo: Cropped | None = None
    remove: bool = False


def find(slot: Slot) -> Picture | None:
    found = select(Picture, "subject = %s AND kind = %s ORDER BY id DESC", slot.subject, slot.kind.value)
    return next((picture for picture in found if slot.owner_id in (None, picture.owner_id)), None)


def change(slot: Slot, choice: Choice, uploader: Player) -> Picture | None:
    """Returns what is in the slot afterwards."""
    if choice.photo:
        put(slot, choice.photo, uploader)
    elif choice.remove:
        slot.pictures.delete()
    if choice.photo or choice.remove:
        changed.send(Picture, owner=uploader)
    return find(slot)


def put(slot: Slot, photo: Cropped, uploader: Player) -> Picture:
    """In place of any that was there."""
    if not has_room(uploader) and not slot.pictures.filter(owner=uploader).exists():
        tidying.send_robust(Picture, owner=uploader)
    files = StoredFiles()
    picture = stored(files, slot, photo, uploader)
    with files.discarded_on_failure(Picture.objects.filter(key=picture.key).exists), transaction.atomic():
        Player.objects.select_for_update().get(pk=uploader.pk)  # so that a double tap takes its turn
        slot.pictures.delete()
        if picture.owner and not has_room(uploader):
            raise RuleError(
                f"You have {MAX_PICTURES:,} pictures, which is the most. Remove one, or delete an old roster.",
                "photo",
            )
        picture.save()
    return picture


def stored(files: StoredFiles, slot: Slot, photo: Cropped, uploader: Player) -> Picture:
    """Stores both sizes, and returns their row, unsaved."""
    owner = None if slot.kind == Picture.Kind.EMBLEM else uploader
    picture = Picture(
        kind=slot.kind, subject=slot.subject, owner=owner, width=photo.width, height=photo.height
    )
    try:
        for path, content in zip(picture.paths, (photo.full, photo.small), strict=True):
            files.save(path, content)
    except StorageFailed as error:
        files.discard()
        error.field = "photo"
        raise
    return picture


def has_room(player: Player) -> bool:
    return player.pictures.count() < MAX_PICTURES
