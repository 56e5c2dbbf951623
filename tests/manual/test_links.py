"""Every link to the manual, and every link and picture in it, leads somewhere."""

import re
from urllib.parse import urlsplit

import pytest

from manual import pages
from manual.files import CONTENTS, DOCS, RULINGS, address_of, sources
from manual.help import EXPLAINS, FORMAT_PAGES, TOPICS
from rules import rulings
from tests.processes import ROOT
from tests.site import world

FILES = [ROOT / "README.md", *sources().values()]


def targets(path):
    """Of its links and pictures, those that stay within the project."""
    found = []
    for token in pages.parser().parse(path.read_text("utf-8")):
        for child in token.children or ():
            found += [child.attrs[name] for name in ("href", "src") if name in child.attrs]
    return [target for target in found if not urlsplit(target).scheme]


def leads_somewhere(origin, target):
    name, _, anchor = target.partition("#")
    path = origin.parent / name if name else origin
    if not path.exists() or not anchor:
        return path.exists()
    if path.stem == RULINGS and anchor in rulings.by_id():  # on the site, each ruling has an anchor
        return True
    return anchor in {section.anchor for section in pages.read(path).sections}


def is_in_the_manual(topic):
    name, _, anchor = topic.partition("#")
    return name in sources() and anchor in {"", *(section.anchor for section in pages.page(name).sections)}


@pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(ROOT)))
def test_every_link_and_picture_leads_to_a_file_and_heading(path):
    assert [target for target in targets(path) if not leads_somewhere(path, target)] == []


def test_no_picture_is_unused():
    used = {(path.parent / target).resolve() for path in FILES for target in targets(path)}
    assert set((DOCS / "images").iterdir()) - used == set()


def test_the_contents_list_every_page():
    listed = {link.address for section in pages.page(CONTENTS).sections for link in section.links}
    assert {name for name in sources() if address_of(name) not in listed} == {CONTENTS}


def test_every_help_link_leads_to_a_heading():
    templates = [*ROOT.glob("templates/**/*.html"), *ROOT.glob("formats/**/*.html")]
    named = [topic for path in templates for topic in re.findall(r'{% help "(.+?)"', path.read_text("utf-8"))]
    assert named
    topics = [*EXPLAINS, *FORMAT_PAGES.values(), *named]
    assert [topic for topic in topics if not is_in_the_manual(topic)] == []


def test_help_is_for_routes_that_exist_and_each_has_one_topic():
    assert set(TOPICS) - {name for name, _ in world.routes()} == set()
    assert len(TOPICS) == sum(len(routes.split()) for routes in EXPLAINS.values())
