"""A campaign's copies of works: offering one, adding it to the campaign, and bringing it up to date.

Undo takes back adding and taking out. It passes over the rest, since it must not share or unshare by surprise.
"""

from typing import NamedTuple

from django.db.models import Q, QuerySet

from campaigns.access import Request, member, organiser
from campaigns.door import Action, act
from campaigns.models import Campaign, JournalEntry
from players.models import Player
from rules.games import GAMES
from rules.ien.forces import forces
from rules.ien.solo.opposition import BY_HAND
from rules.values import RuleError
from workshop.kinds import KINDS
from workshop.models import LONGEST_AUTHOR, Copy, Work
from workshop.pool import SCOPE, require_a_mission

MOST_COPIES = 20  # in one campaign
RECORD = JournalEntry.Kind.RECORD


def suits(work: Work, campaign: Campaign) -> bool:
    return work.game == campaign.game and KINDS[work.kind].suits(campaign)


def share(request: Request, work: Work) -> None:
    """Give the campaign a copy. An organiser's goes straight into play; anyone else's is an offer."""
    with act(request, member, kind=RECORD, scope=SCOPE) as action:
        campaign = action.campaign
        is_theirs = request.player is not None and work.owner_id == request.player.pk
        action.require(is_theirs or (work.in_library and action.access.organises))
        if not suits(work, campaign):
            raise RuleError(f"{work} is for another game, or another kind of campaign.")
        if action.access.organises or work.draft:
            _require_playable(work)
        copy = campaign.workshop_copies.filter(key=work.key).first()
        if copy is None:
            if campaign.workshop_copies.count() >= MOST_COPIES:
                raise RuleError(f"A campaign has room for {MOST_COPIES} of these. Discard one first.")
            use = next(iter(dict(KINDS[work.kind].uses)), "")
            own = {"key": work.key, "kind": work.kind, "use": use, "from_author": is_theirs}
            action.create(Copy(campaign=campaign, **own, **_columns(work)))
            action.say(f"Shared {work}, by {work.author}, with the campaign.")
        elif is_theirs and not copy.from_author:
            action.update(copy, from_author=True)
            action.say(f"Shared later versions of {copy} with the campaign.")
    if action.access.organises:
        set_added(Request(campaign, request.player), work.key, True)


def _columns(work: Work) -> dict[str, object]:
    names = ("name", "summary", "version", "content")
    return {name: getattr(work, name) for name in names} | {"author": work.author[:LONGEST_AUTHOR]}


def _require_whole(piece: Work | Copy) -> None:
    kind = KINDS[piece.kind]
    if faults := kind.faults(kind.value_in(piece.value)):
        raise RuleError(f"{piece} is a draft, and cannot be used yet. {' '.join(faults)}")


def _require_playable(piece: Work | Copy) -> None:
    _require_whole(piece)
    scenario = piece.value.scenario
    if scenario and not scenario.suits(2):
        raise RuleError(
            f"{piece} is for {scenario.fewest_players} players or more, and games here are for two."
        )


def _copy(action: Action, key: str) -> Copy:
    copy = action.campaign.workshop_copies.filter(key=key).first()
    if copy is None:
        raise RuleError("The campaign no longer has that.")
    return copy


def set_added(request: Request, key: str, added: bool) -> None:
    with act(request, organiser, scope=SCOPE) as action:
        copy = _copy(action, key)
        if copy.added == added:
            return
        if added:
            _require_playable(copy)
            _make_way(action, copy, copy.use)
        action.update(copy, added=added)
        require_a_mission(action.campaign)
        action.say(f"Added {copy} to the campaign." if added else f"Took {copy} out of play.")


def set_use(request: Request, key: str, use: str) -> None:
    """Say when the campaign rolls from one of its enemy tables (ruling E12)."""
    with act(request, organiser, scope=SCOPE) as action:
        copy = _copy(action, key)
        labels = dict(KINDS[copy.kind].uses)
        if use not in labels:
            raise RuleError("Choose from the list how it is used.")
        if copy.use == use:
            return
        if copy.added:
            _make_way(action, copy, use)
        action.update(copy, use=use)
        action.say(f"Set {copy} to be used “{labels[use]}”, from the next mission on.")


def _make_way(action: Action, copy: Copy, use: str) -> None:
    """Only one table can be the primary enemy, or stand in one of the book's places."""
    if use == "primary" or use in forces():
        for other in action.campaign.workshop_copies.filter(added=True, use=use).exclude(pk=copy.pk):
            action.update(other, use=BY_HAND)
            action.say(f"{other} gives way, and is used only when chosen.")


