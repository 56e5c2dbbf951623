"""One row as it was written, put into our own columns: two names, a `result`, and each side's numbers."""

from dataclasses import replace
from typing import NamedTuple

from campaigns.matches import cells
from campaigns.matches.cells import Numbers
from campaigns.matches.layouts.notes import Notes, quoted
from campaigns.matches.sheets import SIDE_COLUMNS, TALLIES, Kind, tally_columns
from rosters.files.tables import Row
from rules.results import RESULTS
from rules.score_sheets import leader
from rules.values import RuleError

DATE_ORDERS = {"day-first": "Day first: 7 March was 7-3", "month-first": "Month first: 7 March was 3-7"}
SAYING_COLUMNS = ("winner", "loser", "result", "opponent_result", "score")
GRADES = {"major", "minor", "victory"}
TICKS = cells.phrases("y, yes, x, true, 1, n, no, false, 0")
UNKNOWN_NAMES = cells.phrases("tbd, tbc, tba")


class DateOrderNeeded(RuleError):
    """A score has become a date, and only the sheet's writer knows which number came first."""


class Saying(NamedTuple):
    """What one cell says of a game, from the player's side."""

    column: str
    result: str = ""
    numbers: Numbers | None = None
    names_winner: bool = False  # and leaves the size of the win to the numbers


def entries(row: Row, kind: Kind, dates: str, notes: Notes) -> list[Row]:
    """The row's game, and any bye that is written beside it."""
    when = {"round": _round(row["round"]), "aspect": row["aspect"], "stage": row["stage"]}
    found = []
    if not cells.is_bye(row["bye"]) and cells.words(row["bye"]) not in TICKS:
        found.append(replace(row, cells=when | {"player": row["bye"], "opponent": ""}))
        if not any(row[column] for column in (*SIDE_COLUMNS, "pairing", *SAYING_COLUMNS)):
            return found

    row = _with_names(row)
    if cells.is_bye(row["player"]) or cells.is_bye(row["opponent"]):
        game = _bye(row, notes)
    else:
        game = {"player": row["player"], "opponent": row["opponent"]} | _outcome(row, kind, dates, notes)
    return [replace(row, cells=when | game), *found]


def _round(written: str) -> str:
    """One spelling for each round. What is no round is left for `sheets.read` to refuse."""
    if players := cells.knock_out(written):
        return f"top {players}"
    number = cells.round_number(written)
    return written if number is None else str(number)


def _with_names(row: Row) -> Row:
    written = dict(row.cells)
    headings = dict(row.headings)
    if "pairing" in written:
        pairing = cells.pairing(row["pairing"])
        if pairing is None and not cells.name_with_bye(row["pairing"]) and not _says_bye(row):
            raise row.error(f"{quoted(row['pairing'])} is not two names. Write them as “Heron v Owl”.")
        pairing = pairing or cells.Pairing(row["pairing"], "")
        written |= {"player": pairing.player, "opponent": pairing.opponent}
        if pairing.result:
            written["pairing_result"] = pairing.result
            headings["pairing_result"] = row.heading("pairing")
    elif "player" not in written:
        written |= {"player": row["winner"], "opponent": row["loser"], "loser": ""}
        if _is_drawn(row):  # the two have to be written somewhere
            written["winner"] = ""
    row = replace(row, cells=written, headings=headings)

    if cells.is_bye(row["opponent"]):
        written["player"] = cells.name_with_bye(row["player"]) or row["player"]
    for whose in SIDE_COLUMNS:
        if cells.words(row[whose]) in UNKNOWN_NAMES or row[whose] == "?":
            raise row.error(f"{quoted(row[whose])} is not a name. Fill it in, or remove the row.")
    return row


def _says_bye(row: Row) -> bool:
    return any(cells.BYES.fullmatch(cells.words(row[column])) for column in SAYING_COLUMNS)


def _is_drawn(row: Row) -> bool:
    if numbers := cells.score(row["score"]) or cells.score(row["result"]):
        return numbers.first == numbers.second
    is_level = bool(row["player_vp"]) and row["player_vp"] == row["opponent_vp"]
    return is_level or cells.result_named(row["result"]) == "draw"


