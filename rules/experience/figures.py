"""A roster as its advances, injuries and deaths have left it (rulings V5 to V7)."""

from collections import Counter
from collections.abc import Callable, Mapping

from rules.experience.stats import WRITTEN, stepped
from rules.experience.tables import Effect, Row
from rules.roster import ABSENT, DEAD, RECOVERING, Figure, Gear, Remnant, Roster, Unit
from rules.values import Value


class Condition(Value):
    """All that a campaign has done to one figure."""

    figure: str = ""  # its key, where it is kept in a list
    effects: tuple[Effect, ...] = ()
    recovering: bool = False  # it misses its next game
    dead: bool = False
    recruit: str = ""  # the key of the figure that took its place


Conditions = Mapping[str, Condition]  # by figure key
UNTOUCHED = Condition()


def changed(game: str, figure: Figure, condition: Condition) -> Figure:
    """Each effect is listed among its abilities too, so a card says why, even for a stat that it lacks."""
    if not (condition.effects or condition.recovering or condition.dead):
        return figure
    stats = dict(figure.stats)
    for effect in condition.effects:
        for change in effect.changes:
            if change.stat in stats:
                stats[change.stat] = stepped(game, change.stat, stats[change.stat], change.steps)
    facts = dict(figure.facts)
    if condition.dead or condition.recovering:
        facts[ABSENT] = DEAD if condition.dead else RECOVERING
    return figure.but(stats=stats, gear=figure.gear + notes_of(condition), facts=facts)


def notes_of(condition: Condition) -> tuple[Gear, ...]:
    held = Counter(condition.effects)
    return tuple(Gear(name=effect.on_a_card(times), kind="ability") for effect, times in held.items())


def with_conditions(roster: Roster, conditions: Conditions) -> Roster:
    """The dead keep their places until recruits take them, and then come last."""
    if not conditions:
        return roster
    replaced = []

    def holder(number: int, enlisted: Figure) -> Figure:
        holders = _holders_of_place(enlisted, conditions)
        *earlier, latest = (
            changed(roster.game, each, conditions.get(each.key, UNTOUCHED)) for each in holders
        )
        replaced.extend(earlier)
        return latest

    roster = roster.with_each_figure(holder)
    if replaced:
        return roster.but(units=(*roster.units, Unit(name="The dead", figures=tuple(replaced))))
    return roster


def _holders_of_place(enlisted: Figure, conditions: Conditions) -> list[Figure]:
    """The enlisted figure, then each recruit who took over from the one before."""
    holders = {enlisted.key: enlisted}
    key = conditions.get(enlisted.key, UNTOUCHED).recruit
    while key and key not in holders:
        holders[key] = enlisted.but(key=key, nickname="", traits=())
        key = conditions.get(key, UNTOUCHED).recruit
    return list(holders.values())


def living(roster: Roster) -> Roster:
    return _without(roster, lambda figure: figure.is_dead)


def on_the_table(roster: Roster) -> Roster:
    """Those who play the next game. If no one is fit, the wounded turn out (ruling V6)."""
    fit = _without(roster, lambda figure: not figure.is_fit)
    if fit.figures:
        return fit
    return living(roster).with_each_figure(lambda number, figure: turned_out(figure))


def turned_out(figure: Figure) -> Figure:
    """A figure who plays although it should be recovering."""
    return figure.but(facts={key: fact for key, fact in figure.facts.items() if key != ABSENT})


def _without(roster: Roster, is_gone: Callable[[Figure], bool]) -> Roster:
    gone = [figure for figure in roster.figures if is_gone(figure)]
    if not gone:
        return roster
    units = []
    for unit in roster.units:
        left = tuple(figure for figure in unit.figures if not is_gone(figure))
        if left or not unit.figures:
            units.append(unit.but(figures=left))
    numbers = {figure.key: number for number, _, figure in roster.placed()}
    rest = Remnant(**dict(roster) | {"units": units, "numbers": numbers})
    return _with_a_leader(rest) if any(figure.leader for figure in gone) else rest


def _with_a_leader(roster: Roster) -> Roster:
    """With no leader left, the first of the costliest figures leads (ruling V6)."""
    figures = roster.figures
    if not figures or any(figure.leader for figure in figures):
        return roster
    heir = max(figures, key=lambda figure: figure.points)
    return roster.with_each_figure(
        lambda number, figure: figure.but(leader=True) if figure is heir else figure
    )


def open_choices(game: str, figure: Figure, row: Row) -> tuple[Effect, ...]:
    """The row's choices, less those that would do nothing for this figure, unless that is all of them."""
    useful = tuple(effect for effect in row.choices if _does_something(game, figure, effect))
    return useful or row.choices


def _does_something(game: str, figure: Figure, effect: Effect) -> bool:
    if effect.text or not effect.changes or not figure.stats:  # with no stat line, its stats are on a card
        return True
    for change in effect.changes:
        written = figure.stats.get(change.stat, "")
        is_text = not WRITTEN.fullmatch(written) and any(letter.isalnum() for letter in written)
        if is_text or stepped(game, change.stat, written, change.steps) != written:
            return True
    return False


def vacancies(roster: Roster, conditions: Conditions) -> dict[str, Figure]:
    """The dead whom no recruit has replaced, each under the key of the enlisted figure whose place it is."""
    last_holders = {figure.key: _holders_of_place(figure, conditions)[-1] for figure in roster.figures}
    return {key: last for key, last in last_holders.items() if conditions.get(last.key, UNTOUCHED).dead}
