"""The briefing for one mission. It holds nothing that the player has not been shown."""

from collections.abc import Iterator
from functools import partial

from rules.briefing import (
    AFTER_ALARM,
    ALARM,
    BEFORE_ALARM,
    STANDING_ORDERS,
    Briefing,
    Line,
    Side,
    Table,
    lines_of,
    still_published,
    without_stats,
)
from rules.companion import NEUTRAL
from rules.ien.armoury import glossary
from rules.ien.forces import Force
from rules.ien.odds import grids
from rules.ien.scenarios import PLAY
from rules.ien.shelf import EVERYTHING, Shelf
from rules.ien.solo import paperwork
from rules.ien.solo.catalogue import MissionSpec, Setting
from rules.ien.solo.maps import map_from
from rules.ien.solo.miniatures import who_is_who, with_miniatures
from rules.ien.solo.nemesis import naming
from rules.ien.solo.parties import roles
from rules.ien.solo.state import Options, Party, Solo, Sortie
from rules.ien.stats import NAMES, Stats
from rules.maps.shapes import Map
from rules.roster import Figure
from rules.words import counted

BYSTANDER = Stats(5, 0, 0, 0, 5)  # an Approved Psyker with no powers
LONGEST_ODDS_HEADING = 24  # letters; a longer one wraps, and can cost the PDF a page


def brief(solo: Solo, sortie: Sortie, map_seed: str = "") -> Briefing:
    return brief_in_full(sortie, solo.world, solo.options, map_seed)


def brief_in_full(sortie: Sortie, world: Setting, options: Options, map_seed: str) -> Briefing:
    """With what there is to look up: the map, the odds, the tables and the rules."""
    spec = sortie.spec
    briefing = brief_for_companion(sortie, options)
    piecemeal = [party for party in sortie.parties if spec.force(party.key).arrives == "piecemeal"]
    tables = [
        force_table(party.retinue.table, party.retinue.shelf, options.stat_lines) for party in piecemeal
    ]
    briefing = briefing.but(
        kicker=f"Mission {sortie.number} · {spec.phase.title()} · {world.name}",
        map=map_for(spec, world, map_seed),
        setup=(*briefing.setup, *who_is_who(briefing.sides, sortie)),
        sides=tuple(with_miniatures(side, sortie, options) for side in briefing.sides),
        tables=tuple(tables),
        score_sheet=paperwork.score_sheet(sortie, briefing.sides, options.stat_lines),
    )
    briefing = briefing.but(markers=paperwork.markers(spec, briefing.map))
    return _with_combat_rules(briefing) if options.stat_lines else _without_stat_lines(briefing)


def map_for(spec: MissionSpec, world: Setting, seed: str) -> Map | None:
    if spec.map:
        return spec.map.but(style=spec.map.style or world.style)
    return map_from(spec.plan, seed, world.style) if spec.plan else None


def _with_combat_rules(briefing: Briefing) -> Briefing:
    own, *others = briefing.sides
    enemies = [side for side in others if not side.friendly and side.key != NEUTRAL]
    return briefing.but(
        odds=_odds(own, [side for side in enemies if not side.sealed]),
        sealed_odds=_odds(own, [side for side in enemies if side.sealed]),
        reference=PLAY.reference,
        glossary=glossary(line.figure for line in lines_of(briefing.sides)),
    )


def _odds(own: Side, enemies: list[Side]) -> tuple[Table, ...]:
    foes = [_by_title(line) for line in lines_of(enemies)]
    return tuple(grids(own.lines, foes)) if foes else ()


def _by_title(line: Line) -> Line:
    """The odds head a row with a figure's name, and a stand-in must be found under its own."""
    name = line.figure.nickname
    if not name:
        return line
    if len(name) > LONGEST_ODDS_HEADING:
        name = f"{name[:LONGEST_ODDS_HEADING].rstrip()}…"
    return line.but(figure=line.figure.but(name=name))


def _without_stat_lines(briefing: Briefing) -> Briefing:
    sides = []
    for side in briefing.sides:
        lines = tuple(line.but(figure=without_stats(line.figure)) for line in side.lines)
        sides.append(side.but(lines=lines))
    return briefing.but(sides=tuple(sides))


def brief_for_companion(sortie: Sortie, options: Options) -> Briefing:
    """The mission and its sides, which is all that a game in progress uses."""
    spec = sortie.spec
    sides = [_retinue(sortie)]
    for party in sortie.parties:
        sides += _sides(sortie, party)
    known_foes = lines_of(side for side in sides if not (side.friendly or side.sealed))
    sides = _with_enemy_initiative(sides, known_foes)
    if spec.bystander:
        sides.append(_bystander(spec.bystander))
    kit = PLAY.kit.but(counters=spec.counters, conduct=spec.conduct)
    briefing = outline(spec, options).but(sides=tuple(sides), kit=kit)
    if options.chief and any(force.chief for force in spec.forces):
        return _naming_the_chief(briefing, options.chief)
    return briefing


def _naming_the_chief(briefing: Briefing, name: str) -> Briefing:
    named = partial(naming, chief=name)
    return briefing.but(
        situation=f"The hunt for {name} ends here. {briefing.situation}",
        objective=named(briefing.objective),
        setup=tuple(named(line) for line in briefing.setup),
        scoring=tuple(named(line) for line in briefing.scoring),
        orders={heading: named(text) for heading, text in briefing.orders.items()},
        sides=tuple(side.but(title=named(side.title)) for side in briefing.sides),
    )


