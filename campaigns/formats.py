"""What the core needs from each format of campaign, and which formats this site has."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any, NamedTuple, NotRequired, TypedDict

from django import forms
from django.db.models import Model
from django.http import HttpRequest, HttpResponse, QueryDict

from campaigns.access import Access
from campaigns.careers import seasoned
from campaigns.models import Campaign, Match, Seat
from campaigns.places import Place
from campaigns.registry import PACKAGES, load_format
from campaigns.shapes import Change, Columns, RoundFacts
from players.models import Player
from rosters.hooks import Allowance
from rules.briefing import Briefing, Chronicle
from rules.experience.figures import living
from rules.games import GAMES
from rules.news import Bulletin
from rules.roster import Figure, Problem, Roster
from rules.service import Mention, Outing
from rules.values import Value

Context = dict[str, Any]
ONCE = "once/"  # begins the subject of an announcement that is not posted again when its words change


class Damaged(ValueError):
    """From `Format.vet`, with a sentence that tells the importer what is wrong with their file."""


class RoundToCome(NamedTuple):
    """A round that has dates, but is not yet published."""

    number: int
    starts: datetime | None
    deadline: datetime | None


@dataclass(frozen=True)
class Step:
    """What happens next in a campaign, as one viewer sees it."""

    title: str
    detail: str = ""
    button: str = ""
    url: str = ""
    mine: bool = False  # whether the viewer is the one who must take it
    over: bool = False
    rounds_to_come: tuple[RoundToCome, ...] = ()  # for the club's front page
    optional: bool = False  # the viewer may take it, but nothing waits on them
    also: "Step | None" = None  # another of the viewer's, which holds nothing up
    post: str = ""  # an address that takes the step in one tap, where a page can draw a form for it

    @property
    def whole_detail(self) -> str:
        """For where there is room for only one step."""
        return f"{self.detail} {self.also.title}, too.".strip() if self.also else self.detail


class Stake(NamedTuple):
    """What one game is played for, where games are not paired for a round but arranged one by one."""

    prize: str  # empty if it is played for nothing
    lapses: datetime  # unless it has a result. This replaces its round's deadline
    headlines: tuple[str, str]  # how each side is told of the game
    to_accept: bool = False  # the away side has yet to


class Notice(NamedTuple):
    """Something that one seat should know, and that asks nothing of it."""

    seat: Seat
    facts: tuple[object, ...]  # it is told once for these, whatever its words
    title: str
    detail: str
    button: str
    path: str
    when: datetime | None = None  # a time that ends the detail


class StandingRow(TypedDict):
    """A player's or a side's line in the standings, for the API. A format may add keys of its own."""

    player: str
    points: int
    rank: NotRequired[int]
    wins: NotRequired[int]
    draws: NotRequired[int]
    losses: NotRequired[int]
    dropped: NotRequired[bool]
    tiebreakers: NotRequired[dict[str, float]]
    aspects: NotRequired[dict[str, int]]


class ClaimForm(forms.Form):
    """A format's part of the screen after a game: what one player takes from it. Every field is optional."""

    title: str  # of its fold

    @property
    def choice(self) -> Value | None:
        """A `Format.claim`, or None if the form was left empty. It may raise a `RuleError`."""
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Rewards:
    """What a game earns its players, to be chosen along with its result. See `campaigns.matches.claims`."""

    # From what was posted and a prefix for its fields. None if the seat has nothing to choose.
    form: Callable[[QueryDict | None, str, Access, Match, Seat], ClaimForm | None]
    # The choice in words. It raises a `RuleError` unless the game's result, once confirmed, allows it.
    check: Callable[[Match, Seat, Any], str]
    # Carries out a checked choice, in the door's `Action`. Anyone may be acting, or no one.
    take: Callable[[Any, Match, Seat, Any], None]


@dataclass(frozen=True, kw_only=True)
class Company:
    """For experience, in a format whose players share figures that it keeps, and whose own rules say who dies."""

    seat: Callable[[Campaign], int | None]  # the id of the one that stands for them all
    roster: Callable[[Campaign], Roster]  # those who serve, before any advance or injury
    # Who fell and is known to have lived: each is the game's `Engagement.id`, and the figure's key.
    returned: Callable[[Campaign], set[tuple[int, str]]]


def enlisted_roster(seat: Seat) -> Roster | None:
    roster = seasoned(seat)
    return living(roster) if roster and seat.campaign.experience else roster


def enlisted_figures(seat: Seat) -> list[Figure]:
    """With its recruits, and its dead."""
    roster = seasoned(seat)
    return roster.figures if roster else []


