"""A briefing on paper: one sheet, no type under 8 points, and nothing clipped or overlapping."""

import pytest
import typst
from django.template.loader import render_to_string

from missions.pdf.documents import briefing_pdf
from missions.pdf.limits import check_printable
from missions.pdf.odds import odds_data
from missions.views import briefing_context
from rules import library
from rules.briefing import Line, ScoreLine, Side
from rules.games import GAMES
from rules.maps.shapes import Map, Shape
from rules.roster import Figure, Gear
from rules.values import RuleError
from tests.missions.printed import bare, faults, league_game, pages_of, retinue, solo_game

LINK = "http://localhost:8000/campaigns/abcdefghijkl/missions/12/"
FACTIONS = ("imperial-guard", "rogue-trader", "orks", "imperial-navy", "ordo-malleus", "genestealer-cult")


def printed(briefing, paper="letter"):
    """The text of each page, once the PDF is known to have no faults."""
    content = briefing_pdf(briefing, paper, LINK).content
    assert faults(content) == []
    return [page.text for page in pages_of(content)]


def missing(texts, page):
    return [text for text in texts if bare(text) not in page]


def real_game(slug, seed):
    """With a retinue of 200 points, or with two rosters."""
    game = GAMES[library.listings()[slug].game]
    faction = FACTIONS[(len(slug) + seed) % len(FACTIONS)]
    if slug not in game.play.scenarios:
        return solo_game(slug, seed, retinue(faction, 200))
    rosters = [retinue(faction, 200), retinue("tau", 200)] if game.has_lists else None
    return league_game(game.slug, slug, seed, rosters)


@pytest.mark.parametrize(("paper", "seed"), [("a4", 1), ("letter", 2)], ids=["a4", "letter"])
@pytest.mark.parametrize("slug", library.listings())
def test_every_briefing_is_one_sheet(slug, paper, seed):
    for briefing in (library.briefing(slug, 7), real_game(slug, seed)):
        front, back, *more = printed(briefing, paper)
        assert len(more) == any(side.sealed for side in briefing.sides)
        assert all("LEAVETHISPAGEFACEDOWN" in page for page in more)

        labels = [shape.label for shape in briefing.map.shapes] if briefing.map else []
        setting_up = [briefing.situation, briefing.objective, *briefing.setup, *briefing.scoring]
        assert missing([*setting_up, *labels, *briefing.rulings], front) == []
        figures = [line.figure.title for side in briefing.sides if not side.sealed for line in side.lines]
        questions = [line.text for line in briefing.score_sheet]
        assert questions
        assert missing([briefing.length, *briefing.orders.values(), *figures, *questions], back) == []
        odds = [cell for table in briefing.odds for row in table.rows for cell in row]
        assert missing([*briefing.rolls.values(), *odds], front + back) == []
        assert front.count("Continuedontheback") == back.count(",CONTINUED")


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("#text(size: 7.5pt)[Small]", "type of 7."),
        ("#scale(70%)[Shrunk]", "type of 7."),
        ("#place(dx: 180mm)[Outside]", "is clipped"),
        ("#place[Under]#place(dx: 5pt, dy: 2pt)[Over]", "overlaps"),
    ],
)
def test_the_check_finds_each_kind_of_fault(source, fault):
    (found,) = faults(typst.compile(source.encode(), ignore_system_fonts=True))
    assert fault in found


def with_side(figures):
    lines = tuple(Line(number=number, figure=figure) for number, figure in enumerate(figures, 1))
    return library.briefing("skirmish", 1).but(sides=(Side(title="Horde", lines=lines),))


def test_identical_figures_share_a_row_though_apart_and_each_has_a_box():
    zombie, priest = Figure(name="Zombie", points=77), Figure(name="Priest")
    _, back = printed(with_side([zombie] * 6 + [priest] + [zombie] * 6))
    assert back.count("Zombie") == 1
    assert "123456" + "8910111213" + "12×Zombie" in back


def test_a_big_force_runs_on_with_no_row_split_and_its_sealed_page_on_a_new_sheet():
    kit = tuple(Gear(name=f"Heavy thing {number}") for number in range(12))
    figures = [Figure(name=f"Name{number}.", gear=(*kit, Gear(name=f"End{number}."))) for number in range(45)]
    briefing = with_side(figures)
    sealed = Side(title="Sealed", sealed=True, lines=(Line(number=1, figure=Figure(name="Lurker")),))
    pages = printed(briefing.but(sides=(*briefing.sides, sealed)))
    for number in range(45):
        (page,) = [page for page in pages if f"End{number}." in page]
        assert f"Name{number}." in page
    assert ["Lurker" in page for page in pages] == [False, False, False, False, True]
    assert "Heavything" not in pages[3]


