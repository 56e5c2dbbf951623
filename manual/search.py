"""Finds the parts of the manual, and the rulings, that have all of some words."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from manual.files import CONTENTS, GLOSSARY, RULINGS, address_of, sources
from manual.pages import page
from manual.stems import WORD, meant_by, stem, stems
from rules import rulings

MOST_FOUND = 20
MOST_WORDS = 8
HEADING_WORTH = 10  # as much as so many mentions in the text
TITLE_WORTH = 3
MOST_MENTIONS = 5  # that count, or the longest section would always win
LETTERS_BEFORE = 60
LETTERS_SHOWN = 200
FOR_DEVELOPERS = {"CONTRIBUTING", "architecture", "performance", "stored-data"}
FILLER = set(stems("a an the of to for in on is are do does can i my how what where why"))

Term = set[str]  # the stems that one word of a query may mean


class Entry:
    """One thing that can be found: a section, a word of the glossary or a ruling."""

    def __init__(self, name: str, anchor: str, title: str, heading: str, text: str) -> None:
        self.address = address_of(name, anchor)
        self.is_for_developers = name in FOR_DEVELOPERS
        self.title = title
        self.heading = heading
        self.text = text
        self.title_stems = stems(title)
        self.heading_stems = stems(heading)
        self.text_stems = stems(text)
        self.mentions = Counter(self.text_stems)
        self.all_stems = {*self.title_stems, *self.heading_stems, *self.text_stems}


class Found(NamedTuple):
    title: str
    heading: str
    address: str
    excerpt: SafeString


def search(query: str) -> list[Found]:
    """The best first, with the developers' pages after the rest."""
    phrase = [meant_by(word, _vocabulary()) for word in WORD.findall(query)[:MOST_WORDS]]
    if not phrase:
        return []
    needed = [term for term in phrase if not term & FILLER] or phrase
    entries = [entry for entry in _index() if all(term & entry.all_stems for term in needed)]
    entries.sort(key=lambda entry: _rank(entry, phrase, needed), reverse=True)
    return [
        Found(entry.title, entry.heading, entry.address, _excerpt(entry, phrase, needed))
        for entry in entries[:MOST_FOUND]
    ]


@cache
def _index() -> list[Entry]:
    return [*_sections(), *_glossary(), *_rulings()]


def _sections() -> Iterator[Entry]:
    for name in sources():
        if name not in (CONTENTS, GLOSSARY, RULINGS):
            for section in page(name).sections:
                yield Entry(name, section.anchor, page(name).title, section.heading, section.text)


def _glossary() -> Iterator[Entry]:
    glossary = page(GLOSSARY)
    yield Entry(GLOSSARY, "", glossary.title, glossary.title, glossary.sections[0].text)
    for section in glossary.outline:
        for word, meaning in section.rows:
            yield Entry(GLOSSARY, section.anchor, glossary.title, word, meaning)


def _rulings() -> Iterator[Entry]:
    for ruling in rulings.by_id().values():
        text = f"{ruling.text} Setting: {ruling.setting}" if ruling.setting else ruling.text
        yield Entry(RULINGS, ruling.id, "Rulings", f"{ruling.id}. {ruling.title}", text)


@cache
def _vocabulary() -> frozenset[str]:
    return frozenset(word for entry in _index() for word in entry.all_stems)


def _rank(entry: Entry, phrase: list[Term], needed: list[Term]) -> tuple[int, ...]:
    """Greater is better. Each part outranks all that follow it."""
    heading = set(entry.heading_stems) - FILLER
    is_in_heading = all(term.intersection(entry.heading_stems) for term in needed)
    is_whole_heading = is_in_heading and len(heading) <= len(needed)
    return (
        not entry.is_for_developers,
        _place_of(phrase, entry.heading_stems) is not None,
        is_whole_heading,
        is_in_heading,
        _place_of(phrase, entry.text_stems) is not None,
        sum(_worth(entry, term) for term in needed),
    )


def _worth(entry: Entry, term: Term) -> int:
    worth = min(sum(entry.mentions[word] for word in term), MOST_MENTIONS)
    if term.intersection(entry.heading_stems):
        worth += HEADING_WORTH
    if term.intersection(entry.title_stems):
        worth += TITLE_WORTH
    return worth


def _place_of(phrase: list[Term], words: list[str]) -> int | None:
    """How many of the words come before the phrase, if they have it."""
    for start in range(len(words) - len(phrase) + 1):
        if all(words[start + offset] in term for offset, term in enumerate(phrase)):
            return start
    return None


def _excerpt(entry: Entry, phrase: list[Term], needed: list[Term]) -> SafeString:
    """The text around the phrase, or else around the first of its words, with each of them marked."""
    text = entry.text
    wanted = {word for term in needed for word in term}
    place = _place_of(phrase, entry.text_stems)
    if place is None:
        place = _place_of([wanted], entry.text_stems)
    letter = list(WORD.finditer(text))[place].start() if place else 0
    start = text.rfind(" ", 0, max(letter - LETTERS_BEFORE, 0)) + 1
    end = text.find(" ", start + LETTERS_SHOWN)
    shown = text[start:] if end < 0 else f"{text[start:end]} …"
    html = "… " if start else ""
    for piece in re.split(f"({WORD.pattern})", shown):
        html += f"<mark>{escape(piece)}</mark>" if stem(piece) in wanted else escape(piece)
    return mark_safe(html)
