"""The files of a report's photos."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from campaigns.models import Photo
from pictures.models import Picture
from pictures.photos import CleanPhoto
from pictures.storing import StoredFiles
from ui.keys import new_key


class PhotoFiles(StoredFiles):
    def store(self, photo: CleanPhoto) -> Photo:
        """Returns its row, unsaved and with no report yet."""
        name = self.save(f"photos/{new_key()}.jpg", photo.content)
        return Photo(file=name, width=photo.width, height=photo.height)

    def are_in_use(self) -> bool:
        """Their rows are written together, so the first speaks for all. An import stores pictures here too."""
        if not self.names:
            return False
        first = self.names[0]
        return (
            Photo.objects.filter(file=first).exists() or Picture.objects.filter(key=Path(first).stem).exists()
        )


@contextmanager
def photo_files() -> Iterator[PhotoFiles]:
    """For one action. If it fails, its files are removed again."""
    files = PhotoFiles()
    with files.discarded_on_failure(files.are_in_use):
        yield files