@dataclass(frozen=True, kw_only=True)
class Format:
    """A format's `format.py` defines one of these as `FORMAT`. Only the first four fields are required."""

    name: str  # as players see it
    page: Callable[[HttpRequest, Access], HttpResponse]  # the campaign's front page
    # One for each campaign, in a fixed number of queries. Home remembers each until its next action.
    steps: Callable[[list[Access]], list[Step]]
    chronicle: Callable[[Campaign], Chronicle]  # its story, to print

    # --- Starting one ---
    start_label: str = ""  # of its button on the club's front page
    start_route: str = ""  # where that leads. Without it, there is no button
    # Makes its campaigns in the demo, from the demo's rosters by game.
    demo: Callable[[Player, Mapping[str, Roster]], None] = lambda player, rosters: None

    # --- What it stores ---
    options: type[Value] | None = None  # the shape of `Campaign.options`
    round_facts: type[RoundFacts] | None = None  # of `Round.facts`
    match_facts: type[Value] | None = None  # of `Match.facts`
    claim: type[Value] | None = None  # of `Claim.choice`
    tables: Mapping[str, type[Model]] = field(default_factory=dict)  # its own, by name in a campaign file
    redact: Callable[[list[Model]], None] = lambda rows: None  # takes the secrets out of an export's rows
    # Makes an imported campaign safe, or raises. It may return a sentence on what it changed, for the importer.
    vet: Callable[[Campaign], str | None] = lambda campaign: None
    discard: Callable[[Campaign], None] = lambda campaign: None  # deletes what a cascade would miss

    # --- Actions and undo ---
    # Runs as each action ends, in its transaction and with the rows that it changed.
    after_action: Callable[[Campaign, list[Change]], None] = lambda campaign, changes: None
    # Runs in an undo's `Action`, with the changes that it took back: for what must not simply be as it was.
    after_undo: Callable[[Any, list[Change]], None] = lambda action, changes: None
    # Runs in the `Action` of an undo or a redo, which pass over seats: to fit its rows to the seats, or refuse.
    fit_to_seats: Callable[[Any], None] = lambda action: None
    digest: Callable[[Campaign], dict[str, str]] = lambda campaign: {}  # what a preview compares

    # --- Background work ---
    waiting: Callable[[], Iterable[Campaign]] = tuple  # the campaigns that are owed some
    resume: Callable[[Campaign], None] = lambda campaign: None  # queues what one is owed

    # --- Players ---
    shared: bool = True  # it has the pages for people, games and reports
    players_undo: bool = False  # they share one side, so any of them may undo
    drops: bool = False  # play goes on without someone who leaves
    alliances: Callable[[Campaign], list[str]] = lambda campaign: []  # the sides that a seat can be put on
    admit: Callable[[Campaign, Seat], None] = lambda campaign, seat: None  # places a new player, or refuses

    # --- Rosters ---
    may_enlist: Callable[[Seat], None] = lambda seat: None  # refuses if the seat's roster must stay
    roster: Callable[[Seat], Roster | None] = enlisted_roster  # a seat's, as it stands now
    figures: Callable[[Seat], list[Figure]] = enlisted_figures  # those whose portraits a seat shows
    # What is wrong with a roster, for this seat.
    check: Callable[[Seat, Roster], list[Problem]] = lambda seat, roster: seat.campaign.rules.check(roster)
    # Where rosters grow: the points that the player's own may have.
    allowance: Callable[[Seat, Roster], Allowance | None] = lambda seat, roster: None

    # --- Games ---
    adds_games: bool = True  # an organiser may add one to a round by hand
    home_attacks: bool = False  # where a mission has an Attacker, that is the home side, and is not rolled
    venue: Callable[[Match], str] | None = None  # a game's name, in place of its table. It makes no query
    details: Callable[[Match], dict[str, str]] = lambda match: {}  # for the briefing, so never a secret
    # Where a game's time is agreed: takes a new one, in the door's `Action`. Without it, either player sets it.
    ask_for_time: Callable[[Any, Match, datetime | None], None] | None = None
    # Each game's prize and deadline, by its id: for alerts, calendars and the API.
    stakes: Callable[[Campaign], dict[int, Stake]] = lambda campaign: {}

    # --- Results ---
    feats: Callable[[Campaign], list[str]] = lambda campaign: []  # achievements, for the score sheet
    feat_rates: Callable[[Campaign], Mapping[str, int]] = lambda campaign: {}  # the RP that each usually pays
    rewards: Rewards | None = None  # what a player chooses to take from a game
    takes_late_result: Callable[[Match], bool] = lambda match: False  # from the players of a void game
    # From `Campaign.options`: how long until an unanswered report confirms itself, if it ever does.
    confirms_after: Callable[[Columns], timedelta | None] = lambda options: None

    # --- Service records and experience ---
    # Each figure's part in each game, for some seats by id. Without it, they come from the campaign's games.
    outings: Callable[[Campaign, list[int]], list[Outing]] | None = None
    # What else those seats' records tell, such as awards.
    mentions: Callable[[Campaign, list[int], list[Outing]], list[Mention]] = lambda campaign, seats, outings: []
    # Whether a change to one of its own rows may alter those: for the row's seat or, if it has none, for all.
    alters_records: Callable[[Change], bool] = lambda change: False
    figure: Callable[[Seat, str], Figure | None] | None = None  # by its key, if `roster` would not have it
    company: Company | None = None  # where its players share their figures

    # --- The core's pages ---
    # Adds to the context of a game's page, and names its own template as `panel`.
    match_page: Callable[[Access, Match], Context] = lambda access, match: {}
    seat_page: Callable[[Access, Seat], Context] = lambda access, seat: {}  # likewise, for a seat's
    places: tuple[Place, ...] = ()  # in the navigation, besides those that every campaign has
    desk_route: str = ""  # the organiser's own page, if there is one

    # --- News and pictures ---
    # Worked out after each action. Without it, the results of its games are told.
    news: Callable[[Campaign], Bulletin] | None = None
    scenery: Callable[[Campaign], str] = lambda campaign: ""  # one of `rules.scenery.skylines.SETTINGS`
    # An SVG of how it stands, for its link's picture. It is given the ratio of width to height.
    picture: Callable[[Campaign, float], str] | None = None

    # --- Calendars ---
    # Those with dates that are not yet published: for the campaign's calendar, or one seat's.
    rounds_to_come: Callable[[Campaign, Seat | None], list[RoundToCome]] = lambda campaign, seat: []
    start_title: str = "Round {number}, pairings to come"  # among the front page's coming games
    deadline_title: str = "Results of {round} are due"  # or with the round's {number}

    # --- Alerts and Discord ---
    # A step for each of one campaign's seats. Without it, `steps` is asked about each in turn.
    moves: Callable[[list[Access]], list[Step]] | None = None
    # For alerts: what is true now. Each is told when it first appears, or changes.
    notices: Callable[[Campaign], list[Notice]] = lambda campaign: []
    # Likewise for Discord: lines of plain text, by subject. One for `game/ID` replaces that game's usual line.
    announcements: Callable[[Campaign], dict[str, str]] = lambda campaign: {}
    # Between rounds only organisers have a move, so Discord prompts no one else.
    organiser_paced: bool = False

    # --- The API, besides the `router` of its `api` module ---
    standings: Callable[[Campaign], list[StandingRow]] = lambda campaign: []  # of its players, or its sides
    # The briefing of a mission that is not a game between seats, by its number.
    mission: Callable[[Campaign, int], Briefing | None] = lambda campaign, number: None


