"""Whether a whole retinue is legal."""

from collections import Counter
from collections.abc import Iterator

from rules.checks import over_limit
from rules.editing import each_figure
from rules.ien.lists import Build, RetinueList, retinue_list
from rules.ien.pricing import figure_from
from rules.ien.restrictions import faults
from rules.roster import Figure, Problem, Roster, Unit
from rules.words import listed

STARTING_POINTS = 120
MIN_FIGURES = 4


def build_of(figure: Figure) -> Build | None:
    """None for a figure that was rolled from an enemy table or typed in."""
    return Build.model_validate(figure.build) if figure.build else None


def points_limit(roster: Roster) -> int:
    return int(roster.facts.get("limit", STARTING_POINTS))


def creed_for(roster: Roster) -> str:
    """The creed that the whole retinue shares, if its list has one."""
    creed = retinue_list(roster.faction).creed
    return str(roster.facts.get("creed", creed.default)) if creed and not creed.per_figure else ""


def enrolled(roster: Roster, build: Build) -> Figure:
    """The priced figure, as a member of this retinue."""
    build = build.but(faction=build.faction or roster.faction)
    creed = retinue_list(build.faction).creed
    if build.faction == roster.faction and not (creed and creed.per_figure):
        build = build.but(creed=creed_for(roster))
    figure = figure_from(build)
    return figure.but(house_ruled=True) if is_house_ruled(figure, roster.faction) else figure


def as_unit(figure: Figure) -> Unit:
    return Unit(name=figure.name, figures=(figure,))


def ready_made(roster: Roster) -> Roster:
    builds = retinue_list(roster.faction).ready
    return roster.but(units=tuple(as_unit(enrolled(roster, build)) for build in builds))


def repriced(roster: Roster) -> Roster:
    """Every figure built again, after a change of creed."""

    def again(number: int, figure: Figure) -> Figure:
        build = build_of(figure)
        return enrolled(roster, build) if build else figure

    return each_figure(roster, again)


def is_house_ruled(figure: Figure, faction: str) -> bool:
    build = figure.build
    if not build:
        return False
    return build.get("faction") != faction or bool(build.get("invention") or build.get("invented_weapons"))


def check(roster: Roster) -> list[Problem]:
    problems, figures = list(over_limit(roster, points_limit(roster))), roster.figures
    if len(figures) < MIN_FIGURES:
        message = f"A retinue starts with {MIN_FIGURES} figures or more. Add {MIN_FIGURES - len(figures)}."
        problems.append(Problem(code="too-few-figures", message=message))
    if not any(figure.leader for figure in figures):
        leaders = listed((troop.name for troop in retinue_list(roster.faction).troops if troop.leader), "or")
        problems.append(Problem(code="no-leader", message=f"A retinue needs a leader. Add one: {leaders}."))
    for number, _, figure in roster.placed():
        if not figure.build:
            missing = figure.facts.get("unlisted", figure.name)
            message = f"{figure.title}: the list has no “{missing}”, so it cannot be priced. Build it again."
            problems.append(Problem(code="unbuilt", message=message, figures=(number,)))
        elif figure.profile != (true := enrolled(roster, Build.model_validate(figure.build))):
            message = f"{figure.title} is not what its choices make, at {true.points} points. Save it again."
            problems.append(Problem(code="price", message=message, figures=(number,)))
    return problems + list_problems(roster)


def list_problems(roster: Roster) -> list[Problem]:
    """The list's own restrictions, which also bind reinforcements."""
    problems, own = [], []
    for number, _, figure in roster.placed():
        if not (build := build_of(figure)):
            continue
        found = list(faults(build))
        if is_house_ruled(figure, roster.faction) and not roster.facts.get("house_rules"):
            found.append(("house-rules", "Mixed lists and inventions need house rules. Turn those on."))
        problems += [
            Problem(code=c, message=f"{figure.title}: {text}", figures=(number,)) for c, text in found
        ]
        if build.faction == roster.faction and not build.invention:
            own.append(build)
    book = retinue_list(roster.faction)
    shared = [*_limits(book, own), *_creeds(book, own, creed_for(roster))]
    if not (roster.facts.get("house_rules") and len(own) < len(roster.figures)):
        shared += _commands(book, own)
    return problems + [Problem(code=code, message=text) for code, text in shared]


def _limits(book: RetinueList, builds: list[Build]) -> Iterator[tuple[str, str]]:
    taken = Counter(name for build in builds for name in (build.troop, *build.weapons))
    for name, most in book.limits.items():
        if taken[name] > most:
            yield "limit", f"{name}: a retinue has at most {most}. Remove {taken[name] - most}."
    for name, foes in book.feuds.items():
        if taken[name] and (present := [foe for foe in foes if taken[foe]]):
            yield "feud", f"A {name} will not serve beside {listed(present)}. Remove one or the other."


def _commands(book: RetinueList, builds: list[Build]) -> Iterator[tuple[str, str]]:
    for rule in book.commands:
        led = [
            b for b in builds if (b.troop in rule.troops if rule.troops else b.troop not in rule.unless_all)
        ]
        if led and not any(b.troop in rule.by and rule.creed in ("", b.creed) for b in builds):
            commander = f"{rule.creed} {listed(rule.by, 'or')}".strip()
            yield "command", f"{led[0].troop} must be led by: {commander}. Add one, or change the troops."


def _creeds(book: RetinueList, builds: list[Build], shared: str) -> Iterator[tuple[str, str]]:
    if not (creed := book.creed):
        return
    if shared and creed.payer and not any(build.troop == creed.payer for build in builds):
        yield "creed", f"Only a {creed.payer} can follow {shared}. Add one, or choose no {creed.label}."
    for commander in (build for build in builds if build.troop == creed.commander):
        option = book.creed_option(commander.creed)
        if option and not option.mixes:
            strays = [
                b.nickname or b.troop for b in builds if option.touches(b.troop) and b.creed != option.name
            ]
            if strays:
                rule = f"Under a {option.name} {creed.commander}, every Marine is of that {creed.label}."
                yield "creed", f"{rule} Change {listed(dict.fromkeys(strays))}."