def outline(spec: MissionSpec, options: Options) -> Briefing:
    """The mission without its forces."""
    turns = getattr(options, spec.turns_option) if spec.turns_option else spec.turns
    length = spec.length or (counted(turns, "turn") if turns else "No turn limit")
    return Briefing(
        game="ien",
        slug=spec.slug,
        name=spec.name,
        kicker=f"Solo campaign · {spec.phase.title()}",
        situation=spec.situation,
        setup=spec.setup,
        objective=spec.objective,
        scoring=spec.scoring,
        orders=_orders(spec),
        rolls={play.label: play.rule for play in spec.plays},
        turns=turns,
        length=length,
        rulings=still_published(spec.rulings),
    )


def force_table(force: Force, shelf: Shelf = EVERYTHING, stat_lines: bool = True) -> Table:
    """For rolling by hand. `shelf` is this force's part of one."""
    stat_names = NAMES if stat_lines else ()
    heads = (f"{force.dice}d6", "Troops", *stat_names, "Weapons and rules", "Points")
    rows = []
    for row in force.rows:
        if not shelf.allows(row.troop):
            blanks = [""] * len(stat_names)
            rows.append((row.span, "Roll again", *blanks, f"The shelf lacks {row.troop}.", ""))
            continue
        stand_in = shelf.stand_in(row.troop)
        label = f"{row.label} ({stand_in})" if stand_in else row.label
        profile = (*row.stats.written().values(), row.kit) if stat_lines else (row.kit_by_name,)
        rows.append((row.span, label, *profile, str(row.points)))
    title = force.title if force.is_own else f"Force {force.title}"
    return Table(title=title, heads=heads, rows=tuple(rows))


def _orders(spec: MissionSpec) -> dict[str, str]:
    if spec.alarm:
        return {BEFORE_ALARM: spec.orders, ALARM: spec.alarm, AFTER_ALARM: spec.alerted}
    return {STANDING_ORDERS: spec.orders}


def _with_enemy_initiative(sides: list[Side], foes: list[Line]) -> list[Side]:
    """The enemy rolls once however many forces it has, so only the first of them gets the bonus."""
    bonus = PLAY.initiative([line.figure for line in foes])
    for index, side in enumerate(sides):
        if not side.friendly:
            return [*sides[:index], side.but(initiative=bonus), *sides[index + 1 :]]
    return sides


def _bystander(name: str) -> Side:
    figure = Figure(name=name, stats=BYSTANDER.written())
    return Side(key=NEUTRAL, title="Caught in the middle", lines=(Line(number=1, figure=figure),))


def _retinue(sortie: Sortie) -> Side:
    members = sortie.fielded or ()
    leader_role = "Primary leader"
    searches = {play.key for play in sortie.spec.plays if play.kind == "search"}
    is_found = any(play.success and play.key in searches for play in sortie.plays)
    if sortie.spec.leader_held and not is_found:
        leader_role = "Held captive" if len(members) > 1 else "Starts free, in a cell"  # ruling S13
    lines = []
    for member in members:
        role = leader_role if member.number == sortie.leader else ""
        lines.append(_line(member.number, member.figure, role))
    return Side(
        key="own",
        title="Your retinue",
        note=_size(lines),
        lines=tuple(lines),
        friendly=True,
        initiative=PLAY.initiative([member.figure for member in members]),
    )


def _sides(sortie: Sortie, party: Party) -> Iterator[Side]:
    """The figures of a force that the player has met, then the rest if they have been unsealed."""
    spec = sortie.spec.force(party.key)
    figures = party.retinue.figures
    given_roles = roles(spec, figures)
    lines = [_line(index + 1, figure, given_roles[index]) for index, figure in enumerate(figures)]
    shown = len(lines) if sortie.debrief else len(party.known)
    met = lines[:shown]
    unmet = lines[shown:]
    note = f"{party.retinue.table.name} · {_known_size(sortie, party, met)}"
    yield Side(
        key=party.key,
        title=spec.label,
        note=note,
        lines=tuple(met),
        friendly=spec.friendly,
        force=party.retinue.table.kin or party.retinue.force,
    )
    if party.unsealed and unmet:
        yield Side(title=f"Sealed: {spec.label}", note="In order of arrival", lines=tuple(unmet), sealed=True)


def _known_size(sortie: Sortie, party: Party, met: list[Line]) -> str:
    """As much of a force's size as the player may know."""
    spec = sortie.spec.force(party.key)
    retinue = party.retinue
    if party.pending:
        return f"{retinue.budget} points, being rolled"
    if sortie.debrief:
        return _size(met)
    if party.revealed is not None:
        return f"{retinue.budget} points, hidden until they appear"
    if spec.arrives == "piecemeal":
        limit = f" of {retinue.budget}" if spec.points else ""
        return f"rolled in play: {retinue.points}{limit} points so far"
    return _size(met)


def _line(number: int, figure: Figure, role: str) -> Line:
    return Line(number=number, figure=figure, role=role, uses=PLAY.uses(figure))


def _size(lines: list[Line]) -> str:
    points = sum(line.figure.points for line in lines)
    return f"{counted(len(lines), 'figure')}, {points} points"
