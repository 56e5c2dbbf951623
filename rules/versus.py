"""The briefing for a game between players."""

from collections.abc import Sequence

from rules.briefing import (
    YES_OR_NO,
    Briefing,
    Line,
    ScoreLine,
    Side,
    lines_of,
    numbers_up_to,
    still_published,
)
from rules.companion import NEUTRAL, ROUTED, GameInProgress
from rules.game import Game
from rules.kit import Kit
from rules.markers import Search, markers_for
from rules.play import MISSION_NAME, Entry, Play, Scenario, Setup
from rules.roster import Fact, Roster
from rules.score_sheets import NEITHER, side_key
from rules.values import Value
from rules.words import counted

# Stands in for the scenario when the players bring a mission of their own.
OTHER = Scenario(
    slug="",
    name="",
    situation="A mission of your own choosing.",
    setup=("Set up as that mission says.",),
    objective="Play it by its own rules.",
    scoring=("Report the result directly.",),
    length="As the mission says",
)


class Contender(Value):
    """A player in a game, with their roster if they gave one."""

    name: str
    roster: Roster | None = None


def brief(game: Game, setup: Setup, contenders: Sequence[Contender], kicker: str = "") -> Briefing:
    play = game.play
    scenario = play.scenario_of(setup)
    if setup.other:
        scenario = OTHER.but(slug=setup.slug)
    sides = _sides(game, scenario, setup, contenders)
    plan = play.map_of(setup, len(contenders))
    searches = [Search(roll.label, roll.limit) for roll in scenario.plays if roll.kind == "chart"]
    return Briefing(
        game=game.slug,
        slug=scenario.slug,
        name=play.title(setup),
        kicker=kicker or game.name,
        situation=scenario.situation,
        setup=scenario.setup,
        objective=scenario.objective,
        scoring=scenario.scoring,
        rolls=scenario.rolls | play.every_sheet,
        turns=scenario.turns,
        length=scenario.length,
        rulings=still_published(scenario.rulings),
        details=_player_details(scenario, setup, contenders) | _choice_details(play, setup, contenders),
        sides=tuple(sides),
        map=plan,
        odds=tuple(play.odds(sides)),
        reference=play.reference,
        tokens=play.tokens(setup),
        kit=_kit(play.kit, scenario),
        glossary=game.glossary(line.figure for line in lines_of(sides)),
        score_sheet=tuple(_score_line(entry, contenders) for entry in scenario.entries),
        markers=markers_for(plan, searches, scenario.counters, play.marker_inches),
    )


def _score_line(entry: Entry, contenders: Sequence[Contender]) -> ScoreLine:
    options: tuple[str, ...] = ()
    if entry.kind == "yes":
        options = YES_OR_NO
    elif entry.kind == "count":
        options = numbers_up_to(entry.most)
    elif entry.kind == "side":
        no_one = "Neither" if len(contenders) == 2 else "No one"
        options = (*(contender.name for contender in contenders), no_one, *(["Both"] if entry.both else []))
    return ScoreLine(text=entry.label, options=options, each=entry.each)


def _kit(usual: Kit, scenario: Scenario) -> Kit:
    overtime = usual.overtime if scenario.overtime else {}
    return usual.but(rolls=scenario.plays + usual.rolls, counters=scenario.counters, overtime=overtime)


def _sides(game: Game, scenario: Scenario, setup: Setup, contenders: Sequence[Contender]) -> list[Side]:
    sides = []
    for index, contender in enumerate(contenders):
        side = side_of(game, contender, game.play.role(setup, index))
        sides.append(side.but(key=str(index)))
    if scenario.figures:
        lines = tuple(Line(number=number, figure=figure) for number, figure in enumerate(scenario.figures, 1))
        sides.append(Side(key=NEUTRAL, title="On no one's side", lines=lines))
    return sides


def _player_details(scenario: Scenario, setup: Setup, contenders: Sequence[Contender]) -> dict[str, str]:
    """Who has the scenario's first role, and whether it was written for this many players."""
    details = {}
    if scenario.roles and contenders:
        holder = contenders[setup.first].name
        extra = scenario.extra_points * (len(contenders) - 2)
        if extra:
            holder += f", with {extra} extra points"
        details[scenario.roles[0]] = holder
    fewest, most = scenario.players
    if most > 2 and not scenario.suits(len(contenders)):
        details["Players"] = f"Written for {fewest} to {most}."
    return details


def _choice_details(play: Play, setup: Setup, contenders: Sequence[Contender]) -> dict[str, str]:
    details = {}
    for choice in play.choices:
        option = setup.choices.get(choice.key)
        if not option or choice.key == MISSION_NAME:  # the name is the briefing's title
            continue
        label = choice.label
        if choice.side is not None:
            label += f": {contenders[choice.side].name}"
        meaning = choice.options.get(option)
        details[label] = f"{option}. {meaning}" if meaning else option
    return details


def side_of(game: Game, contender: Contender, role: str) -> Side:
    title = f"{contender.name} ({role})" if role else contender.name
    roster = contender.roster
    if roster is None:
        return Side(title=title, note="No roster given", friendly=True, initiative=0)
    return Side(
        title=title,
        note=_note(game, roster),
        lines=_lines(game, roster),
        friendly=True,
        initiative=game.play.initiative(roster.figures),
    )


def _note(game: Game, roster: Roster) -> str:
    parts = [counted(len(roster.figures), game.figure_word), f"{roster.total} points"]
    if game.breaking_point:
        for label, losses in game.breaking_point.summary(roster).items():
            parts.append(f"{label.lower()} {losses}")
    return f"{roster.name} · {', '.join(parts)}"


def _lines(game: Game, roster: Roster) -> tuple[Line, ...]:
    """A briefing lists no units, so a unit's own gear is shown on its first figure."""
    lines = []
    for number, unit, figure in roster.placed():
        shown = figure
        if unit.gear and figure is unit.figures[0]:
            shown = figure.but(gear=figure.gear + unit.gear)
        role = unit.role if game.one_per_unit else ""
        lines.append(Line(number=number, figure=shown, role=role, uses=game.play.uses(figure)))
    return tuple(lines)


def suggested_sheet(table: GameInProgress) -> dict[str, Fact]:
    """A first draft of the score sheet, from the companion. A sheet ignores the keys that it lacks."""
    if not table.events:
        return {}
    sheet: dict[str, Fact] = dict(table.counted())
    routed = [event.value for event in table.events if event.key == ROUTED]
    sheet["routed"] = routed[0] if routed else NEITHER
    for index, side in enumerate(table.sides[:2]):
        if not side.lines:
            continue
        lost = table.lost(side)
        points = sum(line.figure.points for line in lost)
        left = len(side.lines) - len(lost)
        sheet[side_key("lost", index)] = points
        sheet[side_key("defeated", 1 - index)] = points
        sheet[side_key("left", index)] = left
        sheet[side_key("wiped", index)] = left == 0
        sheet[side_key("leaderless", index)] = any(line.figure.leader for line in lost)
    return sheet
