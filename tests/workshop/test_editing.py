"""The editor's page, as a browser with no script uses it."""

import re
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders
from django.urls import reverse
from pytest_django.asserts import assertHTMLEqual

from rules.ien.solo.catalogue import missions
from tests.support import Visitor, url, words
from tests.workshop.tables import copied_table
from tests.workshop.writing import as_posted, blank_editor, built, copy_editor, filled, with_row, write
from ui.templatetags.quick_fields import drawn
from workshop import services
from workshop.content import SCENARIO
from workshop.kinds import KINDS
from workshop.models import Work

NEW = "/workshop/new/solo-mission/ien/"


def test_a_double_tap_makes_one_mission_and_one_version(me):
    for _ in range(2):
        page = me.send(NEW, **as_posted(blank_editor(), do="save", nonce="n"))
    work = Work.objects.get()
    assert "Saved The Silent Relay, as version 1." in words(page)
    for _ in range(2):
        page = me.send(url("work-edit", work), **as_posted(blank_editor(), do="save", turns=5, version=1))
    assert "as version 2." in words(page)
    assert "5 turns" in words(page)


def test_a_second_tab_overwrites_nothing_and_loses_nothing(me, owner):
    work = write(owner, blank_editor())
    me.send(url("work-edit", work), **as_posted(blank_editor(), do="save", name="First tab", version=1))
    late = as_posted(blank_editor(), name="Second tab", version=1, nonce="n")
    page = me.send(url("work-edit", work), **late, do="save")
    assert "has been saved as version 2" in words(page)
    assert 'value="Second tab"' in page.text
    assert Work.objects.get().name == "First tab"

    me.send(url("work-edit", work), **late, do="apart")
    assert sorted(Work.objects.values_list("name", "version")) == [("First tab", 2), ("Second tab", 1)]
    me.send(url("work-edit", work), **late, replace=2)
    assert Work.objects.values_list("name", "version").get(pk=work.pk) == ("Second tab", 3)


def test_rows_are_added_moved_removed_and_put_back_with_their_text(me):
    def pressed(editor, button):
        page = me.send(NEW, **as_posted(editor, do=button))
        assert not any(page.context["editor"].problems())
        return page.context["editor"]

    def texts(editor):
        return [row.title for row in editor.rows("questions")]

    editor = pressed(blank_editor(), "add questions")
    key = editor.rows("questions")[1].key
    editor = pressed(filled(editor, {f"questions-{key}-text": "Who ran?"}), f"up questions {key}")
    assert texts(editor) == ["Who ran?", "Did you achieve the objective?"]
    editor = pressed(editor, "remove questions q1")
    assert texts(editor) == ["Who ran?"]
    assert "You have removed that one." in words(me.send(NEW, **as_posted(editor, do="save")))
    assert texts(pressed(editor, "restore questions q1")) == ["Who ran?", "Did you achieve the objective?"]
    assert not Work.objects.exists()


def test_an_error_keeps_what_was_typed_and_opens_its_section(me):
    editor = filled(blank_editor(), {"forces-f1-points": 5000, "situation": "A long night."})
    page = me.send(NEW, **as_posted(editor, do="save"))
    assert "Force “The enemy”, Points: Give a whole number from 1 to 1,000." in words(page)
    assert "A long night.</textarea>" in page.text
    assert [shown.section.title for shown in page.context["editor"].shown() if shown.is_open] == ["Forces"]


@pytest.mark.parametrize(
    ("answers", "problem"),
    [
        ({"phase": "endgame"}, "An Endgame needs the Chief Agent."),
        ({"forces-f1-kind": "hidden"}, "Add a roll that brings it on"),
        ({"forces-f1-friendly": True}, "Add a force that is not on your side."),
        ({"outcomes-o1-is_1": "perhaps"}, "That question is answered yes or no."),
        ({"outcomes-o2-if_1": "q1"}, "The last outcome is for when no other fits"),
        ({"outcomes-o1-per": "q1"}, "Choose a question that is answered with a number"),
        ({"setup": tuple("abcdefghijklmnopq")}, "That is 17 lines, and there is room for 16."),
    ],
)
def test_a_refusal_names_the_fix(answers, problem):
    editor = filled(blank_editor(), answers)
    assert editor.content("k") is None
    assert problem in " ".join(editor.problems())


def test_a_list_stops_growing_at_its_limit():
    editor = blank_editor()
    for _ in range(6):
        editor.press("add forces")
    assert len(editor.rows("forces")) == 4


def test_a_workshop_has_a_limit(me, owner, monkeypatch):
    monkeypatch.setattr(services, "MOST_WORKS", 1)
    write(owner, blank_editor())
    assert "Delete one first." in words(me.send(NEW, **as_posted(blank_editor(), do="save", nonce="n")))


def test_the_preview_follows_the_draft_and_stores_nothing(me):
    draft = as_posted(blank_editor(), do="preview", name="", objective="Burn the granary.")
    preview = words(me.post(NEW, draft, headers={"HX-Request": "true"}))
    assert "Your mission" in preview
    assert "Burn the granary." in preview
    assert "Did you achieve the objective? If so, you gain 2 VP." in preview
    assert not Work.objects.exists()


def test_a_lists_button_gets_every_list_back_and_nothing_else(me):
    page = me.post(NEW, as_posted(blank_editor(), do="add questions"), headers={"HX-Request": "true"}).text
    assert set(re.findall(r'id="list-(\w+)"', page)) == {rows.name for rows in blank_editor().lists}
    assert "New question" in page
    assert 'name="objective"' not in page


