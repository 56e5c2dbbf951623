"""The next step, as one viewer sees it."""

from django.urls import reverse

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.matches.steps import enlist_step, invite_step, match_step, own_game
from formats.league.state import League
from rules.words import counted


def next_step(access: Access, league: League) -> Step:
    snapshot, due, key = league.snapshot, league.due, access.campaign.key
    if due == "over":
        winner = snapshot.seats[league.standings[0].player].name if snapshot.matches else ""
        return Step(f"{winner} wins" if winner else "Closed", "The standings below are final.", over=True)
    if (game := own_game(access, snapshot)) and (
        (step := match_step(access, game)).mine or not access.organises
    ):
        return step
    if due == "players":
        return invite_step(access, "A league needs two or more.")
    if not snapshot.matches and (enlisting := enlist_step(access, snapshot)):
        return enlisting
    if due == "open":
        can = access.plays or access.organises
        url = reverse("league-log", args=[key]) if can else ""
        return Step(
            "The league is open", "Play any member, whenever you like.", "Set up a game", url, access.plays
        )
    title, detail = desk_words(league)
    if access.organises:
        return Step(title, detail, "Open the desk", reverse("league-desk", args=[key]), True)
    if due == "results":
        return Step(title, detail)
    return Step("Waiting for the next round", "An organiser will publish the pairings.")


def desk_words(league: League) -> tuple[str, str]:
    snapshot, number = league.snapshot, len(league.snapshot.rounds) + 1
    match league.due:
        case "draft":
            return "Publish the round", "Only organisers can see the draft."
        case "results" if league.current:
            return (
                f"{league.round_name(league.current)} under way",
                f"{counted(len(snapshot.unsettled), 'result')} to come.",
            )
        case "round":
            return (
                f"Pair round {number}",
                f"Of {max(number, league.planned)}, for {counted(len(league.active), 'player')}.",
            )
        case "cut":
            return (
                "Pair the next knock-out round" if league.cut_rounds else f"Cut to the top {league.cut}"
            ), "Every result is in."
        case "players":
            return "Get the players in", "A league needs two or more."
        case "open":
            return (
                "The league is open",
                "Members log their own games. Close it in the settings when the season ends.",
            )
    return "The league is over", "The standings are final."
