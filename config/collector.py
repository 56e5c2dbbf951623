"""Python's garbage collector, set for a program that keeps most of what it loads."""

import atexit
import gc

NEW_OBJECTS_PER_COLLECTION = 5000  # Python's own 700 is less than one page makes


def tune() -> None:
    """For every process, as it reads the settings."""
    gc.set_threshold(NEW_OBJECTS_PER_COLLECTION)
    atexit.register(gc.freeze)  # or a process that is ending would first search all its memory for garbage


def keep_what_is_loaded() -> None:
    """For a process that has finished starting: all that it has so far is here to stay.

    Otherwise a request that makes thousands of objects often sets off a search of the whole program for garbage,
    which takes longer than the request itself.
    """
    gc.collect()
    gc.freeze()