@pytest.mark.parametrize("slug", ["raid", "insisto-rector", "A"])
def test_fields_drawn_in_python_are_those_that_django_would_draw(slug):
    editor = copied_table(slug) if slug == "A" else copy_editor(slug)
    editor = filled(
        editor, {"situation": "</textarea>", "forces-enemy-label": '"<b>', "rows-r1-weapons": ['"<b>']}
    )
    for part in (editor.head, *(part for rows in editor.lists for part in editor.rows(rows.name))):
        for field in part:
            assertHTMLEqual(drawn(field), field.as_field_group())


def test_a_mission_whose_game_has_gone_is_not_found(me, owner):
    work = write(owner, blank_editor())
    Work.objects.update(game="gone")
    assert me.get(url("work-edit", work)).status_code == 404


def test_every_kind_that_a_row_shows_boxes_for_is_in_the_stylesheet():
    styled = re.findall(r"\[data-for~=([\w-]+)\]", Path(finders.find("workshop.css")).read_text())
    forms = [rows.form for kind in KINDS.values() for rows in kind.editor.lists]
    assert {kind for form in forms for kinds in form.only_for.values() for kind in kinds.split()} <= set(
        styled
    )


def test_copy_and_edit_opens_the_original_and_credits_it(me):
    for slug in ("raid", "ambushed"):
        link = re.search(r'href="(/workshop/new/[^"]+)"', me.get(reverse("mission", args=[slug])).text)[1]
        page = me.get(link)
        assert page.context["editor"].draft.data == copy_editor(slug).draft.data
    assert "Based on Ambushed!" in words(page)


def test_a_copy_says_what_scoring_by_points_drops(me):
    new = "/workshop/new/scenario/kill-team/"
    assert "It also drops the draw at two supports" in me.text(f"{new}?from=raid")
    assert "own numbers" not in me.text(new)


def test_a_solo_copys_briefing_does_not_keep_words_that_its_outcomes_belie():
    def scoring(answers):
        return built(filled(copy_editor("ambushed"), answers)).solo_mission.scoring

    assert scoring({"outcomes-o1-text": "Reworded."}) == missions()["ambushed"].scoring
    assert "you gain 17 VP" in scoring({"outcomes-o1-vp": 17})[0]
    assert scoring({"outcomes-o1-vp": 17, "scoring": "My own words."}) == ("My own words.",)


def test_users_text_stays_text_on_every_page(me, owner):
    nasty = "<script>x</script>"
    editor = filled(
        blank_editor(SCENARIO, "kill-team"), {"name": nasty, "entries-q1-label": nasty, "setup": nasty}
    )
    editor, _ = with_row(editor, "figures", name=nasty, gear=nasty)
    work = write(owner, editor)
    services.set_in_library(work, True)
    for address in (
        url("work", work),
        url("work-edit", work),
        url("work-sharing", work),
        "/workshop/",
        "/missions/",
    ):
        page = me.get(address).text
        assert nasty not in page
        assert "&lt;script&gt;x" in page
    assert Visitor().get(url("work-pdf", work, "a4")).getvalue().startswith(b"%PDF")


def test_the_map_and_the_preview_wait_until_they_are_asked_for(me):
    opened = me.get(f"{NEW}?from=ambushed").text
    assert (
        "<svg"
        not in opened.partition('id="editor"')[2].replace('<svg class="icon"', "").partition("</main>")[0]
    )
    assert '<input type="hidden" name="map-p1-kind"' in opened
    page = me.send(NEW, **as_posted(copy_editor("ambushed"), **{"map-redraw": "1"}))
    assert "Add a piece" in words(page)
    assert [shown.section.title for shown in page.context["editor"].shown() if shown.is_open] == ["Map"]


def test_one_save_names_a_bad_answer_along_with_faults_elsewhere():
    wrong = {"outcomes-o1-is_1": "yep", "map-width": 3}
    for more, problem in (({"turns": 99}, "Turn limit"), ({"phase": "endgame"}, "needs the Chief Agent")):
        editor = filled(blank_editor(), wrong | more)
        assert editor.content("k") is None
        problems = " ".join(editor.problems())
        assert all(text in problems for text in ("answered yes or no", "on the map", problem))


def test_the_preview_does_without_what_is_at_fault(me):
    draft = as_posted(filled(blank_editor(), {"turns": 99, "map-width": 3}), do="preview")
    preview = words(me.post(NEW, draft, headers={"HX-Request": "true"}))
    assert "Turn limit: Give a whole number" in preview
    assert "Hold the mast." in preview


def test_outcomes_are_put_in_sentences():
    editor, relics = with_row(blank_editor(), "questions", text="How many relics?", kind="count")
    editor, _ = with_row(editor, "outcomes", text="Some.", if_1=relics, is_1="2+", vp=1)
    editor, _ = with_row(editor, "outcomes", text="None.", if_1=relics, is_1="0", vp=-1, forfeit=20)
    assert built(filled(editor, {"outcomes-o1-per": relics})).solo_mission.scoring == (
        "Did you achieve the objective? If so, you gain 2 VP. How many relics? Gain 1 more VP for each.",
        "Failing that: How many relics? If 2 or more, you gain 1 VP.",
        "Or if none, you lose 1 VP and you give up 20 points of figures.",
        "Otherwise, you gain no VP.",
    )
    routs = built(blank_editor(SCENARIO, "kill-team")).scenario.scoring[1]
    assert routs == "Did a team rout? That player loses outright."
