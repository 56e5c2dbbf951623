"""Finds the sections of the manual that have all of some words."""

import re
from functools import cache
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from manual.files import CONTENTS, RULINGS, address_of, sources
from manual.pages import Section, page

MOST_FOUND = 20
MOST_WORDS = 8
HEADING_WORTH = 10  # as much as so many mentions in the text
MOST_MENTIONS = 5  # that count, or the longest section would always win
LETTERS_BEFORE = 60
LETTERS_SHOWN = 200
FOR_DEVELOPERS = {"CONTRIBUTING", "architecture", "performance", "stored-data"}


class Entry(NamedTuple):
    name: str
    title: str
    section: Section
    headings: str  # the page's and the section's, in lower case
    text: str  # likewise


class Found(NamedTuple):
    title: str
    heading: str
    address: str
    excerpt: SafeString


def search(query: str) -> list[Found]:
    """The best first, with the developers' pages after the rest."""
    words = re.findall(r"\w+", query.lower())[:MOST_WORDS]
    if not words:
        return []
    entries = [entry for entry in _index() if _has_all(entry, words)]
    entries.sort(key=lambda entry: (entry.name in FOR_DEVELOPERS, -_score(entry, words)))
    return [_found(entry, words) for entry in entries[:MOST_FOUND]]


@cache
def _index() -> list[Entry]:
    pages = [page(name) for name in sources() if name not in (CONTENTS, RULINGS)]
    return [
        Entry(each.name, each.title, section, f"{each.title} {section.heading}".lower(), section.text.lower())
        for each in pages
        for section in each.sections
    ]


def _has_all(entry: Entry, words: list[str]) -> bool:
    return all(word in entry.headings or word in entry.text for word in words)


def _score(entry: Entry, words: list[str]) -> int:
    score = 0
    for word in words:
        score += HEADING_WORTH * entry.headings.count(word)
        score += min(entry.text.count(word), MOST_MENTIONS)
    return score


def _found(entry: Entry, words: list[str]) -> Found:
    section = entry.section
    address = address_of(entry.name, section.anchor)
    return Found(entry.title, section.heading, address, _excerpt(section.text, words))


def _excerpt(text: str, words: list[str]) -> SafeString:
    """The text around the first of the words, with each of them marked."""
    pattern = re.compile(f"({'|'.join(words)})", re.IGNORECASE)
    first = pattern.search(text)
    earliest = max(first.start() - LETTERS_BEFORE, 0) if first else 0
    start = text.rfind(" ", 0, earliest) + 1
    end = text.find(" ", start + LETTERS_SHOWN)
    shown = text[start:] if end < 0 else f"{text[start:end]} …"
    html = "… " if start else ""
    for piece in pattern.split(shown):
        html += f"<mark>{escape(piece)}</mark>" if pattern.fullmatch(piece) else escape(piece)
    return mark_safe(html)
