"""Rulings V2 to V7, as plain values."""

import pytest

from rules.dice import Dice
from rules.experience.careers import Career, Occasion, Result, Totals, condition_of
from rules.experience.figures import Condition, living, on_the_table, open_choices, with_conditions
from rules.experience.stats import parse_steps, stepped
from rules.experience.tables import TOTALS, Effect, Row, StatChange, Table, ours
from rules.games import GAMES
from rules.roster import Figure, Roster, Trait, Unit
from rules.values import RuleError

KILL_TEAM = ours(GAMES["kill-team"])
FIRST = Occasion(key="round/1/table/1", label="Round 1")


@pytest.mark.parametrize(
    ("game", "stat", "written", "steps", "expected"),
    [
        ("kill-team", "BS", "4", 1, "5"),
        ("kill-team", "BS", "4", -1, "3"),
        ("kill-team", "BS", "0", 1, "0"),
        ("kill-team", "Ld", "10", 1, "10"),
        ("kill-team", "T", "1", -1, "1"),
        ("kill-team", "T", "4(5)", 1, "5(5)"),
        ("kill-team", "Sv", "4+/5++", 1, "3+/5++"),
        ("kill-team", "Sv", "-", 1, "-"),
        ("scout-team", "BS", "3+", 1, "2+"),
        ("scout-team", "BS", "2+", 1, "2+"),
        ("scout-team", "WS", "5+", -3, "6+"),
        ("scout-team", "M", '6"', 1, '7"'),
        ("scout-team", "A", "2D6", 1, "2D6"),
        ("scout-team", "A", "1-3", 1, "1-3"),
        ("scout-team", "W", "24", 1, "24"),
        ("scout-team", "W", "24", -1, "23"),
        ("ien", "Grit", "4+", 1, "3+"),
        ("ien", "Armour", "9+", 1, "10+"),
        ("ien", "FV", "+0", -1, "−1"),
        ("ien", "Speed", "−1", 1, "+0"),
        ("legion-recon", "Courage", "-", 1, "-"),
        ("legion-recon", "Speed", "2", 1, "3"),
        ("conkers", "Nerve", "4+", 1, "3+"),
        ("conkers", "Size", "4", 1, "5"),
    ],
)
def test_better_and_worse(game, stat, written, steps, expected):
    assert stepped(game, stat, written, steps) == expected


def test_typed_stat_changes():
    game = GAMES["kill-team"]
    assert parse_steps("bs +1, −2 Ld;", game) == [("BS", 1), ("Ld", -2)]
    for typed, reason in [
        ("M +1", "no stat called “M”"),
        ("BS", "a stat and a step"),
        ("S+1,S+1", "twice"),
        ("S +0", "1 to 9"),
    ]:
        with pytest.raises(RuleError, match=reason):
            parse_steps(typed, game)


@pytest.mark.parametrize("slug", GAMES)
def test_our_tables_are_whole_in_every_game(slug):
    tables = ours(GAMES[slug])
    assert tables.advances.warnings == tables.injuries.warnings == []
    assert all(row.choices for row in tables.advances.rows)
    rows = {total: tables.injuries.row_for(total) for total in TOTALS["d66"]}
    assert [total for total, row in rows.items() if row.dies] == [11, 12, 13, 14]
    assert all(row.choices or row.misses for total, row in rows.items() if 15 <= total <= 42)
    assert tables.free_recruits == (slug != "kill-team")


def test_a_d66_is_tens_and_units():
    rolls, row = KILL_TEAM.injuries.roll(Dice(1), "x", "Vex", own=35)
    assert ([roll.total for roll in rolls], row.name) == ([3, 5], "Laid up")
    assert KILL_TEAM.injuries.roll(Dice(1), "x", "Vex") == KILL_TEAM.injuries.roll(Dice(1), "x", "Vex")
    with pytest.raises(RuleError, match="cannot roll 27"):
        KILL_TEAM.injuries.roll(Dice(1), "x", "Vex", own=27)


