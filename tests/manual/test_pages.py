"""The manual as the site serves it."""

import pytest
from django.test import Client

from manual import pages
from tests.support import Visitor, open_solo

pytestmark = pytest.mark.django_db


@pytest.fixture
def html_of(tmp_path):
    def render(markdown):
        path = tmp_path / "page.md"
        path.write_text(f"# A page\n\n{markdown}", "utf-8")
        return pages.read(path).html

    return render


@pytest.mark.parametrize(
    ("markdown", "html"),
    [
        ("[a](rosters.md#limits)", '<a href="/manual/rosters/#limits">a</a>'),
        ("[a](README.md)", '<a href="/manual/">a</a>'),
        ("[a](rulings.md#S2)", '<a href="/rulings/#S2">a</a>'),
        ("[a](#here)", '<a href="#here">a</a>'),
        ("see [the dice](../rules/dice.py).", "<p>see the dice.</p>"),
        ("## A player's `key`, again", '<h2 id="a-players-key-again">'),
        ("## Twice\n## Twice", '<h2 id="twice-1">'),
        ("<script>", "&lt;script&gt;"),
        ("|A|B|C|\n|-|-|-:|\n|1|2|3|", '<td class="num" data-column="C">3</td>'),
        ("|A|B|C|\n|-|-|-|\n|1|2|3|", '<table class="stacks">'),
        ("|A|B|\n|-|-|\n|1|2|", "<table>"),
    ],
)
def test_markdown_becomes_the_sites_own(html_of, markdown, html):
    assert html in html_of(markdown)
    assert "style=" not in html_of(markdown)


@pytest.mark.parametrize("address", ["/manual/", "/manual/start-solo/", "/manual/?q=undo"])
def test_a_visitor_reads_it_for_no_more_than_the_clubs_name(address, django_assert_max_num_queries):
    with django_assert_max_num_queries(1):
        assert Client().get(address).status_code == 200


def test_a_page_that_is_not_in_the_manual_is_not_found():
    assert Client().get("/manual/settings/").status_code == 404
    assert Client().get("/manual/rulings/")["Location"] == "/rulings/"


def test_a_picture_is_served():
    source = pages.page("start-solo").html.split('<img src="')[1].split('"')[0]
    reply = Client().get(source)
    assert (reply.status_code, reply["Content-Type"]) == (200, "image/webp")
    reply.close()


@pytest.mark.parametrize("query", ["<i>zzyzx</i>", "(.*", "undo zzyzx"])
def test_a_search_that_finds_nothing_says_so(query):
    text = Client().get("/manual/", {"q": query}).text
    assert "No section has all of those words" in text
    assert "<i>zzyzx" not in text


def test_help_leads_to_the_section_about_the_page_or_else_the_contents():
    section = "/manual/solo-campaign/#roll-an-enemy-with-the-generator"
    generator = Client().get("/generator/").text
    assert f'<a href="{section}">Help</a>' in generator
    assert f'<a class="to-manual" href="{section}">' in generator
    assert '<a href="/manual/">Help</a>' in Client().get("/accounts/login/").text


def test_help_on_a_campaigns_own_page_is_about_its_format(owner):
    text = Visitor(owner).get(open_solo(owner).campaign.get_absolute_url()).text
    assert '<a href="/manual/solo-campaign/">Help</a>' in text


def test_only_a_new_owner_is_offered_the_hosts_walk_through(owner, rival):
    owner.is_superuser = True
    owner.save()
    assert "/manual/start-hosting/" in Visitor(owner).get("/").text
    assert "/manual/start-hosting/" not in Visitor(rival).get("/").text


def test_signing_in_asks_for_a_username_as_signing_up_did():
    assert "Username or email" in Client().get("/accounts/login/").text