def format_named(name: str) -> Format:
    format: Format = load_format(name)
    return format


def format_of(campaign: Campaign) -> Format:
    return format_named(campaign.format)


def all_formats() -> dict[str, Format]:
    return {slug: format_named(slug) for slug in PACKAGES}


# Each may reword or replace the formats' steps, for lists and alerts. `ExperienceConfig.ready` adds one.
reminders: list[Callable[[list[Access], list[Step]], list[Step]]] = []


def with_reminders(accesses: list[Access], steps: list[Step]) -> list[Step]:
    for remind in reminders:
        steps = remind(accesses, steps)
    return steps


def with_steps(accesses: list[Access]) -> list[tuple[Campaign, Format, Step]]:
    """Each campaign with its format and next step. A format is asked once, about all of its campaigns."""
    steps: dict[int, Step] = {}
    for slug, format in all_formats().items():
        own = [access for access in accesses if access.campaign.format == slug]
        if own:
            for access, step in zip(own, with_reminders(own, format.steps(own)), strict=True):
                steps[access.campaign.pk] = step
    campaigns = [access.campaign for access in accesses]
    return [(campaign, format_of(campaign), steps[campaign.pk]) for campaign in campaigns]


SHARED = tuple(slug for slug in PACKAGES if slug != "solo")  # released name: ask `Format.shared` instead


def kind_of(format: str, game: str) -> str:
    """Such as "League · Kill Team". A campaign can outlive its format or its game."""
    known = all_formats().get(format), GAMES.get(game)
    return " · ".join(each.name for each in known if each)
