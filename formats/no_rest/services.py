"""The actions that No Rest for the Weary adds to those of any game."""

from django.shortcuts import get_object_or_404

from campaigns.access import Request, organiser, participant
from campaigns.door import Action, act
from campaigns.matches import sheets, transfer
from campaigns.matches.services import label, new_match, on_match
from campaigns.models import Campaign, JournalEntry, Match, Round, Seat
from campaigns.seats.services import on_seat, seat_newcomers
from campaigns.services import founding
from formats.no_rest.facts import Chooser, MatchFacts, Options, RoundFacts
from formats.no_rest.models import Award
from formats.no_rest.war import war_of
from players.models import Player
from rosters.files.tables import Row
from rules.recon_squad import no_rest, specialists
from rules.recon_squad.no_rest import ASPECTS
from rules.recon_squad.scenarios import PLAY
from rules.recon_squad.stratagems import STRATAGEMS, described
from rules.roster import Trait
from rules.values import RuleError
from rules.words import counted

ACTION = JournalEntry.Kind.ACTION
MAX_GAMES = 50


def start(
    player: Player, campaign: Campaign, games: int, alliances: list[str], *, plays: bool = True
) -> Campaign:
    campaign.format, campaign.game, campaign.options = (
        "no-rest",
        "recon-squad",
        Options(games=games, alliances=tuple(alliances)).plain(),
    )
    with founding(player, campaign, plays=plays) as action:
        if action:
            action.campaign.seats.filter(plays=True).update(side=0)
            action.say(f"Began a campaign of {counted(games, 'round' if alliances else 'game')}.")
    return campaign


def admit(campaign: Campaign, seat: Seat) -> None:
    """A newcomer joins the smaller side."""
    sides = list(campaign.seats.filter(plays=True).values_list("side", flat=True))
    if len(sides) >= 2 and not Options.of(campaign).alliances:
        raise RuleError("This campaign has its two players. Others can join as spectators.")
    if seat.side is None:
        seat.side = int(sides.count(1) < sides.count(0))


def set_options(request: Request, games: int, alliances: list[str]) -> None:
    with act(request, organiser, scope="options") as action:
        war = war_of(action.campaign)
        if games < len(war.live):
            raise RuleError(f"{len(war.live)} are played or under way. Void some, to have fewer.", "games")
        if not alliances and max(map(len, war.sides)) > 1:
            raise RuleError("A side has several players, so the alliances must stay.", "first")
        action.update(action.campaign, options=Options(games=games, alliances=tuple(alliances)).plain())
        if action.changes:
            action.say(f"Set the campaign to {counted(games, 'round' if alliances else 'game')}.")


def begin(request: Request, aspect: str = "", die: int | None = None) -> None:
    """Open the next round. The first is Combat; then the trailing side names `aspect`, or a D3 decides."""
    with act(request, participant, scope="pairing", own_dice=[die]) as action:
        war = war_of(action.campaign)
        if not all(war.sides) or war.snapshot.unsettled or war.over:
            raise RuleError("The next game cannot begin yet.")
        if illegal := war.snapshot.illegal:
            raise RuleError(
                f"{illegal[0]}'s roster is not legal. Replace it, or have an organiser accept it."
            )
        number = max((round.number for round in war.snapshot.rounds), default=0) + 1
        chooser: Chooser
        if not war.live:
            chooser, aspect, how = "first", "combat", "It is always Combat."
        elif war.chooser is None:
            roll = action.dice.roll(f"round/{number}/aspect", "Aspect", sides=3).total
            chooser, aspect = "die", list(ASPECTS)[roll - 1]
            how = f"The D3 gave {ASPECTS[aspect]}."
        else:
            action.require(action.access.acts_for(*war.sides[war.chooser]))
            if aspect not in ASPECTS:
                raise RuleError("Choose an aspect.", "aspect")
            chooser, how = war.chooser, f"{war.names[war.chooser]} chose {ASPECTS[aspect]}."
        action.create(
            round := Round(
                campaign=action.campaign,
                number=number,
                facts=RoundFacts(aspect=aspect, chooser=chooser).plain(),
            )
        )
        first, second = ([seat.pk for seat in side] for side in war.sides)
        seats, pairs = war.snapshot.seats, no_rest.line_up(first, second, len(war.live))
        action.create(
            *(new_match(action, round, at, seats[a], seats[b]) for at, (a, b) in enumerate(pairs, 1))
        )
        action.say(f"Began round {number}. {how}")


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
    """By player, and empty until both are in. Nothing else may read the picks."""
    facts = MatchFacts.of(match)
    if not all(facts.stratagems):
        return {}
    return {
        seat.name: described(facts.stratagems[side], facts.d3s[side]) for side, seat in enumerate(match.seats)
    }


