"""Making a member's words safe to show."""

from functools import cache, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

from django.utils.safestring import SafeString, mark_safe

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

MARKUP_ALLOWANCE = 4  # how many times longer than its words a text may be


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    parser = MarkdownIt("js-default", {"breaks": True})  # this preset escapes HTML
    return parser.disable(["image", "table"])


@lru_cache(maxsize=256)
def markdown(text: str, heading: str = "h4") -> SafeString:
    """Every heading becomes `heading`. The usual one is below a report's own title."""
    parser = _parser()
    tokens = parser.parse(text)
    for token in tokens:
        if token.type.startswith("heading"):
            token.tag = heading
        for child in token.children or ():
            if child.type == "link_open":
                child.attrSet("rel", "nofollow noreferrer")
    html = parser.renderer.render(tokens, parser.options, {})
    return mark_safe(str(html))


@lru_cache(maxsize=256)
def opening_words(text: str, most: int) -> str:
    """How some Markdown begins, as one line of plain text that ends with a whole word. It stops at a heading."""
    if not text:
        return ""
    pieces: list[str] = []
    for before, token in pairwise(_parser().parse(text[: most * MARKUP_ALLOWANCE])):
        if before.type == "heading_open" and pieces:
            break
        if before.type == "paragraph_open":
            for child in token.children or ():
                pieces.append(" " if child.type.endswith("break") else child.content)
            pieces.append(" ")
    words = " ".join("".join(pieces).split())
    return words if len(words) <= most else words[:most].rsplit(" ", 1)[0].rstrip(".,;:") + "…"
