"""Python's garbage collector, set for a program that keeps most of what it loads."""

import atexit
import gc

NEW_OBJECTS_PER_COLLECTION = 20_000  # with Python's 700, a fifth of a migration is spent collecting


def tune() -> None:
    gc.set_threshold(NEW_OBJECTS_PER_COLLECTION)
    atexit.register(gc.freeze)  # or a process that is ending would first search all its memory for garbage
