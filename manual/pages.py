"""Turns a Markdown file of the manual into a page. Each is read once in a process."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import urlsplit

from django.templatetags.static import static
from django.utils.safestring import SafeString, mark_safe

from manual.files import address_of, sources

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

PICTURE_DENSITY = 1.5  # a picture's pixels to each of the page's
MOST_COLUMNS_ON_A_PHONE = 2


class Link(NamedTuple):
    words: str
    address: str


class Section(NamedTuple):
    heading: str
    level: int
    anchor: str
    text: str
    links: list[Link]
    rows: list[list[str]]  # of its tables, without their headings


class Page(NamedTuple):
    name: str
    sections: list[Section]  # the first is the title's
    html: SafeString

    @property
    def title(self) -> str:
        return self.sections[0].heading

    @property
    def outline(self) -> list[Section]:
        return [section for section in self.sections if section.level == 2]


@cache
def parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("js-default")  # this preset has tables, and escapes HTML


@cache
def page(name: str) -> Page:
    return read(sources()[name])


def read(path: Path) -> Page:
    tokens = parser().parse(path.read_text("utf-8"))
    _name_headings(tokens)
    _label_tables(tokens)
    for token in tokens:
        _point_at_the_site(token.children or [], path.parent)
    html = parser().renderer.render(tokens, parser().options, {})
    # A keyboard can scroll only what it can reach.
    html = html.replace("<table", '<div class="scroll" tabindex="0"><table')
    html = html.replace("</table>", "</table></div>")
    html = re.sub(r'<img src="([^"]+)"[^>]*>', r'<a class="picture" href="\1">\g<0></a>', html)
    return Page(path.stem, _sections(tokens), mark_safe(html))


def _words(tokens: list["Token"]) -> str:
    """Without their markup or pictures."""
    words = ""
    for token in tokens:
        if token.type in ("text", "code_inline"):
            words += token.content
        elif token.type == "softbreak":
            words += " "
    return words


def _name_headings(tokens: list["Token"]) -> None:
    """As GitHub does, so that one link works there and here."""
    seen: Counter[str] = Counter()
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            heading = _words(tokens[index + 1].children or [])
            anchor = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            token.attrSet("id", f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
            seen[anchor] += 1


def _label_tables(tokens: list["Token"]) -> None:
    """A phone shows a wide table as a list, in which each cell needs its column's heading."""
    headings: list[str] = []
    column = 0
    for index, token in enumerate(tokens):
        if token.attrs.pop("style", "") == "text-align:right":  # the content policy forbids a style
            token.attrSet("class", "num")
        if token.type == "table_open":
            table = token
            headings = []
        elif token.type == "tr_open":
            column = 0
        elif token.type == "th_open":
            headings.append(_words(tokens[index + 1].children or []))
            if not headings[-1]:
                token.tag = tokens[index + 2].tag = "td"  # a screen reader would announce an empty heading
            if len(headings) > MOST_COLUMNS_ON_A_PHONE:
                table.attrSet("class", "stacks")
        elif token.type == "td_open":
            token.attrSet("data-column", headings[column])
            column += 1


def _point_at_the_site(tokens: list["Token"], folder: Path) -> None:
    for index, token in enumerate(tokens):
        if token.type == "image":
            _place_picture(token, folder / str(token.attrs["src"]))
        elif token.type == "link_open":
            if address := _site_address(str(token.attrs["href"])):
                token.attrSet("href", address)
            else:
                token.hidden = tokens[_end_of_link(tokens, index)].hidden = True


def _end_of_link(tokens: list["Token"], start: int) -> int:
    return next(index for index in range(start, len(tokens)) if tokens[index].type == "link_close")


def _site_address(target: str) -> str:
    """Empty for a file of the source code, which the site does not serve."""
    parts = urlsplit(target)
    if parts.scheme or not parts.path:
        return target
    path = Path(parts.path)
    if path.suffix == ".md" and path.stem in sources():
        return address_of(path.stem, parts.fragment)
    return ""


def _place_picture(token: "Token", path: Path) -> None:
    """Its size is given, or a link to a heading would land before the pictures above had pushed it down."""
    from PIL import Image

    token.attrSet("src", static(f"manual/{path.name}"))
    token.attrSet("loading", "lazy")
    if path.is_file():
        with Image.open(path) as picture:
            token.attrSet("width", round(picture.width / PICTURE_DENSITY))
            token.attrSet("height", round(picture.height / PICTURE_DENSITY))


def _sections(tokens: list["Token"]) -> list[Section]:
    starts = [index for index, token in enumerate(tokens) if token.type == "heading_open"]
    ends = [*starts[1:], len(tokens)]
    return [_section(tokens[start:end]) for start, end in zip(starts, ends, strict=True)]


def _section(tokens: list["Token"]) -> Section:
    opening, heading, *body = tokens
    passages = []
    links = []
    rows = []
    cells: list[str] | None = None  # of the table's row in hand
    for token in body:
        links += _links(token.children or [])
        if token.type == "fence":
            passages.append(token.content)
        elif token.type == "tr_open":
            cells = []
        elif token.type == "inline" and cells is not None:
            cells.append(_words(token.children or []))
        elif token.type == "inline":
            passages.append(_words(token.children or []))
        elif token.type == "tr_close" and cells is not None:
            rows.append(cells)
            passages.append(_as_sentence(cells))
            cells = None
        elif token.type == "thead_close":  # that row was only headings
            rows.pop()
            passages.pop()
    return Section(
        heading=_words(heading.children or []),
        level=int(opening.tag.removeprefix("h")),
        anchor=str(opening.attrs["id"]),
        text=" ".join(passages),
        links=links,
        rows=rows,
    )


def _as_sentence(cells: list[str]) -> str:
    first, *rest = cells
    return f"{first}: {'; '.join(cell for cell in rest if cell)}."


def _links(tokens: list["Token"]) -> list[Link]:
    return [
        Link(_words(tokens[index : _end_of_link(tokens, index)]), str(token.attrs["href"]))
        for index, token in enumerate(tokens)
        if token.type == "link_open" and not token.hidden
    ]
