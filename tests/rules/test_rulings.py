from rules import rulings
from rules.ien.solo.catalogue import missions
from tests.processes import ROOT


def test_the_docs_page_is_the_sites_list():
    assert (ROOT / "docs/rulings.md").read_text("utf-8") == rulings.as_markdown(), (
        "run scripts/write_rulings.py"
    )


def test_missions_cite_rulings_that_exist():
    assert {name for mission in missions().values() for name in mission.rulings} <= rulings.by_id().keys()
