"""Where the manual's files are, and the address that each has on the site."""

from functools import cache
from pathlib import Path

from django.conf import settings
from django.urls import reverse

DOCS: Path = settings.ASSETS / "docs"
CONTENTS = "README"
GLOSSARY = "glossary"
RULINGS = "rulings"  # the site has a page of its own for these


@cache
def sources() -> dict[str, Path]:
    """Each page's file, by the page's name."""
    paths = [*sorted(DOCS.glob("*.md")), *DOCS.parent.glob("CONTRIBUTING.md")]
    return {path.stem: path for path in paths}


def address_of(name: str, anchor: str = "") -> str:
    if name == CONTENTS:
        address = reverse("manual")
    elif name == RULINGS:
        address = reverse("rulings")
    else:
        address = reverse("manual-page", args=[name])
    return f"{address}#{anchor}" if anchor else address
