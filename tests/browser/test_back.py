"""Back, and sending a form again, makes nothing twice."""

import pytest

from campaigns.models import Campaign, Report
from missions.models import Mission
from outlets.files.document import export
from rosters.models import Roster
from tests.support import open_league, url


def send(page):
    with page.expect_navigation():
        page.locator("main form:not(.factions) button.primary").last.click()


def send_twice(page, fill):
    fill()
    address = page.url
    send(page)
    assert "sent=" not in page.url, page.locator("main").inner_text()
    page.go_back()
    assert page.url == address
    fill()
    send(page)


def fill_in(page):
    for box in page.locator("main input[name=name], main input[name=title]").all():
        box.fill("Twice")
    for name in ("game", "roster", "faction"):
        for option in page.locator(f"main input[type=radio][name={name}]").all()[:1]:
            option.check()
    for box in page.locator("main textarea[name=text]").all():
        box.fill("Figure,Count,Points\nTrooper,3,10")


@pytest.mark.parametrize("scripts", [True, False])
def test_back_makes_nothing_twice(browse, owner, tmp_path, scripts):
    page = browse(owner, java_script_enabled=scripts, service_workers="allow")
    page.goto("/")  # the first page sets a cookie, and so Back would fetch that page afresh
    league = open_league(owner, 2)
    for address, model in [
        ("/new/league/", Campaign),
        ("/new/no-rest/", Campaign),
        ("/new/solo/", Campaign),
        ("/rosters/new/kill-team/", Roster),
        ("/rosters/new/ien/", Roster),
        ("/rosters/new/kill-team/import/", Roster),
        ("/games/new/kill-team/", Mission),
        (url("report-new", league.campaign), Report),
    ]:
        before = model.objects.count()
        assert page.goto(address).ok, address
        send_twice(page, lambda: fill_in(page))
        assert model.objects.count() == before + 1, address

    file = tmp_path / "league.json"
    file.write_bytes(export(league))
    page.goto("/new/import/")
    send_twice(page, lambda: page.get_by_label("Campaign file").set_input_files(file))
    assert Campaign.objects.filter(name__startswith=league.campaign.name).count() == 2


def test_other_answers_or_a_fresh_form_make_another(browse, owner):
    page = browse(owner, service_workers="allow")
    page.goto("/")
    page.goto("/new/league/")
    fill_in(page)
    send(page)
    page.go_back()
    assert page.get_by_label("Name", exact=True).input_value() == "Twice"
    page.get_by_label("Name", exact=True).fill("Another")
    send(page)
    page.goto("/new/league/")
    fill_in(page)
    send(page)
    assert sorted(Campaign.objects.values_list("name", flat=True)) == ["Another", "Twice", "Twice"]
