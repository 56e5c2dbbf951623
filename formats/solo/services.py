"""Every action in a solo campaign."""

from collections.abc import Collection, Mapping, Sequence

from django.db import transaction

from campaigns.access import Request, organiser
from campaigns.models import Campaign
from campaigns.seats import looks
from campaigns.seats import services as seats
from campaigns.services import founding
from formats.solo import deeds, reading, store, table
from formats.solo.experience import leave_the_field, take_the_field
from formats.solo.moves import Kind, Move, OwnDice, making_move, roll_force
from formats.solo.tasks import roll_retinue
from jobs.queue import enqueue
from missions.models import EnemyRetinue
from players.models import Player
from rules.deeds import Deeds
from rules.ien import legality
from rules.ien.lists import Build
from rules.ien.solo import camp, debrief, launch, losses, parties, shelf_news
from rules.ien.solo.briefing import brief_for_companion
from rules.ien.solo.catalogue import Answer
from rules.ien.solo.contradictions import contradictions
from rules.ien.solo.state import Options, Sortie, Stage
from rules.roster import Roster
from rules.roster_size import check_playable
from rules.values import RuleError
from rules.words import counted, signed
from workshop import in_play


def start(
    player: Player,
    campaign: Campaign,
    roster: Roster,
    options: Options,
    dice: OwnDice = (),
    overrule: bool = False,
) -> Campaign:
    check_playable(roster)
    campaign.format = "solo"
    campaign.game = roster.game
    with founding(player, campaign, dice) as action:
        if action:
            solo = launch.start(roster, action.dice, options, overrule=overrule)
            store.save(action, store.Rows(), solo)
            assert action.access.seat  # its founder's
            looks.follow(action, action.access.seat, roster)
            text = f"Opened the case with {roster.name}: {solo.case.name}, {solo.world.name}."
            Move(action, solo).say(text, overrule)
            for news in shelf_news.of_opening(solo, action.dice.log):
                action.say(news)
    return campaign


def set_options(request: Request, options: Options) -> None:
    with making_move(request) as move:
        before = move.solo.options
        move.solo = parties.with_options(move.solo, options)
        if options.but(chief=before.chief) != before:
            move.say("Changed the campaign's rules options.")
        if options.chief != before.chief:
            move.say(f"The Chief Agent is now {options.chief or 'nameless'}.")


def draw(request: Request, dice: OwnDice = (), chosen: str = "") -> None:
    with making_move(request, dice) as move:
        due = move.solo.phase
        sortie = _draw(move, chosen)
        verb = "Chose" if chosen else "Drew"
        move.say(f"{verb} mission {sortie.number}: {_name(sortie)}.", overruled=sortie.spec.phase != due)
        take_the_field(move)
    queue_rolls(request.campaign)


def play_instead(request: Request, chosen: str) -> None:
    """Overrule the draw. The dice are those that choosing it in the first place would have had."""
    with making_move(request, rule=organiser) as move:
        before = move.solo
        move.solo = launch.set_aside(before, chosen)
        leave_the_field(move, before.sortie.number)
        sortie = _draw(move, chosen)
        move.say(f"Overruled mission {sortie.number}: {_name(sortie)}, in place of {_name(before.sortie)}.")
        take_the_field(move)
    queue_rolls(request.campaign)


def _draw(move: Move, chosen: str) -> Sortie:
    campaign = move.action.campaign
    added, tables = in_play.solo_missions_of(campaign), in_play.tables_of(campaign)
    move.solo = launch.draw(move.solo, move.action.dice, chosen, added, tables)
    move.solo = launch.settle_map(move.solo, table.map_seed(campaign, move.solo.sortie.number))
    return move.solo.sortie


def _name(sortie: Sortie) -> str:
    """For a sentence that has its own full stop."""
    return sortie.spec.name.rstrip("!")


def muster(request: Request, members: Collection[int], overrule: bool = False) -> None:
    with making_move(request) as move:
        move.solo = launch.muster(move.solo, members, overrule=overrule)
        take_the_field(move, members)
        picked = [member.number for member in move.solo.sortie.fielded or ()]
        move.say(f"Picked {move.names(picked)}.", overrule)


def queue_rolls(campaign: Campaign) -> None:
    """Ask a worker for every force that is ordered and not rolled. Asking twice is harmless."""
    owed = EnemyRetinue.objects.filter(pending=True, mission__sortie__campaign=campaign).order_by("id")
    for pk in owed.values_list("pk", flat=True):
        enqueue(roll_retinue, pk)


def roll_here(request: Request) -> None:
    """Roll what is owed in this process, for when no worker answers."""
    with making_move(request, kind=Kind.AUTOMATIC) as move:
        for party in move.solo.sortie.parties:
            if party.pending:
                roll_force(move, party.key)


def swap_force(request: Request, key: str, force: str, dice: Collection[int] = ()) -> None:
    with making_move(request, dice) as move:
        move.solo = parties.swap(move.solo, key, force, in_play.tables_of(move.action.campaign))
        party = move.solo.sortie.party(key)
        move.say(f"Ordered {move.label(key)} afresh from {party.retinue.table.name}.")
        if dice and party.pending:
            roll_force(move, key)
    queue_rolls(request.campaign)


def change_row(request: Request, key: str, index: int, row: int | None = None) -> None:
    with making_move(request) as move:
        before = move.solo
        move.solo = parties.change_row(before, key, index, move.action.dice, row)
        old = before.sortie.party(key).retinue.elements[index]
        new = move.solo.sortie.party(key).retinue.elements[index]
        verb = "Rerolled" if row is None else "Replaced"
        move.say(f"{verb} {old.troops} in {move.label(key)}: now {new.troops}.")