def _bye(row: Row, notes: Notes) -> dict[str, str]:
    side = 1 if cells.is_bye(row["player"]) else 0
    name, no_one = row[SIDE_COLUMNS[side]], row[SIDE_COLUMNS[1 - side]]
    if cells.is_bye(name):
        raise row.error("the player has no name.")

    result = cells.result_named(row["result"])
    numbers = cells.score(row["score"]) or cells.score(row["result"])
    has_numbers = numbers or any(row[column].strip("0" + cells.DASHES) for column in tally_columns(["vp"]))
    if side == 1 and not no_one and (result or has_numbers):
        raise row.error(f"the player has no name. If {name} had a bye, write bye.")
    their_score = str(numbers.second) if numbers else row["opponent_vp"]
    if not no_one and their_score.isdecimal() and their_score.strip("0"):
        raise row.error(f"{name}’s opponent has a score but no name. If it was a bye, write bye.")
    if side == 0 and result and RESULTS[result].winner != 0 and not no_one:
        raise row.error(f"{name} has no opponent, which is a bye, but the result is {quoted(row['result'])}.")

    if has_numbers or (side == 0 and result and RESULTS[result].winner != 0):
        notes.about(row.tab, row.line, "a bye counts as a win, and the score beside it was not read.")
    if cells.words(no_one) in cells.OTHER_BYES:
        notes.about(row.tab, row.line, f"{quoted(no_one)} was read as a bye.")
    return {"player": name, "opponent": ""}


def _outcome(row: Row, kind: Kind, dates: str, notes: Notes) -> dict[str, str]:
    if _says_bye(row):
        raise row.error(f"this is marked as a bye, but names both {row['player']} and {row['opponent']}.")
    row = _with_grade(row)
    if row["player_vp"] in cells.HALVES and row["opponent_vp"] in ("", *cells.HALVES):  # as in chess
        row = replace(row, cells=row.cells | {"result": "draw", "player_vp": "", "opponent_vp": ""})
    sayings = []
    for column in (*SAYING_COLUMNS, "pairing_result"):
        if not cells.says_nothing(row[column]):
            sayings.append(_saying(row, column, kind))
    said = _agreed_result(row, sayings)

    outcome = _tallies(row)
    for saying in sayings:
        if saying.numbers is None:
            continue
        scores = _in_order(row, saying, said, dates)
        for column, number in zip(tally_columns(["vp"]), scores, strict=True):
            if outcome.setdefault(column, str(number)) != str(number):
                raise row.error(f"{_cited(row, saying.column)}, but the row gives another score too.")
        if saying.numbers.was_date:
            notes.about(row.tab, row.line, "the score had been turned into a date, and was read back.")

    if said:
        outcome["result"] = _checked_result(row, said, outcome, kind)
    if kind.play.graded and said and said.names_winner and outcome["result"]:
        notes.about(row.tab, row.line, "the win is not called major or minor, so it counts as major.")
    return outcome


def _with_grade(row: Row) -> Row:
    """Beside a winner's name, a result such as `Minor victory` is the winner's."""
    grade = set(cells.words(row["result"]).split())
    if row["winner"] and grade and grade <= GRADES:
        return replace(row, cells=row.cells | {"winner": f"{row['winner']} {row['result']}", "result": ""})
    return row


def _tallies(row: Row) -> dict[str, str]:
    """One column may hold both sides' numbers, as `300-240`."""
    tallies: dict[str, str] = {}
    for tally in TALLIES:
        ours, theirs = tally_columns([tally])
        both = cells.score(row[ours])
        if both and both.in_order and not both.rest and not row[theirs]:
            tallies |= {ours: str(both.first), theirs: str(both.second)}
            continue
        for column in (ours, theirs):
            if not cells.says_nothing(row[column]):
                tallies[column] = str(row.number(column))
    return tallies


def _cited(row: Row, column: str) -> str:
    return f"{row.heading(column)} is {quoted(row[column])}"


def _saying(row: Row, column: str, kind: Kind) -> Saying:
    cell = row[column]
    saying = _said_in_words(row, column, cell)
    if saying is None and (numbers := cells.score(cell)):
        if column == "opponent_result" and numbers.in_order:
            numbers = numbers._replace(first=numbers.second, second=numbers.first)
        saying = _said_in_words(row, column, numbers.rest) if numbers.rest else Saying(column)
        saying = saying and saying._replace(numbers=numbers)
    if saying:
        return saying

    names = f"{row['player']} or {row['opponent']}"
    if column in ("winner", "loser"):
        raise row.error(f"{_cited(row, column)}. Write {names}, or draw.")
    results = "major win, minor win, draw, minor loss, major loss" if kind.play.graded else "win, draw, loss"
    raise row.error(f"{_cited(row, column)}. Write {results}, a score such as 7-3, or the winner’s name.")


def _said_in_words(row: Row, column: str, cell: str) -> Saying | None:
    result = "draw" if cell.casefold() == "x" else cells.result_named(cell)
    named = _named_side(row, column, cells.BEAT.split(cell[: cells.LONGEST])[0])
    holds_names = column in ("winner", "loser")
    if named and result and not holds_names and not named[1] and len(cell) == 1:
        raise row.error(f"{_cited(row, column)}, which may be a name or a result. Write the result in full.")

    if named and (holds_names or not result):
        side, rest = named
        is_grade = rest in ("", "major", "minor")
        result = cells.result_named(f"{rest} win" if is_grade else rest)
        if (side == 1) != (column == "loser"):
            result = cells.reversed_result(result)
        is_plain = result in ("win", "loss") and "major" not in rest
        return Saying(column, result, names_winner=is_plain) if result else None
    if not result or (column == "loser" and result != "draw"):
        return None
    return Saying(column, cells.reversed_result(result) if column == "opponent_result" else result)


