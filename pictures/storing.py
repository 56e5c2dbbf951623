"""Putting photos in storage before their rows are written, since storage may be slow or may fail."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction

from rules.values import RuleError

log = logging.getLogger(__name__)


class StorageFailed(RuleError):
    def __init__(self) -> None:
        super().__init__(
            "The site could not store the photos, so nothing was saved. Its disk may be full: "
            "tell the site's owner, or try again later.",
            "photos",
        )


class StoredFiles:
    """The files stored for one change."""

    def __init__(self) -> None:
        self.names: list[str] = []

    def save(self, name: str, content: bytes) -> str:
        try:
            name = default_storage.save(name, ContentFile(content))
        except Exception as error:  # each kind of storage has errors of its own
            log.exception("Could not store a photo")
            raise StorageFailed from error
        finally:
            self.names.append(name)  # a save that fails may leave half a file
        return name

    def discard(self) -> None:
        for name in self.names:
            _delete(name)

    @contextmanager
    def discarded_on_failure(self, is_committed: Callable[[], bool]) -> Iterator[None]:
        """If the block fails, its files are removed again, as a rollback removes its rows."""
        try:
            yield
        except BaseException:
            # Work that follows a commit can fail too, and then the rows are there and need their files.
            if not is_committed():
                self.discard()
            raise


def delete_on_commit(name: str) -> None:
    """It waits, because a rollback would bring back the row but not the file."""
    transaction.on_commit(partial(_delete, name))


def _delete(name: str) -> None:
    try:
        default_storage.delete(name)
    except Exception:  # each kind of storage has errors of its own, and no row needs the file any more
        log.exception("Could not delete the file %s", name)
