"""The next step, as one viewer sees it."""

from dataclasses import replace
from typing import NamedTuple

from campaigns.access import Access, participant
from campaigns.formats import RoundToCome, Step
from campaigns.matches.occasions import occasion
from campaigns.matches.steps import enlisting, invite_step, match_step, own_game
from campaigns.models import Match
from formats.league.fixtures import may_accept
from formats.league.games import unsettled_games
from formats.league.progress import Progress
from formats.league.words import dates_in_words
from rules.words import counted
from ui.addresses import address
from ui.times import when

CHECK_IN = "#check-in"  # the buttons on the league's front page


class DeskWords(NamedTuple):
    """The next step as the organiser's desk puts it."""

    title: str
    detail: str


def next_steps(accesses: list[Access], progresses: list[Progress]) -> list[Step]:
    """One for each campaign, in at most one query."""
    leagues = list(zip(accesses, progresses, strict=True))
    unsettled = unsettled_games([access for access, progress in leagues if progress.unsettled])
    return [
        replace(_next_step(access, progress, unsettled), rounds_to_come=_rounds_to_come(progress))
        for access, progress in leagues
    ]


def _rounds_to_come(progress: Progress) -> tuple[RoundToCome, ...]:
    return tuple(RoundToCome(dates.number, dates.starts, dates.deadline) for dates in progress.planned_dates)


def _next_step(access: Access, progress: Progress, unsettled: list[Match]) -> Step:
    if progress.due == "over":
        title = f"{progress.leader} wins" if progress.games else "Closed"
        return Step(title, "The standings below are final.", over=True)
    own = [game for game in unsettled if game.side_of(access.seat) is not None]
    game = own_game(access, [game for game in own if not _can_wait(access, game)])
    game_step = _game_step(access, game) if game else None
    if game_step and game_step.mine:
        return game_step
    if check_in := _check_in_step(access, progress):
        return check_in
    if game_step and not access.organises:  # an organiser who is only waiting has the desk to run
        return game_step
    if progress.due == "players":
        return invite_step(access, "A league needs two or more.")
    if not progress.games and access.seat and access.seat.pk in progress.unenlisted:
        return enlisting(access, access.seat)
    if progress.due == "open":
        return _open_step(access)
    title, detail = desk_words(progress)
    postponed = [game for game in own if _can_wait(access, game)]
    if postponed and (not access.organises or progress.waits_for_postponed):
        return _game_step(access, postponed[0])
    if access.organises:
        url = address("league-desk", access.campaign.key)
        return Step(title, detail, "Open the desk", url, mine=True)
    if progress.due == "results":
        return Step(title, detail)
    dates = dates_in_words(progress.dates_of(progress.next_number))
    return Step("Waiting for the next round", f"{dates} An organiser will publish the pairings.".strip())


def _can_wait(access: Access, game: Match) -> bool:
    """A postponed game gives way to the round in hand, unless it needs an answer."""
    is_put_off = game.postponed and game.status == Match.Status.OPEN
    return is_put_off and not may_accept(game.side_of(access.seat), game)


def _game_step(access: Access, game: Match) -> Step:
    """One of the viewer's own games, with its times."""
    step = match_step(access, game)
    if game.status == Match.Status.REPORTED and game.confirms_at:
        return replace(step, detail=f"{step.detail} It confirms itself on {when(game.confirms_at)}.")
    if game.status != Match.Status.OPEN:
        return step

    side = game.side_of(access.seat)
    opponent = game.home if side else game.away
    if game.proposed and may_accept(side, game):
        detail = f"{opponent} proposes {when(game.proposed)}, for {occasion(game).lower()}."
        return replace(step, title=f"Agree a time with {opponent}", detail=detail, button="Answer")
    sentences = [f"{when(game.when)}."] if game.when else []
    if game.postponed:
        sentences.append(f"Postponed from round {game.round.number}.")
    else:
        sentences.append(step.detail)
    if game.round.deadline and not game.postponed:
        sentences.append(f"It is due by {when(game.round.deadline)}.")
    if game.proposed:
        sentences.append(f"You have proposed {when(game.proposed)}.")
    elif game.postponed and not game.starts:
        step = replace(
            step, button="Agree a time", url=address("league-propose", access.campaign.key, game.pk)
        )
    return replace(step, detail=" ".join(sentences))


def _check_in_step(access: Access, progress: Progress) -> Step | None:
    coming = progress.coming
    if coming is None or access.seat is None or access.seat.pk not in coming.awaited:
        return None
    dates = dates_in_words(progress.dates_of(coming.number))
    detail = f"{dates} Only those who check in are paired.".strip()
    url = access.campaign.get_absolute_url() + CHECK_IN
    return Step(f"Check in for round {coming.number}", detail, "Check in or skip", url, mine=True)


def _open_step(access: Access) -> Step:
    url = address("league-log", access.campaign.key) if participant(access) else ""
    detail = "Play any member, whenever you like." if access.plays else "Members play whenever they like."
    return Step("The league is open", detail, "Set up a game", url, mine=access.plays, optional=True)


def desk_words(progress: Progress) -> DeskWords:
    match progress.due:
        case "draft":
            return DeskWords("Publish the round", "Only organisers can see the draft.")
        case "results" if progress.waits_for_postponed:
            games = counted(progress.unsettled, "postponed game")
            waits = "cut" if progress.cut > 1 else "end of the league"
            return DeskWords(f"Waiting for {games}", f"The {waits} needs every result, or the game voided.")
        case "results" if progress.current:
            games = counted(progress.unsettled - len(progress.postponed), "game")
            deadline = progress.dates_of(progress.current.number).deadline
            by = f", by {when(deadline)}" if deadline else ""
            detail = f"{games} to play or confirm{by}."
            if progress.postponed:
                detail += (
                    f" The round does not wait for {counted(len(progress.postponed), 'postponed game')}."
                )
            return DeskWords(f"{progress.current.name} under way", detail)
        case "round":
            number = len(progress.rounds) + 1
            rounds = max(number, progress.rounds_planned)
            present = progress.coming.present if progress.coming else progress.active
            players = counted(progress.active, "player")
            if present < progress.active:
                players = f"{present} of {players}"
            dates = dates_in_words(progress.dates_of(progress.next_number))
            detail = f"Round {number} of {rounds}, with {players}. {dates}"
            return DeskWords(f"Pair round {number}", detail.strip())
        case "cut" if progress.cut_begun:
            return DeskWords("Pair the next knock-out round", "Every result is in.")
        case "cut":
            return DeskWords(f"Cut to the top {progress.cut}", "Every result is in.")
        case "players":
            return DeskWords("Get the players in", "A league needs two or more.")
        case "open":
            detail = "Members log their own games. Close it in the settings when the season ends."
            return DeskWords("The league is open", detail)
    return DeskWords("The league is over", "The standings are final.")
