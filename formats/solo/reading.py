"""The parts of a solo campaign that one page shows, which cost far less to read than the whole.

None of these is a `Solo`, so none can be saved. A move reads the whole campaign, through `store.py`.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django.db.models import Exists, F, OuterRef, Q, Sum
from pydantic_core import from_json

from campaigns.models import Campaign
from formats.solo.models import Investigation, Member, Sortie
from formats.solo.store import fields_of
from missions.companion import Log, events_in, logs_of, standing
from missions.models import EnemyRetinue, Tap
from rules.briefing import Line, alike, without_stats
from rules.deeds import by_key
from rules.experience.figures import changed
from rules.ien.solo import state, telling
from rules.ien.solo.catalogue import Mystery, Setting, missions, opening
from rules.ien.solo.honours import Outing
from rules.ien.solo.opposition import AddedTable
from rules.ien.solo.state import Debrief, Options, Progress, Summary
from rules.roster import Figure
from ui.rows import select, tuples
from veterans.experience.teams import conditions_of_company
from workshop import in_play
from workshop.content import ENEMY_TABLE, SOLO_MISSION

Row = Mapping[str, Any]

_PLAYERS = "SELECT COUNT(player_id) FROM campaigns_seat WHERE campaign_id = {table}.campaign_id"
_ADDED = "SELECT 1 FROM workshop_copy WHERE campaign_id = opened.campaign_id AND kind = '{kind}' AND added"
# SQL, for the reason that `ui.rows` gives.
_CASE = f"""
    SELECT id, setting, mystery, options,
        (SELECT COALESCE(SUM(vp), 0) FROM solo_ledgerline WHERE campaign_id = opened.campaign_id) AS vp_held,
        (SELECT COALESCE(SUM(points), 0) FROM solo_ledgerline WHERE campaign_id = opened.campaign_id) AS points_held,
        ({_PLAYERS.format(table="opened")}) AS players,
        EXISTS ({_ADDED.format(kind=ENEMY_TABLE)}) AS has_tables,
        EXISTS ({_ADDED.format(kind=SOLO_MISSION)}) AS has_own_missions
    FROM solo_investigation opened WHERE campaign_id = %s
"""

_MISSION = f"""
    SELECT sortie.mission_id, number, leader, forfeited, notes, slug, setting, ({_PLAYERS.format(table="sortie")}),
        CAST(options AS TEXT), CAST(roll AS TEXT), CAST(fielded AS TEXT), CAST(debrief AS TEXT),
        CAST(fates AS TEXT), CAST(kept AS TEXT), CAST(plays AS TEXT)
    FROM solo_sortie sortie
    JOIN missions_mission mission ON mission.id = sortie.mission_id
    JOIN solo_investigation opened ON opened.campaign_id = sortie.campaign_id
    WHERE sortie.campaign_id = %s AND number = %s
"""

# Django takes longer to build a query than the database takes to answer it, so these are built once.
_SUMMARIES = Sortie.objects.values(
    "campaign_id",
    "number",
    "debrief",
    "fates",
    "forfeited",
    "notes",
    slug=F("mission__slug"),
    name=F("mission__kept__name"),
    phase=F("mission__kept__phase"),
    muster=F("mission__kept__muster"),
    mustered=Q(fielded__isnull=False),
    rolling=Exists(EnemyRetinue.objects.filter(mission=OuterRef("mission"), pending=True)),
).order_by("number")
_LATEST_SUMMARIES = _SUMMARIES.filter(
    ~Exists(Sortie.objects.filter(campaign=OuterRef("campaign"), number__gt=OuterRef("number")))
)
_CASES = Investigation.objects.values("campaign_id").annotate(
    vp_held=Sum("campaign__ledgerline__vp", default=0),
    points_held=Sum("campaign__ledgerline__points", default=0),
)
_SERVING_FIGURES = Member.objects.filter(lost_in=None).values_list("campaign_id", "figure")


# For lists of campaigns


def latest_missions(campaigns: list[Campaign]) -> dict[int, Summary]:
    """By campaign. One that has drawn no mission is left out."""
    rows = _LATEST_SUMMARIES.filter(campaign__in=campaigns)
    return {row["campaign_id"]: _summary(row) for row in rows}


def progress_of(campaigns: list[Campaign], latest: dict[int, Summary]) -> dict[int, Progress]:
    """By campaign. `latest` is from `latest_missions`."""
    if not campaigns:
        return {}
    retinues = defaultdict(list)
    for pk, figure in _SERVING_FIGURES.filter(campaign__in=campaigns):
        retinues[pk].append(figure)
    cases = {row["campaign_id"]: row for row in _CASES.filter(campaign__in=campaigns)}
    return {
        campaign.pk: _progress(latest.get(campaign.pk), cases[campaign.pk], retinues[campaign.pk])
        for campaign in campaigns
    }


def _summary(row: Row) -> Summary:
    if row["name"] is None:  # it has no copy of its mission, as in `state.Sortie.spec`
        spec = missions()[row["slug"]]
        row = {**row, "name": spec.name, "phase": spec.phase, "muster": spec.muster}
    return Summary(
        number=row["number"],
        name=row["name"],
        phase=row["phase"],
        muster=row["muster"],
        mustered=row["mustered"],
        rolling=row["rolling"],
        debrief=row["debrief"],
        fates_settled=bool(row["fates"]),
        forfeited=row["forfeited"],
    )


def _progress(last: Summary | None, case: Row, serving_figures: list[Row]) -> Progress:
    return Progress(
        last=last,
        vp=case["vp_held"],
        points=case["points_held"],
        survivors=bool(serving_figures),
        led=any(figure["leader"] for figure in serving_figures),
        worth=sum(figure["points"] for figure in serving_figures),
    )


# For the front page, the camp and the ending


class Chapter(NamedTuple):
    """A mission in the chronicle, with those who left and joined the retinue after it."""

    mission: Summary
    outcome: str  # empty until the debrief
    notes: str
    lost: list[Figure]
    joined: list[Figure]


class Story(NamedTuple):
    """A campaign without the rules, forces and rolls of its missions."""

    world: Setting
    case: Mystery
    progress: Progress
    retinue: list[state.Member]
    lost: list[state.Member]
    chapters: list[Chapter]
    options: Options
    with_friend: bool  # someone else has a seat, and may act at any moment
    tables: Sequence[AddedTable] = ()  # the enemy tables that it has added
    has_own_missions: bool = False  # most have none, which saves the camp a query

    @property
    def figure_keys(self) -> dict[int, str]:
        """The retinue's, by number."""
        return {member.number: member.figure.key for member in self.retinue}

    @property
    def groups(self) -> list[tuple[Figure, list[int]]]:
        """The retinue's identical figures once, each with their numbers."""
        lines = [Line(number=member.number, figure=member.figure) for member in self.retinue]
        return [(group[0].figure, [line.number for line in group]) for group in alike(lines)]