def _named_side(row: Row, column: str, cell: str) -> tuple[int, str] | None:
    """The side that a cell begins or ends with, and the rest of its words."""
    spelt = cells.words(cell)
    names = [cells.words(row[whose]) for whose in SIDE_COLUMNS]
    for side, whose in enumerate(SIDE_COLUMNS):
        if cell.casefold() == row[whose].casefold():
            return side, ""
    if names[0] == names[1]:
        return None

    spellings = _side_words(row, column) | {name: side for side, name in enumerate(names)}
    for spelling in sorted(filter(None, spellings), key=len, reverse=True):
        if spelt == spelling or spelt.startswith(f"{spelling} "):
            return spellings[spelling], spelt.removeprefix(spelling).strip()
        if spelt.endswith(f" {spelling}"):
            rest = spelt.removesuffix(f" {spelling}")
            return spellings[spelling], rest.removesuffix(" for").removesuffix(" to").removesuffix(" by")

    # A first name or a surname will do, if only one of the two has it.
    owners = [side for side, name in enumerate(names) if spelt in name.split()]
    return (owners[0], "") if len(owners) == 1 and len(spelt) > 1 and not spelt.isdigit() else None


def _side_words(row: Row, column: str) -> dict[str, int]:
    """What a side is called apart from its name, such as `Home`, `H` or `P1`."""
    sides: dict[str, int] = {}
    for side, whose in enumerate(SIDE_COLUMNS):
        heading = cells.words(row.heading(whose).partition("(")[0])
        spellings = [heading, heading.removeprefix("player "), f"p {side + 1}", f"player {side + 1}"]
        if heading.startswith(("home", "away")):
            spellings += [heading[:4], heading[0]]
        if column in ("winner", "loser"):
            spellings.append(str(side + 1))
        else:
            spellings = [spelling for spelling in spellings if not spelling.isdigit()]
        sides |= dict.fromkeys(spellings, side)
    return sides


def _agreed_result(row: Row, sayings: list[Saying]) -> Saying | None:
    """Of the cells that give the result, the one that says most."""
    results = [saying for saying in sayings if saying.result]
    for saying in results[1:]:
        if RESULTS[saying.result].winner != RESULTS[results[0].result].winner:
            raise row.error(
                f"{_cited(row, results[0].column)}, but {_cited(row, saying.column)}. Correct one."
            )
    return min(
        results, key=lambda saying: (saying.result in ("win", "loss"), saying.names_winner), default=None
    )


def _in_order(row: Row, saying: Saying, said: Saying | None, dates: str) -> tuple[int, int]:
    """The player's score, then the opponent's. In `Lost 7-3` and `Owl won 7-3`, the winner's may come first."""
    assert saying.numbers
    scores = (saying.numbers.first, saying.numbers.second)
    if not saying.numbers.in_order and dates:
        return scores if dates == "day-first" else (scores[1], scores[0])
    winner = RESULTS[said.result].winner if said else None
    if winner is not None and (saying.result or not saying.numbers.in_order):
        return (max(scores), min(scores)) if winner == 0 else (min(scores), max(scores))
    if not saying.numbers.in_order:
        either = f"{scores[0]}-{scores[1]} or {scores[1]}-{scores[0]}"
        message = f"{_cited(row, saying.column)}, a date that a spreadsheet has made of {either}."
        raise DateOrderNeeded(str(row.error(message)))
    return scores


def _checked_result(row: Row, said: Saying, outcome: dict[str, str], kind: Kind) -> str:
    """Empty where the numbers say the same, and more.

    A mission can be won with fewer victory points, so a `result` in words may overrule `player_vp`.
    """
    scores = scores_of(outcome)
    stated = RESULTS[said.result]
    if scores is None or stated.walkover:
        return said.result
    ahead = leader(scores)
    if ahead == stated.winner:
        return "" if said.names_winner and kind.play.graded else said.result
    is_tie_broken = ahead is None
    may_overrule = said.column == "result" and not said.names_winner and row["player_vp"]
    if is_tie_broken or may_overrule:
        return said.result
    score = f"{row['player']} scored {scores[0]} and {row['opponent']} {scores[1]}"
    raise row.error(f"{_cited(row, said.column)}, but {score}. Correct one.")


def scores_of(game: dict[str, str]) -> tuple[int, int] | None:
    if "player_vp" in game and "opponent_vp" in game:
        return int(game["player_vp"]), int(game["opponent_vp"])
    return None
