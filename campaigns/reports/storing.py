"""The files of a report's photos."""

from collections.abc import Iterator
from contextlib import contextmanager

from campaigns.models import Photo
from pictures.photos import CleanPhoto
from pictures.storing import StoredFiles
from ui.keys import new_key


class PhotoFiles(StoredFiles):
    def store(self, photo: CleanPhoto) -> Photo:
        """Returns its row, unsaved and with no report yet."""
        name = self.save(f"photos/{new_key()}.jpg", photo.content)
        return Photo(file=name, width=photo.width, height=photo.height)


@contextmanager
def photo_files() -> Iterator[PhotoFiles]:
    """For one action. If it fails, its files are removed again."""
    files = PhotoFiles()
    with files.discarded_on_failure(lambda: Photo.objects.filter(file__in=files.names[:1]).exists()):
        yield files
