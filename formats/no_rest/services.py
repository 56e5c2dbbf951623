"""The actions that No Rest for the Weary adds to those of any game."""

from django.shortcuts import get_object_or_404

from campaigns.access import Access, Request, organiser, participant
from campaigns.door import Action, act
from campaigns.matches import sheets, transfer
from campaigns.matches.services import dice_purpose, label, new_match, on_match
from campaigns.models import Campaign, JournalEntry, Match, Round, Seat
from campaigns.seats.services import on_seat
from campaigns.services import founding
from campaigns.shapes import Change
from formats.no_rest import phones
from formats.no_rest.facts import MatchFacts, Options, RoundFacts
from formats.no_rest.models import Award
from formats.no_rest.seating import seat_everyone
from formats.no_rest.war import Due, War, picks_in, rolls_in, war_of
from players.models import Player
from rosters.files.tables import Row
from rules.doubts import Overrule
from rules.recon_squad import no_rest, specialists
from rules.recon_squad.no_rest import ASPECTS
from rules.recon_squad.scenarios import PLAY
from rules.recon_squad.specialists import SECOND_SPECIALIST_ON
from rules.recon_squad.stratagems import STRATAGEMS, described
from rules.roster import Roster, Trait
from rules.values import RuleError
from rules.words import counted
from ui.rows import select

ACTION = JournalEntry.Kind.ACTION
MAX_GAMES = 50
SHEET = sheets.Kind(PLAY, ASPECTS)
SHEET_ASPECTS = transfer.Aspects(
    of=lambda round: RoundFacts.of(round).aspect,
    facts_for=lambda aspect: RoundFacts(aspect=aspect),
)


def start(
    player: Player, campaign: Campaign, games: int, alliances: list[str], *, plays: bool = True
) -> Campaign:
    campaign.format = "no-rest"
    campaign.game = "recon-squad"
    campaign.options = Options(games=games, alliances=tuple(alliances)).plain()
    with founding(player, campaign, plays=plays) as action:
        if action:
            action.campaign.seats.filter(plays=True).update(side=0)
            action.say(f"Began a campaign of {_length_in_words(games, alliances)}.")
    return campaign


def _length_in_words(games: int, alliances: list[str]) -> str:
    return counted(games, "round" if alliances else "game")


def admit(campaign: Campaign, seat: Seat) -> None:
    """A newcomer joins the smaller side."""
    sides = list(campaign.seats.filter(plays=True).values_list("side", flat=True))
    if len(sides) >= 2 and not Options.of(campaign).alliances:
        raise RuleError("This campaign has its two players. Others can join as spectators.")
    if seat.side is None:
        seat.side = 1 if sides.count(1) < sides.count(0) else 0


def set_options(request: Request, games: int, alliances: list[str]) -> None:
    with act(request, organiser, scope="options") as action:
        war = war_of(action.campaign)
        if games < len(war.live):
            raise RuleError(f"{len(war.live)} are played or under way. Void some, to have fewer.", "games")
        if not alliances and any(len(seats) > 1 for seats in war.sides):
            raise RuleError("A side has several players, so the alliances must stay.", "first")
        action.update(action.campaign, options=Options(games=games, alliances=tuple(alliances)).plain())
        if action.changes:
            action.say(f"Set the campaign to {_length_in_words(games, alliances)}.")


def begin(request: Request, aspect: str = "", die: int | None = None) -> None:
    """Open the next round. The first is Combat; then the trailing side names `aspect`, or a D3 decides."""
    with act(request, participant, scope="pairing", own_dice=[die]) as action:
        war = war_of(action.campaign)
        if not war.can_begin_round:
            raise RuleError("The next game cannot begin yet.")
        if war.snapshot.illegal:
            seat = war.snapshot.illegal[0]
            fault = seat.enlistment.fault
            raise RuleError(f"{seat}'s roster is {fault}. Replace it, or have an organiser accept it.")
        number = max((round.number for round in war.snapshot.rounds), default=0) + 1
        action.say(f"Began round {number}.")
        facts = _settle_aspect(action, war, number, aspect)
        round = Round(campaign=action.campaign, number=number, facts=facts.plain())
        action.create(round)
        action.create(*_line_up(action, war, round))


