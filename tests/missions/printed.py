"""Reading a PDF back with poppler, to find what a reader would see wrong with it, and real games to print."""

import re
import subprocess
from functools import lru_cache
from itertools import cycle
from operator import itemgetter
from typing import NamedTuple
from xml.etree import ElementTree

from rosters.demo import sample
from rules.dice import Dice
from rules.games import GAMES
from rules.ien import legality
from rules.ien.solo import launch, parties
from rules.ien.solo.briefing import brief as solo_brief
from rules.ien.solo.state import Options, Stage
from rules.roster import Roster
from rules.versus import Contender, brief

ZOOM = 3  # pdftohtml gives sizes in whole units, which are then thirds of a point
EDGE = 17  # in points: the 6 mm that a home printer cannot reach
BODY_OF_A_LINE = (0.3, 0.75)  # the part of a word's box, from its top, that every letter inks
CORNERS = itemgetter("xMin", "yMin", "xMax", "yMax")


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float


class Page(NamedTuple):
    width: float
    height: float
    words: list[Word]

    @property
    def text(self):
        return bare("".join(word.text for word in self.words))


def bare(text):
    """Without white space, which a PDF does not keep faithfully."""
    return "".join(text.split()).replace("\u200b", "")


def poppler(content, *command):
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout


def page_texts(content):
    """Each page's text, with no white space."""
    *pages, _ = poppler(content, "pdftotext", "-raw", "-", "-").decode().split("\f")
    return [bare(page) for page in pages]


@lru_cache(maxsize=1)  # a test reads the pages that `faults` has just read
def pages_of(content):
    """Their words are in the order in which they were set."""
    document = ElementTree.fromstring(poppler(content, "pdftotext", "-raw", "-bbox", "-", "-"))
    pages = []
    for page in document.findall(".//{*}page"):
        words = []
        for word in page:
            left, top, right, bottom = map(float, CORNERS(word.attrib))
            start, end = [top + (bottom - top) * share for share in BODY_OF_A_LINE]
            words.append(Word(word.text or "", left, start, right, end))
        pages.append(Page(float(page.get("width")), float(page.get("height")), words))
    return pages


def smallest_type(content):
    xml = poppler(content, "pdftohtml", "-xml", "-i", "-stdout", "-zoom", str(ZOOM), "-", "unused")
    return min(int(size) for size in re.findall(rb'<fontspec id="\d+" size="(\d+)"', xml)) / ZOOM


def faults(content):
    found = []
    if (size := smallest_type(content)) < 8:
        found.append(f"type of {size:.1f} points")
    for number, page in enumerate(pages_of(content), 1):
        for word in page.words:
            if min(word.left, word.top, page.width - word.right, page.height - word.bottom) < EDGE:
                found.append(f"page {number}: {word.text!r} is clipped")
        found += [f"page {number}: {one!r} overlaps {other!r}" for one, other in _overlaps(page.words)]
    return found


def _overlaps(words):
    """A map's label is drawn twice in one place, first as its own halo."""
    level = []  # the earlier words that reach down as far as this one
    for word in sorted({word for word in words if bare(word.text)}, key=lambda word: word.top):
        level = [other for other in level if other.bottom > word.top]
        for other in level:
            touches = other.left < word.right and word.left < other.right
            if touches and min(word.right, other.right) - max(word.left, other.left) > 2:  # kerning is less
                yield other.text, word.text
        level.append(word)


def retinue(faction, points):
    """A ready-made one, with named recruits until it has nearly that many points."""
    roster = legality.ready_made(Roster(game="ien", name="Mine", faction=faction))
    followers = [figure for figure in roster.figures if not figure.leader]
    for number, follower in enumerate(cycle(followers), 1):
        if roster.total + follower.points > points:
            break
        recruit = legality.as_unit(follower.but(nickname=f"Recruit Voss {number}"))
        roster = roster.but(units=(*roster.units, recruit))
    return roster


def solo_game(slug, seed, roster, unsealed=True):
    dice = Dice(seed)
    solo = launch.draw(launch.start(roster, dice, Options(), overrule=True), dice, slug)
    if solo.stage == Stage.MUSTER:
        solo = launch.muster(solo, (2, 3), overrule=True)
    for party in solo.sortie.parties:
        solo = parties.roll(solo, party.key, dice)
        if party.secret and unsealed:
            solo = parties.unseal(solo, party.key)
    return solo_brief(solo, solo.sortie, str(seed))


def league_game(game, slug, seed, rosters=None):
    rules = GAMES[game]
    rosters = rosters or [sample(game, name) for name in ("The Long Watch", "Grimjaw's Lads")]
    sides = [
        Contender(name=name, roster=each)
        for name, each in zip(("Annika", "Bartholomew"), rosters, strict=True)
    ]
    setup = rules.play.prepare(Dice(seed), "x", slug)
    return brief(rules, setup, sides, "The Winter League of the Northern Reach · Round 3 · Table 12")
