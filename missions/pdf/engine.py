"""Running typst. Fonts are loaded once, and the system's only if some text needs them."""

import json
from concurrent.futures import ThreadPoolExecutor
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from typst import Fonts

PAPERS = {"a4": "a4", "letter": "us-letter"}
FOOTER = "Outrider, an unofficial fan tool"
PROBE = b'#set text(font: "Libertinus Serif")\n#sys.inputs.text'
# typst keeps the workings of its last compiles, up to 35 MB each, and has no switch for that. Blank compiles
# push them out, and a single thread reuses the same memory for every document.
REMEMBERED = 11
_press = ThreadPoolExecutor(1, "outrider-typst")


class Pdf(NamedTuple):
    content: bytes
    warning: str = ""


@cache
def _fonts(system: bool) -> "Fonts":
    from typst import Fonts

    return Fonts(include_system_fonts=system)


@cache
def _template() -> bytes:
    return files("missions.pdf").joinpath("dossier.typ").read_bytes()


@lru_cache(maxsize=4096)
def _serves(text: str, system: bool) -> bool:
    """PDF/A forbids a missing glyph, so asking for it tells whether the fonts have them all."""
    import typst

    try:
        typst.Compiler(font_paths=_fonts(system)).compile(
            PROBE, sys_inputs={"text": text}, pdf_standards="a-2b", timestamp=0
        )
    except typst.TypstError:
        return False
    return True


def typeset(
    kind: str, title: str, body: dict[str, Any], paper: str = "a4", photos: Path | None = None
) -> Pdf:
    text = json.dumps([title, body], ensure_ascii=False)
    unusual = "".join(sorted(ch for ch in set(text) if ch > "\u017f" and ch.isprintable()))
    system, warning = not _serves(unusual, False), ""
    if system and not _serves(unusual, True):
        missing = [f"U+{ord(ch):04X}" for ch in unusual[:100] if not _serves(ch, True)]
        warning = f"No font on this computer has some of these letters ({', '.join(missing[:3])}), so they print as boxes."
    data = {
        "kind": kind,
        "title": title[:70],
        "paper": PAPERS[paper],
        "footer": warning or FOOTER,
        "body": body,
    }
    return Pdf(_press.submit(_compile, json.dumps(data), photos, system).result(), warning)


def _compile(data: str, photos: Path | None, system: bool) -> bytes:
    import typst

    compiler = typst.Compiler(root=photos or Path(__file__).parent, font_paths=_fonts(system))
    try:
        content = compiler.compile(_template(), sys_inputs={"data": data}, pdf_tags=False)
    finally:
        for _ in range(REMEMBERED):
            compiler.compile(b"", format="svg")
    assert isinstance(content, bytes)
    return content