def discard(request: Request, key: str) -> None:
    """For an organiser, or for the author of an offer."""
    with act(request, member, kind=RECORD, scope=SCOPE) as action:
        copy = action.campaign.workshop_copies.filter(key=key).first()
        if copy is None:  # a second tap
            return
        action.require(action.access.organises or Work.objects.filter(key=key, owner=request.player).exists())
        if copy.added:
            raise RuleError(f"{copy} is in play. An organiser must take it out first.")
        action.say(f"{copy} is no longer shared with the campaign.")
        action.delete(copy)


def sources(campaign: Campaign, held: list[Copy]) -> QuerySet[Work]:
    """The works whose later versions the campaign may have: those in the library, and those that a member shared here."""
    members = campaign.seats.filter(player__isnull=False).values("player")
    shared_here = Q(key__in=[copy.key for copy in held if copy.from_author], owner__in=members)
    works = Work.objects.filter(key__in=[copy.key for copy in held], game=campaign.game)
    return works.filter(Q(in_library=True) | shared_here)


class Later(NamedTuple):
    """A version that a campaign has not taken."""

    version: int
    fault: str  # why it cannot, if it cannot


def later_versions(campaign: Campaign, held: list[Copy]) -> dict[str, Later]:
    """By key. Only the works that have moved on are read whole."""
    versions = {copy.key: copy.version for copy in held}
    latest = sources(campaign, held).values_list("key", "version")
    moved_on = [key for key, version in latest if version > versions[key]]
    return {work.key: Later(work.version, _fault(work)) for work in Work.objects.filter(key__in=moved_on)}


def _fault(work: Work) -> str:
    try:
        _require_playable(work)
    except RuleError as error:
        return str(error)
    return ""


def update(request: Request, key: str) -> None:
    """Take the latest version, for later games. An author may do so only for what is still an offer."""
    with act(request, member, kind=RECORD, scope=SCOPE) as action:
        copy = _copy(action, key)
        work = sources(action.campaign, [copy]).filter(kind=copy.kind).first()
        if work is None:
            raise RuleError(f"{copy} is no longer shared, so the campaign keeps the version that it has.")
        action.require(action.access.organises or (work.owner == request.player and not copy.added))
        if work.version <= copy.version:
            return
        if copy.added or work.draft:
            _require_playable(work)
        action.update(copy, **_columns(work))
        action.say(f"{copy} is now at version {copy.version}. Games that were set up before keep theirs.")


def of_authors_campaigns(work: Work) -> QuerySet[Copy]:
    return Copy.objects.filter(key=work.key, campaign__seats__player=work.owner).select_related("campaign")


def follow(work: Work) -> None:
    """After a save: the author's offers follow it, and so do the campaigns that they organise."""
    for copy in of_authors_campaigns(work).filter(version__lt=work.version):
        if copy.added and not copy.campaign.seats.filter(player=work.owner, organises=True).exists():
            continue
        try:
            update(Request(copy.campaign, work.owner), work.key)
        except RuleError:  # the campaign cannot have it, as `left_behind` tells its author
            continue


def left_behind(work: Work) -> list[str]:
    """For its author, after a save: each campaign that they shared it with and that has not followed, and why."""
    behind = of_authors_campaigns(work).filter(version__lt=work.version, from_author=True).defer("content")
    why = ", since it cannot play this one" if _fault(work) else " until an organiser takes this one"
    return [f"{copy.campaign} stays on version {copy.version}{why}." for copy in behind]


def withdraw_offers(work: Work) -> None:
    for copy in of_authors_campaigns(work).filter(added=False):
        discard(Request(copy.campaign, work.owner), work.key)


def vet(campaign: Campaign, importer: Player) -> None:
    """Hold the copies in a campaign's file, which anyone could have edited, to what the editor allows."""
    copies = list(campaign.workshop_copies.all())
    if len(copies) > MOST_COPIES:
        raise RuleError("It has too many of its players' own missions and tables.")
    for copy in copies:
        kind = KINDS[copy.kind]
        if not (kind.suits(campaign) and copy.key.isascii() and copy.key.isalnum()):
            raise RuleError(f"{copy} does not belong in it.")
        if copy.use not in (dict(kind.uses) or [""]) or kind.value_in(copy.value) is None:
            raise RuleError(f"{copy} is damaged.")
        _require_whole(copy)
        copy.content = kind.editor.checked(GAMES[campaign.game], copy.value, copy.key).plain()
        copy.from_author = importer.works.filter(key=copy.key).exists()
        copy.save(update_fields=["content", "from_author"])
