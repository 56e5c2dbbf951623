"""A campaign's copies of works: offering one, adding it to the campaign, and bringing it up to date.

Undo takes back adding and taking out. It passes over the rest, since it must not share or unshare by surprise.
"""

from django.db.models import QuerySet

from campaigns.access import Request, member, organiser
from campaigns.door import Action, act
from campaigns.models import Campaign, JournalEntry
from rules.games import GAMES
from rules.ien.forces import forces
from rules.ien.solo.opposition import BY_HAND
from rules.values import RuleError
from workshop.kinds import KINDS
from workshop.models import Copy, Work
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
        if not campaign.workshop_copies.filter(key=work.key).exists():
            if campaign.workshop_copies.count() >= MOST_COPIES:
                raise RuleError(f"A campaign has room for {MOST_COPIES} of these. Discard one first.")
            use = next(iter(dict(KINDS[work.kind].uses)), "")
            action.create(Copy(campaign=campaign, key=work.key, kind=work.kind, use=use, **_columns(work)))
            action.say(f"Shared {work}, by {work.owner}, with the campaign.")
    if action.access.organises:
        set_added(Request(campaign, request.player), work.key, True)


def _columns(work: Work) -> dict[str, object]:
    names = ("name", "summary", "version", "content")
    return {name: getattr(work, name) for name in names} | {"author": str(work.owner)}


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


def sources(campaign: Campaign, keys: list[str]) -> QuerySet[Work]:
    """The works whose later versions the campaign may have: those in the library, and its members' own."""
    works = Work.objects.filter(key__in=keys, game=campaign.game)
    members = campaign.seats.filter(player__isnull=False).values("player")
    return works.filter(in_library=True) | works.filter(owner__in=members)


def update(request: Request, key: str) -> None:
    """Take the latest version, for later games. An author may do so only for what is still an offer."""
    with act(request, member, kind=RECORD, scope=SCOPE) as action:
        copy = _copy(action, key)
        work = sources(action.campaign, [key]).filter(kind=copy.kind).first()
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
        except RuleError:  # it does not suit the campaign any more, whose page goes on offering it
            continue


def withdraw_offers(work: Work) -> None:
    for copy in of_authors_campaigns(work).filter(added=False):
        discard(Request(copy.campaign, work.owner), work.key)


def vet(campaign: Campaign) -> None:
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
        copy.save(update_fields=["content"])
