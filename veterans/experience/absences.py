"""The games that injured figures sit out. Only one that was played, and stands, is a game missed (ruling V6)."""

from campaigns import careers
from campaigns.door import Action
from campaigns.models import Match, Seat
from veterans.experience import games, teams
from veterans.experience.models import Mark


def sit_out(action: Action, seats: list[int], game: str) -> None:
    """Count this game for each of these seats' figures that has one to miss."""
    for marks in teams.marks_of(seats).values():
        for mark in marks:
            if mark.value.games_to_miss:
                _set_missed(action, mark, (*mark.value.missed, game))


def follow_corrections(action: Action) -> None:
    """A game that is voided, or turns out to be a walkover, is owed again. One that is put back is served again."""
    corrected = [
        change["pk"]
        for change in action.changes
        if change["model"] == Match._meta.label_lower and _is_a_correction(change["before"], change["after"])
    ]
    if not corrected:
        return
    matches = action.campaign.matches.filter(pk__in=corrected, away__isnull=False)
    for match in matches.select_related("round", "home", "away"):
        if match.status == Match.Status.VOID or match.result_if_readable is None or match.result.walkover:
            give_back(action, [seat.pk for seat in match.seats], _key(match))
        else:
            for seat in match.seats:
                _serve_again(action, match, seat)


def _is_a_correction(before: dict[str, object] | None, after: dict[str, object] | None) -> bool:
    if not before or not after:
        return False
    return bool(before.get("sheet")) or Match.Status.VOID in (before.get("status"), after.get("status"))


def _key(match: Match) -> str:
    return games.key_of_match(match.round.number, match.table)


def give_back(action: Action, seats: list[int], game: str) -> None:
    """The opposite of `sit_out`."""
    for marks in teams.marks_of(seats).values():
        for mark in marks:
            if game in mark.value.missed:
                _set_missed(action, mark, tuple(each for each in mark.value.missed if each != game))


def _serve_again(action: Action, match: Match, seat: Seat) -> None:
    """For those who were hurt before this game, and were left out of it."""
    game = _key(match)
    marks = teams.marks_of([seat.pk])[seat.pk]
    owing = [mark for mark in marks if mark.value.games_to_miss and game not in mark.value.missed]
    fielded = careers.experience.as_played(match, seat) if owing else None
    if fielded is None or match.first_result is None:
        return
    present = {figure.key for figure in fielded.figures}
    played_before = action.campaign.matches.filter(first_result__lte=match.first_result)
    earlier = {games.key_of_match(*place) for place in played_before.values_list("round__number", "table")}
    for mark in owing:
        hurt_in = mark.value.game
        if mark.figure_key not in present and hurt_in and hurt_in.key in earlier:
            _set_missed(action, mark, (*mark.value.missed, game))


def _set_missed(action: Action, mark: Mark, missed: tuple[str, ...]) -> None:
    action.update(mark, result=mark.value.but(missed=missed).plain())
