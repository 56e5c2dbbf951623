"""Words without their endings, so that a search forgives an ending or a slip of the thumb."""

import re
from difflib import get_close_matches
from functools import lru_cache

from rules.words import plain

WORD = re.compile(r"[^\W_]+")
SHORTEST_STEM = 3
LEAST_LIKENESS = 0.8  # about one slip in five letters


def stems(text: str) -> list[str]:
    return [stem(word) for word in WORD.findall(text)]


@lru_cache(maxsize=10_000)
def stem(word: str) -> str:
    """`Deletes`, `deleted` and `deleting` are all `delet`."""
    word = plain(word)
    if not word.endswith("ss"):
        word = _without(word, "s")
    word = _without(word, "ing", "ed", "en", "e")
    if len(word) > SHORTEST_STEM:
        word = re.sub(r"y$", "i", word)  # injury, injuries
        word = re.sub(r"([a-z])\1$", r"\1", word)  # skip, skipped
    return word


def _without(word: str, *endings: str) -> str:
    for ending in endings:
        if word.endswith(ending) and len(word) - len(ending) >= SHORTEST_STEM:
            return word.removesuffix(ending)
    return word


def meant_by(word: str, known: frozenset[str]) -> set[str]:
    """The word's own stem if it is known, or else those that it begins, or else the nearest in spelling."""
    own = stem(word)
    if own in known or len(own) < SHORTEST_STEM or not own.isalpha():
        return {own}
    if longer := {other for other in known if other.startswith(own)}:
        return longer
    return set(get_close_matches(own, known, n=1, cutoff=LEAST_LIKENESS)) or {own}
