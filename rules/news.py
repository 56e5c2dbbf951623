"""A campaign's news, as plain values, and the words in which a result is told."""

import re
from datetime import datetime
from typing import Literal, NamedTuple

from rules.play import Score

Kind = Literal["result", "upset", "leader", "ending", "death", "report"]

ROUTS = ("broke", "routed", "crushed")
WINS = ("beat", "defeated", "overcame")
NARROW_WINS = ("edged out", "held off", "narrowly beat")
ROUT_MARGIN = 4  # in victory points, if they are also double the loser's
POSSESSIVE = re.compile(r"\w['’]s\b|s['’](?!\w)", re.IGNORECASE)


class Aftermath(NamedTuple):
    """What became of one figure in a game that it lived through."""

    name: str
    text: str  # its awards, advances and injuries, with no full stop
    url: str
    face: str  # the address of its portrait
    colour: str


class Item(NamedTuple):
    kind: Kind
    headline: str  # with no full stop
    detail: str = ""
    label: str = ""  # such as "Round 2"
    url: str = ""
    when: datetime | None = None  # old games and imported sheets have none
    game: int = 0  # what it follows from: a game's id, or a solo mission's number
    colour: str = ""  # the name of its subject's
    face: str = ""  # the address of its subject's portrait
    photo: str = ""  # an address
    mission: str = ""  # its name, which is kept out of the headline since few names fit a sentence
    lines: tuple[Aftermath, ...] = ()
    unlisted: int = 0  # how many more figures have a line than there is room for


class Bulletin(NamedTuple):
    """What a format has to tell. It is for everyone who can see the campaign, so it holds no secret."""

    items: list[Item]  # oldest first
    standing: str = ""  # who leads or has won, with no full stop


def team_name(player: str, roster: str) -> str:
    """To show beside its player's name. Empty if it only repeats that, as `Ada` and `Ada's list` do."""
    repeats = (_spaced_words(player), _spaced_words(f"{player}'s list"))
    return "" if _spaced_words(roster) in repeats else roster


def company(player: str, roster: str) -> str:
    """`Ada's Wardens`, from Ada and The Wardens. It never says a name twice, or adds a second possessive."""
    if not team_name(player, roster) or _mentions(player, roster) or POSSESSIVE.search(player):
        return player
    if _mentions(roster, player):
        return roster
    if POSSESSIVE.search(roster):
        return f"{roster} ({player})"
    return f"{player}'s {roster.removeprefix('The ')}"


def _mentions(text: str, name: str) -> bool:
    """As whole words, so that Adamant does not mention Ada."""
    return _spaced_words(name) in _spaced_words(text)


def _spaced_words(text: str) -> str:
    words = re.findall(r"\w+", text.casefold()) or [text]
    return f" {' '.join(words)} "


def result_headline(score: Score, names: tuple[str, str], *, graded: bool, upset: bool, turn: int) -> str:
    """It is in the past tense, which suits one player or a band. Games of neighbouring `turn` differ in words."""
    if score.winner is None:
        return f"{names[0]} and {names[1]} fought to a standstill"
    winner, loser = names[score.winner], names[1 - score.winner]
    if score.walkover:
        return f"{loser} left the field to {winner}"
    verbs = ("toppled",) if upset else _verbs(score, score.winner, graded)
    return f"{winner} {verbs[turn % len(verbs)]} {loser}"


def _verbs(score: Score, winner: int, graded: bool) -> tuple[str, ...]:
    if graded:
        return ROUTS if score.major else NARROW_WINS
    won, lost = score.vp[winner], score.vp[1 - winner]
    if won - lost >= max(ROUT_MARGIN, lost):
        return ROUTS
    return NARROW_WINS if lost and 0 <= won - lost <= 1 else WINS


def result_detail(score: Score, graded: bool) -> str:
    """The winner's numbers come first."""
    if score.walkover:
        return "A walkover."
    sentences = []
    if graded and score.winner is not None:
        sentences.append("A major victory." if score.major else "A minor victory.")
    scored, conceded = score.vp[::-1] if score.winner == 1 else score.vp
    if scored or conceded:
        sentences.append(f"Victory points {scored}–{conceded}.")
    return " ".join(sentences)