def test_gaps_and_overlaps_warn_and_never_stop_a_roll():
    rows = [Row(low=1, high=3, name="A"), Row(low=3, high=4, name="B"), Row(low=11, high=12, name="C")]
    table = Table(dice="d6", rows=tuple(rows))
    assert table.warnings == [
        "A and B share 3. The first is used.",
        "No row has 5–6, so that roll does nothing.",
        "A d6 cannot roll 11–12, so C never comes up.",
    ]
    assert [table.row_for(total).name for total in (3, 6)] == ["A", "Nothing"]


def test_a_choice_that_does_nothing_is_not_offered():
    drill = KILL_TEAM.advances.row_for(7)

    def offered(**stats):
        return [effect.name for effect in open_choices("kill-team", Figure(name="X", stats=stats), drill)]

    assert offered(BS="10", WS="3") == offered(BS="-", WS="3") == offered(WS="3") == ["Brawler", "Drilled"]
    assert offered() == offered(BS="D6", WS="3") == ["Dead shot", "Brawler", "Drilled"]


def team():
    figures = (
        Figure(key="a", name="Boss", nickname="Vex", points=50, leader=True, traits=(Trait(name="Sniper"),)),
        Figure(key="b", name="Grunt", points=10, stats={"BS": "3"}),
        Figure(key="c", name="Gunner", points=20),
    )
    return Roster(game="kill-team", name="T", units=(Unit(name="U", figures=figures),))


def test_an_effect_changes_the_stat_and_says_so_even_where_there_is_none():
    aim = Condition(effects=(Effect(name="Dead shot", changes=(StatChange(stat="BS", steps=1),)),))
    _, grunt, gunner = with_conditions(team(), {"b": aim, "c": aim}).figures
    assert (grunt.stats, gunner.stats, grunt.points) == ({"BS": "4"}, {}, 10)
    assert grunt.gear[0].name == gunner.gear[0].name == "Dead shot (+1 BS)"


def test_the_costliest_leads_for_a_leader_who_is_away():
    for away in (Condition(dead=True), Condition(recovering=True)):
        fielded = on_the_table(with_conditions(team(), {"a": away}))
        assert [(figure.key, figure.leader) for figure in fielded.figures] == [("b", False), ("c", True)]


def test_the_wounded_play_if_no_one_is_fit():
    conditions = {"a": Condition(dead=True), "b": Condition(recovering=True), "c": Condition(recovering=True)}
    fielded = on_the_table(with_conditions(team(), conditions))
    assert [(figure.key, figure.is_fit) for figure in fielded.figures] == [("b", True), ("c", True)]


def test_a_recruit_takes_the_place_and_nothing_else():
    conditions = {"a": Condition(dead=True, recruit="r1"), "r1": Condition(dead=True, recruit="r2")}
    roster = with_conditions(team(), conditions)
    assert [figure.key for figure in roster.figures] == ["r2", "b", "c", "a", "r1"]
    recruit = living(roster).figures[0]
    assert (recruit.title, recruit.leader, recruit.traits, recruit.points) == ("Boss", True, (), 50)


def test_what_is_owed_and_what_stands():
    totals = Totals().after(FIRST, kills=4, objectives=2, won=True, fell=True)
    career = Career(KILL_TEAM, totals, [])
    assert (career.xp, career.next_threshold) == (7, 12)
    assert [owed.cause for owed in career.owed] == ["injury/round/1/table/1", "advance/1", "advance/2"]

    advance = Result(
        kind="advance", row=Row(low=2, high=2, name="X"), number=2, needed=7, rates=KILL_TEAM.rates
    )
    harder = KILL_TEAM.but(thresholds=(30, 40), rates=KILL_TEAM.rates.but(kill=0))
    assert Career(harder, totals, [advance]).is_earned(advance)
    assert not Career(KILL_TEAM, totals.but(kills=3), [advance]).is_earned(advance)

    death = Result(kind="injury", row=KILL_TEAM.injuries.row_for(11), game=FIRST)
    assert Career(KILL_TEAM, totals, [death]).owed == []
    assert not condition_of([death.but(lapsed=True)]).dead
