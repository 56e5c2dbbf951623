"""Whether a whole retinue is legal."""

from collections import Counter
from collections.abc import Iterator

from rules.checks import over_limit
from rules.editing import each_figure
from rules.ien.lists import Build, Command, RetinueList, retinue_list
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
    if creed is None or creed.per_figure:
        return ""
    return str(roster.facts.get("creed", creed.default))


def enrolled(roster: Roster, build: Build) -> Figure:
    """The priced figure, as a member of this retinue."""
    build = build.but(faction=build.faction or roster.faction)
    creed = retinue_list(build.faction).creed
    picks_own_creed = creed is not None and creed.per_figure
    if build.faction == roster.faction and not picks_own_creed:
        build = build.but(creed=creed_for(roster))
    figure = figure_from(build)
    return figure.but(house_ruled=True) if is_house_ruled(figure, roster.faction) else figure


def as_unit(figure: Figure) -> Unit:
    return Unit(name=figure.name, figures=(figure,))


def ready_made(roster: Roster) -> Roster:
    builds = retinue_list(roster.faction).ready
    figures = [enrolled(roster, build) for build in builds]
    return roster.but(units=tuple(as_unit(figure) for figure in figures))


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
    if build.get("faction") != faction:
        return True
    return bool(build.get("invention") or build.get("invented_weapons"))


def check(roster: Roster) -> list[Problem]:
    return [
        *over_limit(roster, points_limit(roster)),
        *_size_and_leader_problems(roster),
        *_price_problems(roster),
        *list_problems(roster),
    ]


def _size_and_leader_problems(roster: Roster) -> Iterator[Problem]:
    figures = roster.figures
    if len(figures) < MIN_FIGURES:
        message = f"A retinue starts with {MIN_FIGURES} figures or more. Add {MIN_FIGURES - len(figures)}."
        yield Problem(code="too-few-figures", message=message)
    if not any(figure.leader for figure in figures):
        leaders = [troop.name for troop in retinue_list(roster.faction).troops if troop.leader]
        message = f"A retinue needs a leader. Add one: {listed(leaders, 'or')}."
        yield Problem(code="no-leader", message=message)


def _price_problems(roster: Roster) -> Iterator[Problem]:
    """Each figure is built again from its choices, since a file can claim any price or stats."""
    for number, _, figure in roster.placed():
        build = build_of(figure)
        if build is None:
            missing = figure.facts.get("unlisted", figure.name)
            message = f"{figure.title}: the list has no “{missing}”, so it cannot be priced. Build it again."
            yield Problem(code="unbuilt", message=message, figures=(number,))
            continue
        rebuilt = enrolled(roster, build)
        if figure.profile != rebuilt:
            message = (
                f"{figure.title} is not what its choices make, at {rebuilt.points} points. Save it again."
            )
            yield Problem(code="price", message=message, figures=(number,))


def list_problems(roster: Roster) -> list[Problem]:
    """The list's own restrictions, which also bind reinforcements."""
    house_rules = roster.facts.get("house_rules")
    problems = []
    from_own_list = []
    for number, _, figure in roster.placed():
        build = build_of(figure)
        if build is None:
            continue
        for code, text in faults(build):
            problems.append(Problem(code=code, message=f"{figure.title}: {text}", figures=(number,)))
        if is_house_ruled(figure, roster.faction) and not house_rules:
            message = f"{figure.title}: Mixed lists and inventions need house rules. Turn those on."
            problems.append(Problem(code="house-rules", message=message, figures=(number,)))
        if build.faction == roster.faction and not build.invention:
            from_own_list.append(build)

    book = retinue_list(roster.faction)
    problems += _limit_problems(book, from_own_list)
    problems += _creed_problems(book, from_own_list, creed_for(roster))
    is_mixed = house_rules and len(from_own_list) < len(roster.figures)
    if not is_mixed:  # the list cannot say whether an outsider may lead its troops
        problems += _command_problems(book, from_own_list)
    return problems


def _limit_problems(book: RetinueList, builds: list[Build]) -> Iterator[Problem]:
    taken: Counter[str] = Counter()
    for build in builds:
        taken[build.troop] += 1
        taken.update(build.weapons)
    for name, most in book.limits.items():
        if taken[name] > most:
            message = f"{name}: a retinue has at most {most}. Remove {taken[name] - most}."
            yield Problem(code="limit", message=message)
    for name, foes in book.feuds.items():
        present = [foe for foe in foes if taken[foe]]
        if taken[name] and present:
            message = f"A {name} will not serve beside {listed(present)}. Remove one or the other."
            yield Problem(code="feud", message=message)


def _command_problems(book: RetinueList, builds: list[Build]) -> Iterator[Problem]:
    for rule in book.commands:
        led = [build for build in builds if _must_be_led(build, rule)]
        if led and not any(_can_lead(build, rule) for build in builds):
            commander = f"{rule.creed} {listed(rule.by, 'or')}".strip()
            message = f"{led[0].troop} must be led by: {commander}. Add one, or change the troops."
            yield Problem(code="command", message=message)


def _must_be_led(build: Build, rule: Command) -> bool:
    if rule.troops:
        return build.troop in rule.troops
    return build.troop not in rule.unless_all


def _can_lead(build: Build, rule: Command) -> bool:
    if rule.creed and build.creed != rule.creed:
        return False
    return build.troop in rule.by


def _creed_problems(book: RetinueList, builds: list[Build], shared: str) -> Iterator[Problem]:
    creed = book.creed
    if creed is None:
        return
    troops = {build.troop for build in builds}
    if shared and creed.payer and creed.payer not in troops:
        message = f"Only a {creed.payer} can follow {shared}. Add one, or choose no {creed.label}."
        yield Problem(code="creed", message=message)

    commanders = [build for build in builds if build.troop == creed.commander]
    for commander in commanders:
        option = book.creed_option(commander.creed)
        if option is None or option.mixes:
            continue
        strays = [build for build in builds if option.touches(build.troop) and build.creed != option.name]
        if strays:
            names = dict.fromkeys(build.nickname or build.troop for build in strays)
            rule = f"Under a {option.name} {creed.commander}, every Marine is of that {creed.label}."
            yield Problem(code="creed", message=f"{rule} Change {listed(names)}.")