def test_a_players_words_stay_words_wherever_they_are():
    words = '#panic("x") *b* $x$ <b>&amp;</b> ] // @r'
    plan = Map(
        shapes=(Shape(kind="objective", label='</text>" font-size="1"', at=(24, 24), r=1),), note=words
    )
    briefing = with_side([Figure(name=words, stats={"W": "#x"}, gear=(Gear(name=words),))]).but(
        name=words,
        situation=words,
        objective=words,
        setup=(words,),
        scoring=(words,),
        length=words,
        orders={"Orders": words},
        rolls={words: words},
        map=plan,
        score_sheet=(ScoreLine(text=words, options=(words,)),),
    )
    front, back = printed(briefing)
    assert bare(words.upper()) in front
    assert bare(plan.shapes[0].label) in front
    # Each has the name in its footer. The front also has the caption and the shelf.
    assert (front.count(bare(words)), back.count(bare(words))) == (7, 9)


def test_long_words_many_stats_and_a_row_taller_than_a_page_are_not_clipped():
    word = "W" * 80
    stats = {f"Statistic {number}": "2D6+12" for number in range(20)}
    kit = tuple(Gear(name=f"Relic number {number}.") for number in range(500))
    briefing = with_side([Figure(name=word, stats=stats), Figure(name="Hoarder", gear=kit)])
    text = "".join(printed(briefing.but(name=word, objective=word, setup=(word,), turns=99)))
    assert missing([word, *stats], text) == []
    assert text.count("Relic") == 500


def test_a_mission_of_too_many_words_is_refused():
    briefing = library.briefing("skirmish", 1)
    check_printable(briefing.but(setup=("word " * 200,) * 20))
    with pytest.raises(RuleError, match="too big for a PDF"):
        check_printable(briefing.but(setup=("word " * 200,) * 200))


def test_the_score_sheet_asks_what_the_debrief_does():
    lines = library.briefing("a-meeting-of-corruptions", 1).score_sheet
    assert [line.options for line in lines] == [("The enemy agent", "The traitor"), tuple("123456")]
    _, back = printed(league_game("kill-team", "doomsday-device", 1))
    assert "Whofoundthedevice?AnnikaBartholomewNeitherBoth" in back


@pytest.mark.parametrize(
    ("slug", "scenery"), [("fort-apache", "1 × Key building"), ("day-of-wrath", "2 × Defence line")]
)
def test_the_shelf_has_the_scenery_that_the_mission_calls_for(slug, scenery):
    assert bare(scenery) in printed(library.briefing(slug, 1))[0]


def test_the_odds_tell_figures_of_one_name_apart_by_weapon():
    attacks, _ = library.briefing("day-of-wrath", 7).odds
    headings = [row[0] for row in attacks.rows]
    assert headings[0] == "Guard Officer"
    assert "Guardsman, Heavy Bolter (3, 5)" in headings


@pytest.mark.parametrize("seed", range(1, 8))
def test_each_grid_of_odds_says_where_the_attackers_are_however_it_is_turned(seed):
    briefing = library.briefing("day-of-wrath", seed)
    leader = briefing.sides[0].lines[0].figure.name
    for grid in odds_data(briefing.odds)["grids"] + odds_data(briefing.sealed_odds)["grids"]:
        corner = grid["heads"][0]
        we_are_down_the_side = any(row[0].startswith(leader) for row in grid["rows"])
        attackers_are_down_the_side = we_are_down_the_side == corner.startswith("You attack")
        assert corner.endswith("down the side)" if attackers_are_down_the_side else "along the top)")


def test_the_page_has_no_heading_with_nothing_under_it():
    def page(briefing):
        return render_to_string("missions/dossier.html", briefing_context(briefing))

    briefing = library.briefing("skirmish", 1)
    headings = ["<h2>Set-up</h2>", "<h2>Scoring</h2>"]
    assert all(heading in page(briefing) for heading in headings)
    assert not any(heading in page(briefing.but(setup=(), scoring=())) for heading in headings)