def unseal(request: Request, key: str) -> None:
    with making_move(request) as move:
        move.solo = parties.unseal(move.solo, key)
        move.say(f"Unsealed {move.label(key)}.")


def play(request: Request, key: str, dice: OwnDice = (), member: int | None = None) -> None:
    with making_move(request, dice) as move:
        table.make_roll(move, key, member)


def report(
    request: Request,
    answers: Mapping[str, Answer],
    fallen: Collection[int] = (),
    notes: str = "",
    seen: int | None = None,
    done: Sequence[Deeds] | None = None,
) -> None:
    """`seen` is the newest row of the companion's log that the answers took in. A tap makes no form stale.

    Without `done`, the members' deeds are what that log says.
    """
    with making_move(request) as move:
        move.solo.expect(Stage.BATTLE)
        log = reading.log_of(move.action.campaign, move.solo.sortie.number)
        if seen not in (None, log.newest):
            raise RuleError("The game has just gone on, on the companion. File the debrief again to see how.")
        game = log.game(brief_for_companion(move.solo.sortie, move.solo.options))
        move.solo = debrief.report(move.solo, answers, fallen, notes)
        sortie = move.solo.sortie
        filed = sortie.debrief
        assert filed
        logged = list(deeds.logged(game).values())
        if done or logged:
            deeds.keep(move.action, sortie.number, logged if done is None else done)
        move.say(f"Debriefed mission {sortie.number}. {filed.text}")
        if filed.vp:
            move.say(f"{signed(filed.vp)} VP.")
        if filed.vp != debrief.score(sortie.spec, filed.answers).vp:
            move.say("VP stop at 0 (ruling S2).")
        if taken := debrief.taken_for_good(sortie):
            move.say(f"Lost for good: {move.names(taken)} (ruling S17).")
        if doubts := contradictions(sortie, filed.answers, fallen, game):
            move.say(f"Overruled a warning: {' '.join(doubts)}")


def write_notes(request: Request, number: int, notes: str) -> None:
    with making_move(request) as move:
        before = move.solo
        move.solo = debrief.write_notes(move.solo, number, notes)
        if move.solo != before:
            move.say(f"Wrote the notes for mission {number}.")


def settle_fates(request: Request, dice: OwnDice = ()) -> None:
    with making_move(request, dice) as move:
        move.solo = losses.settle_fates(move.solo, move.action.dice)
        move.say("Settled the fate of the fallen.")
        fates = move.solo.sortie.fates
        back = [fate.member for fate in fates if fate.returns]
        lost = [fate.member for fate in fates if not fate.returns]
        if back:
            move.say(f"Back: {move.names(back)}.")
        if lost:
            move.say(f"Lost: {move.names(lost)}.")


def overrule_fate(request: Request, member: int) -> None:
    with making_move(request) as move:
        leaders = [each.number for each in move.solo.retinue if each.figure.leader]
        move.solo = losses.overrule_fate(move.solo, member)
        lost = move.solo.members[member - 1].lost_in is not None
        fate = "is lost" if lost else "returns"
        move.say(f"Overruled the fate of {move.names([member])}, who {fate}.")
        followers = [each.number for each in move.solo.retinue if not each.figure.leader]
        if demoted := set(leaders) & set(followers):
            move.say(f"{move.names(demoted)} hands back the command.")


def forfeit(request: Request, members: Collection[int], overrule: bool = False) -> None:
    with making_move(request) as move:
        move.solo = losses.forfeit(move.solo, members, overrule=overrule)
        move.say(f"Gave up {move.names(members) or 'no one'} on the walk home.", overrule)


def promote(request: Request, member: int) -> None:
    with making_move(request) as move:
        move.solo = losses.promote(move.solo, member)
        move.say(f"Promoted {move.names([member])} to leader.")


def trade(request: Request, vp: int) -> None:
    with making_move(request) as move:
        move.solo = camp.trade(move.solo, vp)
        move.say(f"Traded {vp} VP for {vp * camp.POINTS_PER_VP} points.")


def recruit(request: Request, build: Build, overrule: bool = False) -> None:
    with making_move(request) as move:
        figure = legality.enrolled(move.solo.roster, build)
        move.solo = camp.recruit(move.solo, build, overrule=overrule)
        move.say(f"Recruited {figure.title} for {figure.points} points.", overrule)


def refit(request: Request, member: int, build: Build, overrule: bool = False) -> None:
    with making_move(request) as move:
        cost = camp.refit_cost(move.solo, move.solo.member(member), build)
        move.solo = camp.refit(move.solo, member, build, overrule=overrule)
        move.say(f"Refitted {move.names([member])} for {counted(cost, 'point')}.", overrule)


def arm(request: Request, member: int, weapon: str, nickname: str) -> None:
    with making_move(request) as move:
        move.solo = camp.arm(move.solo, member, weapon, nickname)
        name = move.names([member])
        move.say(f"Armed {name}: {weapon}." if weapon else f"Named {name}.")


def dismiss(request: Request, member: int) -> None:
    with making_move(request) as move:
        move.solo = camp.dismiss(move.solo, member)
        move.say(f"Dismissed {move.names([member])}.")


def adjust(request: Request, vp: int, points: int, reason: str) -> None:
    with making_move(request) as move:
        move.solo = camp.adjust(move.solo, vp, points, reason)
        move.say(f"Overruled the books by {signed(vp)} VP and {signed(points)} points: {reason}")


@transaction.atomic
def remove_friend(request: Request, seat: int) -> None:
    """The campaign's links go too, since the friend could come straight back by one."""
    seats.remove(request, seat)
    for invite in request.campaign.invites.all():
        seats.revoke(request, invite.pk)
