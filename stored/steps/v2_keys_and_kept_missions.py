"""Version 2: values are whole, figures have keys, and a game keeps its mission.

Keys are worked out from the data, so a campaign gets the same ones in a database as in its file.
"""

import json
from collections import Counter
from copy import deepcopy
from functools import cache
from hashlib import sha256
from pathlib import Path

from stored.operations import Add, Rewrite
from stored.records import Bundle, Json, Record
from stored.step import Step


def finish(bundle: Bundle) -> None:
    key_roster_rows(bundle)
    key_awards(bundle)
    if bundle.format == "solo":
        key_solo_figures(bundle)
        keep_solo_missions(bundle)
    key_marks(bundle)


# Keys


def key_from(*parts: object) -> str:
    return "k" + sha256(json.dumps(parts).encode()).hexdigest()[:11]


def key_figures(roster_name: str, figures: list[Json]) -> None:
    """Nothing linked an enlisted roster to its original. Going by names gives the two the same keys."""
    seen: Counter[str] = Counter()
    for figure in figures:
        seen[figure["name"]] += 1
        figure["key"] = key_from(roster_name, figure["name"], seen[figure["name"]])


def figures_in(groups: list[Json]) -> list[Json]:
    """The figures of a roster's units, or of an enemy retinue's elements."""
    return [figure for group in groups for figure in group["figures"]]


def key_roster(roster: Json) -> None:
    key_figures(roster["name"], figures_in(roster["units"]))


def key_roster_rows(bundle: Bundle) -> None:
    for roster in bundle.rows_of("rosters.roster"):
        figures = [row.columns for row in bundle.rows_of("rosters.figure")]
        figures.sort(key=lambda figure: figure["number"])
        key_figures(roster.columns["name"], figures)
        for figure in figures:
            figure["roster"] = roster.pk


def key_awards(bundle: Bundle) -> None:
    """An award's number counts into the roster that its seat had then, so this walks back through time."""
    seat_of = {
        enlistment.pk: enlistment.columns["seat"]
        for enlistment in bundle.past_and_present("campaigns.enlistment")
        if not enlistment.partial
    }
    figures_of: dict[int, list[Json]] = {}  # by seat

    def follow(records: list[Record]) -> None:
        for record in records:
            columns = record.columns
            if record.shape == "campaigns.enlistment" and "roster" in columns and record.pk in seat_of:
                figures_of[seat_of[record.pk]] = figures_in(columns["roster"]["units"])
            elif record.shape == "no_rest.award":
                figures = figures_of.get(columns["seat"], [])
                if 1 <= columns["figure"] <= len(figures):
                    columns["figure_key"] = figures[columns["figure"] - 1]["key"]

    follow(bundle.rows_of("campaigns.enlistment"))
    follow(bundle.rows_of("no_rest.award"))
    follow(bundle.history)


def key_solo_figures(bundle: Bundle) -> None:
    campaign = bundle.rows_of("campaigns.campaign")[0].columns
    salt = campaign["lots"] or sha256(f"lots/{campaign['seed']}".encode()).hexdigest()

    def member_key(number: int) -> str:
        return key_from(salt, "member", number)

    members = list(bundle.past_and_present("solo.member"))
    number_of = {member.pk: member.columns["number"] for member in members if not member.partial}
    for member in members:
        if "figure" in member.columns:
            member.columns["figure"]["key"] = member_key(number_of[member.pk])

    for sortie in bundle.past_and_present("solo.sortie"):
        for fielded in sortie.columns.get("fielded") or ():
            fielded["figure"]["key"] = member_key(fielded["number"])
        for fate in sortie.columns.get("fates", ()):
            fate["key"] = member_key(fate["member"])
        debrief = sortie.columns.get("debrief")
        if debrief:
            debrief["casualties"] = [member_key(number) for number in debrief["fallen"]]

    for force in bundle.past_and_present("missions.enemyretinue"):
        if "retinue" in force.columns:
            for number, figure in enumerate(figures_in(force.columns["retinue"]["elements"]), 1):
                figure["key"] = key_from(salt, "enemy", force.pk, number)


def key_marks(bundle: Bundle) -> None:
    """A mark on `own-2` goes on `own-KEY`."""
    ids = figure_ids(bundle)
    for tap in bundle.rows_of("missions.tap"):
        for event in tap.columns["events"]:
            if event["kind"] in ("mark", "use"):
                event["key"] = ids.get((tap.columns["mission"], event["key"]), event["key"])


def figure_ids(bundle: Bundle) -> dict[tuple[int | None, str], str]:
    """Each figure's new id, by its mission and its old id."""
    ids = {}

    def add_side(mission: int | None, side: str | int, figures: list[Json]) -> None:
        for number, figure in enumerate(figures, 1):
            ids[mission, f"{side}-{number}"] = f"{side}-{figure['key']}"

    for sortie in bundle.rows_of("solo.sortie"):
        for member in sortie.columns["fielded"] or ():
            ids[sortie.columns["mission"], f"own-{member['number']}"] = f"own-{member['figure']['key']}"
    for force in bundle.rows_of("missions.enemyretinue"):
        add_side(
            force.columns["mission"], force.columns["key"], figures_in(force.columns["retinue"]["elements"])
        )

    enlisted = {row.columns["seat"]: row.columns["roster"] for row in bundle.rows_of("campaigns.enlistment")}
    for match in bundle.rows_of("campaigns.match"):
        for side, seat in enumerate((match.columns["home"], match.columns["away"])):
            if match.columns["mission"] and seat in enlisted:
                add_side(match.columns["mission"], side, figures_in(enlisted[seat]["units"]))

    for one_off in bundle.rows_of("missions.mission"):
        for side, contender in enumerate(one_off.columns["contenders"]):
            if contender["roster"]:
                add_side(one_off.pk, side, figures_in(contender["roster"]["units"]))
    return ids


# Kept missions


@cache
def missions_of_version_1() -> dict[str, Json]:
    """By slug. They are a copy, since today's data files may have changed or dropped any of them."""
    return dict(json.loads(Path(__file__).with_name("v2_missions.json").read_text("utf-8")))


def keep_scenario(setup: Json) -> None:
    setup["kept"] = deepcopy(missions_of_version_1().get(setup["slug"]))


def keep_solo_missions(bundle: Bundle) -> None:
    for mission in bundle.past_and_present("missions.mission"):
        if not mission.partial:
            mission.columns["kept"] = deepcopy(missions_of_version_1().get(mission.columns["slug"]))


STEP = Step(
    2,
    [
        Add("rules.roster.Figure", "key", ""),
        Add("rosters.figure", "key", ""),
        Add("rosters.figure", "roster", None),
        Rewrite("rules.roster.Roster", key_roster),
        Add("no_rest.award", "figure_key", ""),
        Add("rules.ien.solo.state.Debrief", "casualties", []),
        Add("rules.ien.solo.state.Fate", "key", ""),
        Add("missions.mission", "kept", None),
        Add("rules.play.Setup", "kept", None),
        Rewrite("rules.play.Setup", keep_scenario),
    ],
    finish,
)
