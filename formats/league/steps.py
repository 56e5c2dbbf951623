"""The next step, as one viewer sees it."""

from typing import NamedTuple

from campaigns.access import Access, participant
from campaigns.formats import Step
from campaigns.matches.steps import enlist_step, invite_step, match_step, own_game
from formats.league.state import League
from rules.words import counted
from ui.addresses import address


class DeskWords(NamedTuple):
    """The next step as the organiser's desk puts it."""

    title: str
    detail: str


def next_step(access: Access, league: League) -> Step:
    if league.due == "over":
        return _last_step(league)
    game = own_game(access, league.snapshot)
    if game:
        step = match_step(access, game)
        if step.mine or not access.organises:  # an organiser who is only waiting has the desk to run
            return step
    if league.due == "players":
        return invite_step(access, "A league needs two or more.")
    if not league.snapshot.matches:
        enlisting = enlist_step(access, league.snapshot)
        if enlisting:
            return enlisting
    if league.due == "open":
        return _open_step(access)
    title, detail = desk_words(league)
    if access.organises:
        url = address("league-desk", access.campaign.key)
        return Step(title, detail, "Open the desk", url, mine=True)
    if league.due == "results":
        return Step(title, detail)
    return Step("Waiting for the next round", "An organiser will publish the pairings.")


def _last_step(league: League) -> Step:
    title = "Closed"
    if league.snapshot.matches:
        winner = league.snapshot.seats[league.standings[0].player]
        title = f"{winner.name} wins"
    return Step(title, "The standings below are final.", over=True)


def _open_step(access: Access) -> Step:
    url = address("league-log", access.campaign.key) if participant(access) else ""
    detail = "Play any member, whenever you like."
    return Step("The league is open", detail, "Set up a game", url, mine=access.plays)


def desk_words(league: League) -> DeskWords:
    match league.due:
        case "draft":
            return DeskWords("Publish the round", "Only organisers can see the draft.")
        case "results" if league.current:
            results = counted(len(league.snapshot.unsettled), "result")
            return DeskWords(f"{league.round_name(league.current)} under way", f"{results} to come.")
        case "round":
            number = len(league.snapshot.rounds) + 1
            players = counted(len(league.active), "player")
            return DeskWords(f"Pair round {number}", f"Of {max(number, league.planned)}, for {players}.")
        case "cut" if league.cut_rounds:
            return DeskWords("Pair the next knock-out round", "Every result is in.")
        case "cut":
            return DeskWords(f"Cut to the top {league.cut}", "Every result is in.")
        case "players":
            return DeskWords("Get the players in", "A league needs two or more.")
        case "open":
            detail = "Members log their own games. Close it in the settings when the season ends."
            return DeskWords("The league is open", detail)
    return DeskWords("The league is over", "The standings are final.")
