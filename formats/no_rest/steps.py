"""The next step, as one viewer sees it."""

from django.urls import reverse

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.matches.steps import enlist_step, invite_step, match_step, own_game
from campaigns.models import Match, Seat
from formats.no_rest.services import to_pick
from formats.no_rest.war import War
from rules.words import listed


def next_step(access: Access, war: War) -> Step:
    snapshot, key = war.snapshot, access.campaign.key
    if war.over:
        return Step(*war.verdict, over=True)
    if not all(war.sides):
        return invite_step(access, "Each side needs a player.")
    game = own_game(access, snapshot)
    if game and game.status != Match.Status.OPEN:
        return match_step(access, game)
    if step := enlist_step(access, snapshot):
        return step
    for seat in _acted_for(access, war):
        url = reverse("no-rest-specialists", args=[key, seat.pk])
        if war.surplus(seat):
            return Step(
                "A trait must go", f"After a correction, {seat} has not earned it.", "Remove it", url, True
            )
        if seat.enlisted and war.owed(seat):
            return Step(
                "Name a specialist", f"{seat} has earned a new trait.", "Choose the specialist", url, True
            )
    if unsettled := snapshot.unsettled:
        steps = [_game_step(access, match) for match in ([game] if game else unsettled)]
        return next((step for step in steps if step.mine), steps[0])
    if illegal := snapshot.illegal:
        url = reverse("seat", args=[key, illegal[0].pk])
        detail = f"{illegal[0]} can replace it, or an organiser can accept it."
        return Step("A roster is not legal", detail, "See why", url, access.acts_for(illegal[0]))
    return _aspect_step(access, war)


def _acted_for(access: Access, war: War) -> list[Seat]:
    return [s for s in war.snapshot.players if s == access.seat or (access.organises and s.player_id is None)]


def _game_step(access: Access, match: Match) -> Step:
    waiting, side = to_pick(match), match.side_of(access.seat)
    if not waiting:
        return match_step(access, match)
    url = match.get_absolute_url()
    if side in waiting:
        url = reverse("no-rest-stratagem", args=[access.campaign.key, match.pk, side])
        return Step(
            "Choose your stratagem", "It stays secret until both are in.", "Choose in secret", url, True
        )
    absent = access.organises and any(match.seats[at].player_id is None for at in waiting)
    who = listed(match.seats[at].name for at in waiting)
    return Step("Stratagems", f"Waiting for {who} to choose.", "Open the game", url, absent)


def _aspect_step(access: Access, war: War) -> Step:
    url = reverse("no-rest-aspect", args=[access.campaign.key])
    which = f"{'Round' if war.alliances else 'Game'} {len(war.live) + 1} of {war.length}"
    if war.live and war.chooser is not None:
        side = war.sides[war.chooser]
        mine = any(seat in side for seat in _acted_for(access, war))
        title = "Choose the aspect" if mine else f"{war.names[war.chooser]} to choose the aspect"
        detail = f"{which}. {war.names[war.chooser]} is behind, and so chooses."
        return Step(title, detail, "Choose the aspect", url if access.acts_for(*side) else "", mine)
    can = access.plays or access.organises
    if war.live:
        return Step(
            "Roll for the aspect", f"{which}. The sides are level.", "Roll the D3", url if can else "", can
        )
    return Step("The first battle", f"{which} is always Combat.", "Begin", url if can else "", can)