def story_of(campaign: Campaign) -> Story:
    (opened,) = Investigation.objects.raw(_CASE, [campaign.pk])
    case = vars(opened)  # with the sums
    options = Options.model_validate(case["options"])
    member_rows = [fields_of(row) for row in select(Member, "campaign_id = %s ORDER BY id", campaign.pk)]
    members = [state.Member.model_validate(row) for row in member_rows]
    members = [member.but(figure=as_shown(member.figure, options)) for member in seasoned(campaign, members)]
    chapters = [_chapter(row, members, options.chief) for row in _SUMMARIES.filter(campaign=campaign)]
    last = chapters[-1].mission if chapters else None
    serving_figures = [row["figure"] for row in member_rows if row["lost_in"] is None]
    return Story(
        world=opening().settings[case["setting"] - 1],
        case=opening().mysteries[case["mystery"] - 1],
        progress=_progress(last, case, serving_figures),
        retinue=[member for member in members if member.lost_in is None],
        lost=[member for member in members if member.lost_in is not None],
        chapters=chapters,
        options=options,
        with_friend=case["players"] > 1,
        tables=in_play.tables_of(campaign) if case["has_tables"] else (),
        has_own_missions=bool(case["has_own_missions"]),
    )


def seasoned(campaign: Campaign, members: Sequence[state.Member]) -> list[state.Member]:
    """To show them as experience and injuries have left them."""
    conditions = conditions_of_company(campaign)
    return [
        member.but(figure=changed(campaign.game, member.figure, conditions[member.figure.key]))
        if member.figure.key in conditions
        else member
        for member in members
    ]


def as_shown(figure: Figure, options: Options) -> Figure:
    return figure if options.stat_lines else without_stats(figure)


def _chapter(row: Row, members: list[state.Member], chief: str) -> Chapter:
    mission = _summary(row)
    overruled = [state.Fate.model_validate(fate) for fate in row["fates"] if fate.get("overruled")]
    outcome = telling.outcome(mission.debrief, overruled, members, chief) if mission.debrief else ""
    lost = [member.figure for member in members if member.lost_in == mission.number]
    joined = [member.figure for member in members if member.joined == mission.number]
    return Chapter(mission, outcome, row["notes"], lost, joined)


def outings_of(campaign: Campaign) -> list[Outing]:
    """The missions that were debriefed, each with its deeds, or else its marks from the companion."""
    logs = logs_of(
        Tap.objects.filter(mission__sortie__campaign=campaign, mission__sortie__deeds__isnull=True)
    )
    sorties = Sortie.objects.filter(campaign=campaign).order_by("number")
    outings = []
    for row in sorties.values("mission", "number", "fielded", "debrief", "deeds"):
        if row["debrief"]:
            keys = [member["figure"]["key"] for member in row["fielded"] or ()]
            debrief = Debrief.model_validate(row["debrief"])
            events = events_in(standing(logs[row["mission"]]))
            marks = [event for event in events if event.kind == "mark"]
            told = None if row["deeds"] is None else list(by_key(row["deeds"]).values())
            outings.append(Outing(row["number"], keys, debrief, marks, told))
    return outings


# For the briefing and the companion


class OneMission(NamedTuple):
    """A whole mission, and the little that it needs of its campaign."""

    pk: int  # of its `Mission` row
    sortie: state.Sortie
    world: Setting
    options: Options
    with_friend: bool  # as in `Story`


def one_mission(campaign: Campaign, number: int) -> OneMission | None:
    found = tuples(_MISSION, campaign.pk, number)
    if not found:
        return None
    pk, number, leader, forfeited, notes, slug, setting, players, *texts = found[0]
    options, roll, fielded, debrief, fates, kept, plays = (
        from_json(text) if text else None for text in texts
    )
    parties = select(EnemyRetinue, "mission_id = %s ORDER BY id", pk)
    sortie = state.Sortie(
        number=number,
        slug=slug,
        kept=kept,
        roll=roll,
        fielded=fielded,
        leader=leader,
        parties=[fields_of(party) for party in parties],
        plays=plays,
        debrief=debrief,
        fates=fates,
        forfeited=forfeited,
        notes=notes,
    )
    world = opening().settings[setting - 1]
    return OneMission(pk, sortie, world, Options.model_validate(options), with_friend=players > 1)


def log_of(campaign: Campaign, number: int) -> Log:
    """The companion's, for the mission with this number."""
    sorties = Sortie.objects.filter(campaign=campaign, number=number)
    return Log(sorties.values_list("mission", flat=True).first())
