"""CONTRIBUTING.md quotes the code as it is."""

import re

from tests.processes import ROOT

TEXT = (ROOT / "CONTRIBUTING.md").read_text("utf-8")
FILE = r"[\w/]+\.(?:py|html)"


def test_every_file_that_it_names_exists():
    names = re.findall(rf"\w+/{FILE}", TEXT)
    assert names
    assert [name for name in names if not (ROOT / name).is_file()] == []


def test_the_test_that_it_runs_exists():
    name, test = re.search(rf"({FILE})::(\w+)", TEXT).groups()
    assert f"def {test}(" in (ROOT / name).read_text("utf-8")


def test_every_quotation_is_in_the_file_named_last_before_it():
    quotations = list(re.finditer(r"```(?:python|html)\n(.+?)```", TEXT, re.DOTALL))
    assert quotations
    for quotation in quotations:
        name = re.findall(rf"`({FILE})`", TEXT[: quotation.start()])[-1]
        source = (ROOT / name).read_text("utf-8")
        lines = [line.strip() for line in quotation[1].splitlines()]
        assert [line for line in lines if line != "..." and line not in source] == [], name
