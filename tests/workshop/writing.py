"""Works for tests, made as the editor makes them."""

from rules.games import GAMES
from rules.ien.solo.catalogue import missions
from rules.library import listings
from ui.keys import new_key
from workshop import services
from workshop.content import SCENARIO, SOLO_MISSION
from workshop.kinds import KINDS

NAMED = {"name": "The Silent Relay", "objective": "Hold the mast."}


def kind_and_game(slug):
    return KINDS[SOLO_MISSION if slug in missions() else SCENARIO], GAMES[listings()[slug].game]


def copy_editor(slug):
    kind, game = kind_and_game(slug)
    return kind.editor.holding(game, kind.copy_of(game, slug))


def blank_editor(kind=SOLO_MISSION, game="ien"):
    return filled(KINDS[kind].editor.holding(GAMES[game], KINDS[kind].blank(GAMES[game])), NAMED)


def filled(editor, answers):
    """The editor as it is when it is posted with these boxes changed."""
    editor.draft.write(answers)
    return type(editor)(editor.game, editor.draft.data)


def with_row(editor, name, /, **answers):
    """Returns the editor, and the new row's key."""
    editor.press(f"add {name}")
    prefix = editor.touched
    return filled(editor, {f"{prefix}-{box}": answer for box, answer in answers.items()}), prefix.split("-")[
        1
    ]


def built(editor, key="k"):
    content = editor.content(key)
    assert content, list(editor.problems())
    return content


def write(player, editor):
    key = new_key()
    kind = next(kind for kind in KINDS.values() if kind.editor is type(editor))
    return services.create(player, key, kind, editor.game.slug, built(editor, key))


def write_copy(player, slug, **answers):
    return write(player, filled(copy_editor(slug), answers))


def rewrite(work, answers):
    editor = KINDS[work.kind].editor.holding(GAMES[work.game], work.value)
    return services.save(work.owner, work.key, built(filled(editor, answers), work.key), work.version)


def as_posted(editor, **more):
    return dict(editor.draft.data.lists()) | more