def _settle_aspect(action: Action, war: War, number: int, chosen: str) -> RoundFacts:
    if not war.live:
        action.say("It is always Combat.")
        return RoundFacts(aspect="combat", chooser="first")
    if war.chooser is None:
        roll = action.dice.roll(f"round/{number}/aspect", "Aspect", sides=3)
        aspect = list(ASPECTS)[roll.total - 1]
        action.say(f"The D3 gave {ASPECTS[aspect]}.")
        return RoundFacts(aspect=aspect, chooser="die")
    action.require(action.access.acts_for(*war.sides[war.chooser]))
    if chosen not in ASPECTS:
        raise RuleError("Choose an aspect.", "aspect")
    action.say(f"{war.names[war.chooser]} chose {ASPECTS[chosen]}.")
    return RoundFacts(aspect=chosen, chooser=war.chooser)


def _line_up(action: Action, war: War, round: Round) -> list[Match]:
    first = [seat.pk for seat in war.sides[0]]
    second = [seat.pk for seat in war.sides[1]]
    pairs = no_rest.line_up(first, second, len(war.live))
    seats = war.snapshot.seats
    matches = []
    for table, (home, away) in enumerate(pairs, 1):
        matches.append(new_match(action, round, table, seats[home], seats[away]))
    return matches


def change_aspect(request: Request, number: int, aspect: str) -> None:
    with act(request, organiser, scope=f"round:{number}") as action:
        round = get_object_or_404(action.campaign.rounds, number=number)
        if aspect not in ASPECTS:
            raise RuleError("Choose an aspect.", "aspect")
        action.update(round, facts=RoundFacts.of(round).but(aspect=aspect).plain())
        action.say(f"Moved round {number} to {ASPECTS[aspect]}.")


def to_pick(match: Match) -> list[int]:
    """The sides whose stratagem is still to come."""
    facts = MatchFacts.of(match)
    if match.status != Match.Status.OPEN or facts.skipped:
        return []
    return [side for side in (0, 1) if not facts.stratagems[side]]


def revealed(match: Match) -> dict[str, str]:
    """By player, and empty until both are in. Nothing but this and `own_secret` may read the picks."""
    facts = MatchFacts.of(match)
    if not all(facts.stratagems):
        return {}
    return {
        seat.name: described(facts.stratagems[side], facts.d3s[side]) for side, seat in enumerate(match.seats)
    }


def own_secret(access: Access, match: Match) -> str:
    """The viewer's pick while the other is to come. Empty if their opponent may be handed this phone to pick."""
    side = match.side_of(access.seat)
    if side is None or to_pick(match) != [1 - side]:
        return ""
    opponent = match.seats[1 - side]
    picks = access.campaign.journal.filter(scope__startswith=f"match:{match.pk}:pick{side}:")
    picked_at = max(picks.values_list("number", flat=True), default=0)
    if phones.may_pick_for(access, opponent) or phones.withdrew_since(access.campaign, opponent, picked_at):
        return ""
    return MatchFacts.of(match).stratagems[side]


def may_replace(access: Access, match: Match, side: int) -> bool:
    """A player's own pick wins over one that was made for them on another phone, until both are revealed."""
    is_own = side == match.side_of(access.seat)
    return is_own and MatchFacts.of(match).borrowed[side] and bool(to_pick(match))


def pick(request: Request, pk: int, side: int, stratagem: str, die: int | None = None) -> None:
    """`phones` says who may enter whose."""
    # Each picker has a scope of their own, so that a pick made for a player never makes their own form stale.
    picker = request.player.pk if request.player else ""
    with on_match(request, pk, f":pick{side}:{picker}") as (action, match):
        is_open = side in to_pick(match) or may_replace(action.access, match, side)
        if not is_open or stratagem not in STRATAGEMS:
            raise RuleError("That stratagem cannot be chosen now.", "stratagem")
        seat = match.seats[side]
        action.require(phones.may_pick_for(action.access, seat))

        is_borrowed = seat != action.access.seat
        facts = MatchFacts.of(match).with_stratagem(side, stratagem, die).with_borrowed(side, is_borrowed)
        where = f", on {action.access.seat or action.access.player}'s device" if is_borrowed else ""
        action.say(f"{seat} chose a stratagem in secret{where}.")
        if all(facts.stratagems):
            facts = _reveal(action, match, facts)
        action.update(match, facts=facts.plain())


def _reveal(action: Action, match: Match, facts: MatchFacts) -> MatchFacts:
    """Name both stratagems, and roll their D3s. A die in the journal any sooner would give one away."""
    for side, seat in enumerate(match.seats):
        name = facts.stratagems[side]
        if STRATAGEMS[name].models is not None:
            action.dice.own.append(facts.d3s[side])
            purpose = f"{dice_purpose(match)}/stratagem/{side}"
            roll = action.dice.roll(purpose, name, sides=3)
            facts = facts.with_stratagem(side, name, roll.total)
        action.say(f"{seat}: {name}.")
    return facts


