"""A campaign's facts as plain JSON, with nothing in it that a later version may reword or renumber.

The expected stories in the fixtures were written by running this on the release that made them.
"""

import json

from django.test import Client
from django.urls import reverse

from campaigns.access import Request
from campaigns.formats import format_of
from campaigns.services import undo, undoable
from formats.solo import store


def stories_back_to_the_start(campaign):
    """The story as it stands, and then after each undo."""
    owner = campaign.seats.filter(organises=True).first().player
    stories = [story(campaign, owner)]
    while undoable(campaign):
        undo(Request(campaign, owner))
        stories.append(story(campaign, owner))
    return stories


def story(campaign, owner):
    campaign.refresh_from_db()
    client = Client()
    client.force_login(owner)
    told = solo_story(campaign, client) if campaign.format == "solo" else shared_story(campaign, client)
    return json.loads(json.dumps(told))


def shared_story(campaign, client):
    format = format_of(campaign)
    games = []
    for match in campaign.matches.order_by("round__number", "table"):
        game = [match.round.number, str(match), match.status, match.verdict, match.prepared.slug, match.note]
        if match.mission and match.status == "open":
            game.append(marks(client, reverse("match-table", args=[campaign.key, match.pk])))
        games.append([*game, match.confirmed_by, format.details(match)])
    rosters = {seat.name: format.roster(seat) for seat in campaign.seats.all()}
    return {
        "standings": [sorted(row.items()) for row in format.standings(campaign)],
        "games": games,
        "rosters": {name: roster_story(roster) for name, roster in rosters.items() if roster},
    }


def solo_story(campaign, client):
    solo = store.load(campaign)
    told = {
        "stage": solo.stage,
        "books": [solo.vp, solo.points],
        "members": [[m.number, *figure_story(m.figure), m.lost_in] for m in solo.members],
        "missions": [
            {
                "name": sortie.spec.name,
                "enemies": [[figure_story(f) for f in party.known] for party in sortie.parties],
                "fallen": sortie.debrief and sortie.debrief.fallen,
                "fates": [[fate.member, fate.returns] for fate in sortie.fates],
            }
            for sortie in solo.sorties
        ],
    }
    if solo.stage == "battle":
        told["marks"] = marks(client, reverse("solo-table", args=[campaign.key, solo.sortie.number]))
    return told


def marks(client, address):
    """What the companion shows on each figure, by side and number."""
    game = client.get(address).context["game"]
    lines = [(side, line) for side in game.sides for line in side.lines]
    return {
        f"{side.key}-{line.number}": game.mark(side, line) for side, line in lines if game.mark(side, line)
    }


def roster_story(roster):
    return [roster.name, roster.total, [figure_story(figure) for figure in roster.figures]]


def figure_story(figure):
    gear = [[item.name, item.kind, item.count, item.points] for item in figure.gear]
    traits = [trait.name for trait in figure.traits]
    return [figure.title, figure.points, figure.leader, list(figure.stats.items()), gear, traits]
