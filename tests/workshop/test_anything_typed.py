"""Whatever is typed or imported is either refused in words, or makes a mission that can be played through."""

import json
import random
from contextlib import suppress

import pytest
from django import forms

from missions.sheets import ScoreForm
from missions.views import briefing_context
from missions.work_files import FORMAT
from rules import doubts, results, versus
from rules.companion import GameInProgress
from rules.dice import Dice
from rules.games import GAMES
from rules.ien.solo.samples import sample_of
from rules.library import listings
from rules.values import RuleError
from stored.steps import VERSION
from tests.workshop.playing import play_solo, random_sheet
from tests.workshop.writing import blank_editor, built, copy_editor, filled, kind_and_game
from workshop import files
from workshop.content import SCENARIO
from workshop.editor.fields import RowChoice

TEXTS = [
    "",
    "yes",
    "2",
    "1 or more",
    "4+",
    "A\nB\nC",
    "<b>{turn}</b> \\1 #x",
    "Bolter +2 24",
    "\0",
    "x" * 1200,
]
VALUES = [
    None,
    True,
    -1,
    0,
    1,
    7,
    10**12,
    1.5,
    float("nan"),
    "",
    "enemy",
    "q1",
    "notes",
    "\ud800",
    [],
    {},
    [[1, 2]],
]


def anything_for(field, chance):
    if isinstance(field, forms.BooleanField):
        return chance.random() < 0.5
    if isinstance(field, forms.IntegerField):
        return chance.choice(["", field.min_value, field.max_value, 1, 2, 3, field.max_value + 1])
    if isinstance(field, forms.ChoiceField):
        options = [option for _, group, _ in field.widget.optgroups("", []) for option in group]
        return chance.choice([option["value"] for option in options] or [""])
    return chance.choice(TEXTS)


def meddled(editor, chance):
    """With one row added, moved or removed, or one box changed."""
    rows = chance.choice(editor.lists)
    if chance.random() < 0.25:
        key = chance.choice(editor.draft.keys(rows) or ["none"])
        editor.press(f"{chance.choice(['add', 'add', 'up', 'down', 'remove', 'restore'])} {rows.name} {key}")
        return filled(editor, {})
    part = chance.choice([editor.head, *editor.rows(rows.name), *editor.rows(rows.name)])
    links = [name for name, field in part.fields.items() if isinstance(field, RowChoice) or name == "kind"]
    name = chance.choice([name for name in (*part.fields, *links) if name not in ("map", "origin")])
    return filled(editor, {part.add_prefix(name): anything_for(part.fields[name], chance)})


def mended(editor, chance):
    """As an author who tries something else in each box that is refused. None if they get nowhere."""
    for _ in range(6):
        if editor.content("k"):
            return editor
        assert all(editor.problems())
        parts = [editor.head, *(part for rows in editor.lists for part in editor.rows(rows.name))]
        refused = [(part, name) for part in parts for name in part.errors]
        answers = {part.add_prefix(name): anything_for(part.fields[name], chance) for part, name in refused}
        editor = filled(editor, answers)
    return None


def play_through(game, content, chance):
    if spec := content.solo_mission:
        briefing_context(sample_of(spec, 1))
        assert play_solo(spec, chance.randrange(100)).debrief
        return
    scenario = content.scenario
    setup = game.play.prepare(Dice(1), "game", scenario.slug, kept=scenario)
    briefing = versus.brief(game, setup, [versus.Contender(name=name) for name in "AB"])
    briefing_context(briefing)
    events = []
    for tap in 3 * ["turn", *(f"roll:{roll.key}" for roll in scenario.plays)]:
        table = GameInProgress(briefing, events)
        with suppress(RuleError):
            events += table.tap(tap, Dice(chance.random()), "table")
            events += [
                event for key in table.counters() for event in table.tap(f"count:{key}:1", Dice(1), "")
            ]
    assert str(
        ScoreForm(None, scenario.entries, "AB", versus.suggested_sheet(GameInProgress(briefing, events)))
    )
    sheet = random_sheet(scenario, chance)
    with suppress(RuleError):  # such as more markers than there are
        doubts.about_result(game, sheet, results.score(game.play, setup, sheet), "AB", setup=setup)


def wander(start, seed, steps):
    """Returns how many different missions were made and played."""
    chance = random.Random(f"{start}/{seed}")
    editor = (
        blank_editor(SCENARIO, start) if start in GAMES and start not in listings() else copy_editor(start)
    )
    made = []
    for _ in range(steps):
        editor = mended(meddled(filled(editor, {}), chance), chance) or editor
        content = built(filled(editor, {}))
        if content not in made:
            made.append(content)
            play_through(editor.game, content, chance)
            reopened = type(editor).checked(editor.game, content, "k")
            assert type(editor).checked(editor.game, reopened, "k") == reopened
    return len(made)


@pytest.mark.parametrize(
    "start", ["betrayal", "at-all-costs", "the-emperors-finest", "doomsday-device", "ien"]
)
def test_whatever_the_editor_accepts_can_be_played_and_opened_again(start, monkeypatch):
    monkeypatch.setattr("secrets.randbelow", random.Random(0).randrange)  # new rows' keys
    assert wander(start, seed=0, steps=20) > 5


def places_in(value):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in keys:
        yield value, key
        if key != "plan":  # which is never read
            yield from places_in(value[key])


def tamper(slug, seed, tries):
    """Returns how many of the files were refused."""
    chance = random.Random(f"{slug}/{seed}")
    kind, game = kind_and_game(slug)
    editor = filled(copy_editor(slug), {"map-note": "Own map"}) if seed % 2 else copy_editor(slug)
    head = {"format": FORMAT, "version": VERSION, "kind": kind.slug, "game": game.slug}
    sound = json.dumps(head | {"content": built(editor).plain()})
    refused = 0
    for _ in range(tries):
        document = json.loads(sound)
        holder, key = chance.choice(list(places_in(document)))
        holder[key] = chance.choice(VALUES)
        try:
            imported = files.read(json.dumps(document).encode(), "k")
        except RuleError as error:
            assert str(error).encode()
            refused += 1
        else:
            play_through(game, imported.content, chance)
    return refused


@pytest.mark.parametrize(("slug", "seed"), [("what-a-piece-of-junk", 0), ("skirmish", 0), ("raid", 1)])
def test_a_file_with_any_value_changed_is_refused_or_can_be_played(slug, seed):
    assert 0 < tamper(slug, seed, tries=40) < 40