def free_picks(action: Action, undone: list[Change]) -> None:
    """Undoing a pick frees both. The other may have been seen, and no one may pick knowing it."""
    games = [change["pk"] for change in undone if _is_a_pick(change)]
    for match in action.campaign.matches.filter(pk__in=games):
        action.update(match, facts=MatchFacts.of(match).without_stratagems().plain())


def _is_a_pick(change: Change) -> bool:
    before, after = change["before"], change["after"]
    if change["model"] != Match._meta.label_lower or not before or not after or "facts" not in after:
        return False
    old, new = MatchFacts.model_validate(before["facts"]), MatchFacts.model_validate(after["facts"])
    return (old.stratagems, old.borrowed) != (new.stratagems, new.borrowed)


def picks_were_freed(campaign: Campaign, match: Match) -> bool:
    where = "campaign_id = %s AND undone AND scope LIKE %s LIMIT 1"
    return bool(select(JournalEntry, where, campaign.pk, f"match:{match.pk}:pick%", without=("changes",)))


def skip_stratagems(request: Request, pk: int) -> None:
    with on_match(request, pk, ":skip") as (action, match):
        if to_pick(match):
            action.update(match, facts=MatchFacts.of(match).but(skipped=True).plain())
            action.say(f"Stratagems for {label(match)} are declared at the table.")


def roll_for_second(request: Request, pk: int, die: int | None = None) -> None:
    with on_seat(request, pk, ACTION) as (action, seat):
        rolls = rolls_in(war_of(action.campaign).owed(seat))
        if not rolls:
            raise RuleError("No roll is owed.")
        roll_second(action, rolls[0].match, seat, die)


def roll_second(action: Action, match: Match, seat: Seat, die: int | None) -> None:
    action.dice.own.appendleft(die)
    purpose = f"{dice_purpose(match)}/second"
    roll = action.dice.roll(purpose, "Second specialist").total
    facts = MatchFacts.of(match).with_specialist_roll(match.seats.index(seat), roll)
    action.update(match, facts=facts.plain())
    outcome = "earns one" if roll >= SECOND_SPECIALIST_ON else f"needed {SECOND_SPECIALIST_ON}"
    action.say(f"{seat} rolled {roll} for a second specialist, and {outcome}.")


def designate(request: Request, pk: int, figure: int, trait: Trait) -> None:
    """Name a specialist. `figure` is its number in the roster."""
    with on_seat(request, pk, ACTION) as (action, seat):
        war = war_of(action.campaign)
        picks = picks_in(war.owed(seat))
        roster = war.roster(seat)
        if not picks or roster is None:
            raise RuleError("No specialist is owed.")
        if trait not in specialists.openings(roster).get(figure, ()):
            raise RuleError(
                "That model cannot take that trait. One with † needs a weapon that the model carries.",
                "trait",
            )
        give_trait(action, seat, picks[0], roster, figure, trait)


def give_trait(action: Action, seat: Seat, due: Due, roster: Roster, figure: int, trait: Trait) -> None:
    specialist = roster.figures[figure - 1]
    award = Award(
        match=due.match,
        seat=seat,
        ordinal=due.ordinal,
        figure_key=specialist.key,
        figure=figure,
        trait=trait.name,
        weapon=trait.weapon,
    )
    action.create(award)
    action.say(f"{seat} gave {trait.name} to {specialist.title} (no. {figure}).")


def withdraw(request: Request, pk: int, award: int) -> None:
    """A player removes a trait that is no longer earned. An organiser can remove any, which is then owed again."""
    with on_seat(request, pk, ACTION) as (action, seat):
        held = get_object_or_404(Award, pk=award, seat=seat)
        action.require(action.access.organises or held in war_of(action.campaign).surplus(seat))
        action.say(f"Removed {held.trait} from {seat}'s roster.")
        action.delete(held)


def import_sheet(request: Request, rows: list[Row], *, overrule: Overrule = False) -> None:
    """Pick up a campaign begun on paper. All of it or none, and nothing twice."""
    with act(request, organiser, scope="pairing") as action:
        war = war_of(action.campaign)
        games = sheets.read(rows, PLAY, aspects=ASPECTS)
        seats = seat_everyone(action, war, games)
        transfer.record(action, war.snapshot, games, seats, SHEET_ASPECTS, overrule=overrule)
        played = len(war_of(action.campaign).live)
        if played > war.length:
            action.update(action.campaign, options=war.options.but(games=played).plain())
