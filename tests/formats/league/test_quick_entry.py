"""The desk's boxes, which are drawn without Django's templates."""

from pytest_django.asserts import assertInHTML

from formats.league.templatetags.quick_entry import result_boxes
from missions.sheets import DirectForm
from rules.games import GAMES


def form_for(data):
    return DirectForm(data, GAMES["legion-recon"].play, ["<i>Al", "Bo"], initial={}, prefix="g1")


def test_empty_boxes_are_as_django_would_draw_them():
    form = form_for(None)
    html = result_boxes(form)
    assert "<i>" not in html
    for field in form:
        drawn_by_django = str(field).replace(" selected", "")  # a browser selects the first option anyway
        assertInHTML(drawn_by_django, html, count=1)


def test_a_wrong_number_is_kept_and_explained():
    html = result_boxes(form_for({"g1-vp_0": "-1"}))
    assert 'value="-1"' in html
    assert "greater than or equal to 0" in html
