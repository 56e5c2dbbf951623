"""Putting photos in storage before their rows are written, since storage may be slow or may fail."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from campaigns.models import Photo
from campaigns.reports.photos import CleanPhoto
from rules.values import RuleError
from ui.keys import new_key

log = logging.getLogger(__name__)


class StorageFailed(RuleError):
    def __init__(self) -> None:
        super().__init__(
            "The site could not store the photos, so nothing was saved. Its disk may be full: "
            "tell the site's owner, or try again later.",
            "photos",
        )


class PhotoFiles:
    """The files stored for one action."""

    def __init__(self) -> None:
        self.names: list[str] = []

    def store(self, photo: CleanPhoto) -> Photo:
        """Returns its row, unsaved and with no report yet."""
        name = f"photos/{new_key()}.jpg"
        try:
            name = default_storage.save(name, ContentFile(photo.content))
        except Exception as error:  # each kind of storage has errors of its own
            log.exception("Could not store a photo")
            raise StorageFailed from error
        finally:
            self.names.append(name)  # a save that fails may leave half a file
        return Photo(file=name, width=photo.width, height=photo.height)

    def discard(self) -> None:
        for name in self.names:
            try:
                default_storage.delete(name)
            except Exception:
                log.exception("Could not remove %s, which no report uses", name)


@contextmanager
def photo_files() -> Iterator[PhotoFiles]:
    """If the block fails, its files are removed again, as a rollback removes its rows."""
    files = PhotoFiles()
    try:
        yield files
    except BaseException:
        # Work that follows a commit can fail too, and then the rows are there and need their files.
        committed = Photo.objects.filter(file__in=files.names[:1]).exists()
        if not committed:
            files.discard()
        raise