def pick(request: Request, pk: int, side: int, stratagem: str, die: int | None = None) -> None:
    """Either player may enter either pick, so that one phone can be passed across the table."""
    with on_match(request, pk, f":pick{side}") as (action, match):
        if side not in to_pick(match) or stratagem not in STRATAGEMS:
            raise RuleError("That stratagem cannot be chosen now.", "stratagem")
        facts = MatchFacts.of(match).with_stratagem(side, stratagem, die)
        borrowed = "" if match.seats[side] == action.access.seat else f", on {action.access.seat}'s device"
        action.say(f"{match.seats[side]} chose a stratagem in secret{borrowed}.")
        if all(facts.stratagems):
            facts = _reveal(action, match, facts)
        action.update(match, facts=facts.plain())


def _reveal(action: Action, match: Match, facts: MatchFacts) -> MatchFacts:
    """Name both stratagems, and roll their D3s. A die in the journal any sooner would give one away."""
    for side, seat in enumerate(match.seats):
        name = facts.stratagems[side]
        if STRATAGEMS[name].models is not None:
            action.dice.own.append(facts.d3s[side])
            purpose = f"round/{match.round.number}/table/{match.table}/stratagem/{side}"
            facts = facts.with_stratagem(side, name, action.dice.roll(purpose, name, sides=3).total)
        action.say(f"{seat}: {name}.")
    return facts


def skip_stratagems(request: Request, pk: int) -> None:
    with on_match(request, pk, ":skip") as (action, match):
        if to_pick(match):
            action.update(match, facts=MatchFacts.of(match).but(skipped=True).plain())
            action.say(f"Stratagems for {label(match)} are declared at the table.")


def roll_for_second(request: Request, pk: int, die: int | None = None) -> None:
    with on_seat(request, pk, ACTION) as (action, seat):
        match = next((due.match for due in war_of(action.campaign).owed(seat) if due.ordinal == 0), None)
        if match is None:
            raise RuleError("No roll is owed.")
        action.dice.own.append(die)
        roll = action.dice.roll(
            f"round/{match.round.number}/table/{match.table}/second", "Second specialist"
        ).total
        facts = MatchFacts.of(match).with_specialist_roll(match.seats.index(seat), roll)
        action.update(match, facts=facts.plain())
        action.say(
            f"{seat} rolled {roll} for a second specialist, and {'earns one' if roll >= 4 else 'needed 4'}."
        )


def designate(request: Request, pk: int, figure: int, trait: Trait) -> None:
    with on_seat(request, pk, ACTION) as (action, seat):
        war = war_of(action.campaign)
        due, roster = next((due for due in war.owed(seat) if due.ordinal), None), war.roster(seat)
        if due is None or roster is None:
            raise RuleError("No specialist is owed.")
        if trait not in specialists.openings(roster).get(figure, ()):
            raise RuleError(
                "That model cannot take that trait. One with † needs a weapon that the model carries.",
                "trait",
            )
        action.create(
            Award(
                match=due.match,
                seat=seat,
                ordinal=due.ordinal,
                figure_key=roster.figures[figure - 1].key,
                figure=figure,
                trait=trait.name,
                weapon=trait.weapon,
            )
        )
        action.say(f"{seat} gave {trait.name} to {roster.figures[figure - 1].title} (no. {figure}).")


def withdraw(request: Request, pk: int, award: int) -> None:
    """A player removes a trait that is no longer earned. An organiser can remove any, which is then owed again."""
    with on_seat(request, pk, ACTION) as (action, seat):
        found = get_object_or_404(Award, pk=award, seat=seat)
        action.require(action.access.organises or found in war_of(action.campaign).surplus(seat))
        action.say(f"Removed {found.trait} from {seat}'s roster.")
        action.delete(found)


def import_sheet(request: Request, rows: list[Row]) -> None:
    """Pick up a campaign begun on paper. All of it or none, and nothing twice."""
    with act(request, organiser, scope="pairing") as action:
        war = war_of(action.campaign)
        games = sheets.read(rows, PLAY, aspects=True)
        players = war.snapshot.players
        seats = {s.enlisted.name.casefold(): s for s in players if s.enlisted} | {
            s.name.casefold(): s for s in players
        }
        named = {name.casefold() for game in games for name in (game.player, game.opponent)}
        spare = (
            []
            if war.alliances or war.snapshot.rounds
            else [s for s in players if s not in map(seats.get, named)]
        )
        for game in games:
            for name, other in ((game.player, game.opponent), (game.opponent, game.player)):
                if name.casefold() in seats:
                    continue
                if spare:
                    action.say(f"{spare[0]} is {name} in the sheet.")
                    action.update(seat := spare.pop(0), name=name[:100])
                else:
                    rival = seats.get(other.casefold())
                    seat = Seat(name=name, side=1 - rival.side if rival and rival.side is not None else None)
                    try:
                        seat_newcomers(action, [seat])
                    except RuleError as error:
                        raise game.error(f"{name} is not a player here. {error}") from error
                seats[name.casefold()] = seat
        transfer.record(action, war.snapshot, games, seats)
        if (played := len(war_of(action.campaign).live)) > war.length:
            action.update(action.campaign, options=war.options.but(games=played).plain())
