"""Running typst. Fonts are loaded once, and the system's only if some text needs them."""

import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from zlib import crc32

if TYPE_CHECKING:
    from typst import Fonts

Json = dict[str, Any]  # as a template reads it

TEMPLATES = Path(__file__).parent / "typst"
PAPERS = {"a4": "a4", "letter": "us-letter"}  # our names for them, and typst's
POSTER_PAPERS = PAPERS | {"a3": "a3"}
FOOTER = "Outrider, an unofficial fan tool"
MISSING_LETTERS = "A box stands for a letter or emoji that the site cannot print"
LONGEST_TITLE = 70  # it shares a line with the footer
# A run of Latin, Greek or Cyrillic that may be wider than a column. Other scripts must not be cut anywhere.
LONG_WORD = "[!-,.-~¡-ԯ]{17,}"
NOT_WORDS = {"svg", "qr", "portrait", "photos", "banner"}  # keys of a body

PROBE = b'#set text(font: "Libertinus Serif")\n#sys.inputs.text'
LAST_USUAL_LETTER = "\u017f"  # the end of Latin Extended-A; no font is tested for letters up to here
MOST_LETTERS_PROBED = 100  # one by one, which costs a compile each
MOST_LETTERS_NAMED = 3

# typst keeps the workings of its last compiles, up to 35 MB each, and has no switch for that. Blank compiles
# push them out, and a single thread reuses the same memory for every document.
COMPILES_REMEMBERED = 11
_typst_thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="outrider-typst")

# Both players of a game, or a whole room, ask for the same briefing. It is known by everything that is printed on it.
PDFS_REMEMBERED = 48
LONGEST_REMEMBERED = 100_000  # characters of data


class Pdf(NamedTuple):
    content: bytes
    warning: str = ""


def typeset(kind: str | Path, title: str, body: Json, paper: str = "a4", photos: Path | None = None) -> Pdf:
    """`kind` names the template that sets `body`, or is the file of an app's own, which may import "/page.typ".

    `photos` is a scratch folder with the pictures that it names.
    """
    letters = _unusual_letters(json.dumps([title, body], ensure_ascii=False))
    system_fonts = not _can_print(letters, system_fonts=False)
    warning = ""
    if system_fonts and not _can_print(letters, system_fonts=True):
        warning = _missing_letters_warning(letters)
    data = {
        "title": title[:LONGEST_TITLE],
        "paper": POSTER_PAPERS[paper],
        "footer": MISSING_LETTERS if warning else FOOTER,
        "long_word": LONG_WORD,
        "long_words": _has_long_words(body),
        "body": body,
    }
    text = json.dumps(data)
    is_repeatable = photos is None and len(text) <= LONGEST_REMEMBERED
    compile = _remembered_compile if is_repeatable else _compile
    job = _typst_thread.submit(compile, kind, text, photos, system_fonts)
    return Pdf(job.result(), warning)


def seal_of(title: str) -> int:
    """The number from which a title's ornament is drawn."""
    return crc32(title.encode(errors="replace"))


def _has_long_words(value: object) -> bool:
    """Looking for them slows typst down, so it only does so if there are some."""
    if isinstance(value, str):
        return re.search(LONG_WORD, value) is not None
    if isinstance(value, dict):
        return any(_has_long_words(item) for key, item in value.items() if key not in NOT_WORDS)
    return isinstance(value, list | tuple) and any(map(_has_long_words, value))


def _unusual_letters(text: str) -> str:
    """Each once and in order, so that `_can_print` has often been asked the same before."""
    unusual = [letter for letter in set(text) if letter > LAST_USUAL_LETTER and letter.isprintable()]
    return "".join(sorted(unusual))


def _missing_letters_warning(letters: str) -> str:
    probed = letters[:MOST_LETTERS_PROBED]
    missing = [letter for letter in probed if not _can_print(letter, system_fonts=True)]
    codes = ", ".join(f"U+{ord(letter):04X}" for letter in missing[:MOST_LETTERS_NAMED])
    return f"No font on the site's computer has some of these letters ({codes}), so they print as boxes."


@lru_cache(maxsize=4096)
def _can_print(text: str, *, system_fonts: bool) -> bool:
    """PDF/A forbids a missing glyph, so asking for it tells whether the fonts have them all."""
    import typst

    try:
        compiler = typst.Compiler(font_paths=_fonts(system_fonts))
        compiler.compile(PROBE, sys_inputs={"text": text}, pdf_standards="a-2b", timestamp=0)
    except typst.TypstError:
        return False
    return True


@cache
def _fonts(system_fonts: bool) -> "Fonts":
    from typst import Fonts

    return Fonts(include_system_fonts=system_fonts)


def _compile(kind: str | Path, data: str, photos: Path | None, system_fonts: bool) -> bytes:
    import typst

    # typst reads from one folder only, so the templates join the photos.
    folder = Path(shutil.copytree(TEMPLATES, photos, dirs_exist_ok=True)) if photos else TEMPLATES
    compiler = typst.Compiler(root=folder, font_paths=_fonts(system_fonts))
    template: Any = kind.read_bytes() if isinstance(kind, Path) else folder / f"{kind}.typ"
    try:
        content = compiler.compile(template, sys_inputs={"data": data}, pdf_tags=False)
    finally:
        for _ in range(COMPILES_REMEMBERED):
            compiler.compile(b"", format="svg")
    assert isinstance(content, bytes)
    return content


_remembered_compile = lru_cache(maxsize=PDFS_REMEMBERED)(_compile)
