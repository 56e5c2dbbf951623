"""The retinue's service, for `veterans`: each member's missions, honours and end."""

from collections.abc import Iterator

from campaigns.models import Campaign, Seat
from campaigns.shapes import Change
from formats.solo import reading
from formats.solo.deeds import OWN
from formats.solo.models import Member, Sortie
from missions.companion import events_in, logs_of, standing
from missions.models import Tap
from rules import deeds
from rules.deeds import NOTHING, Deeds
from rules.ien.solo import honours
from rules.ien.solo.camp import DISMISSED
from rules.ien.solo.catalogue import missions
from rules.ien.solo.debrief import FELL
from rules.ien.solo.state import Debrief, Options
from rules.roster import Figure
from rules.service import Engagement, Kind, Mention, Outing
from ui.addresses import address
from ui.rows import tuples

SLAYER = "Killed the Chief Agent"
MEDALS = {
    1: "First honours of the campaign",
    2: "Second honours of the campaign",
    3: "Third honours of the campaign",
}
ALTERING = {
    Sortie._meta.label_lower: ("debrief", "deeds", "fates"),
    Member._meta.label_lower: ("lost_in",),
}


def keeper_of(campaign: Campaign) -> int | None:
    """The id of the seat whose figures these are. A friend shares them, but they stay the first player's."""
    return campaign.seats.order_by("pk").values_list("pk", flat=True).first()


def outings(campaign: Campaign, seats: list[int]) -> list[Outing]:
    seat = keeper_of(campaign)
    if seat is None or seat not in seats:
        return []
    sorties = Sortie.objects.filter(campaign=campaign, debrief__isnull=False).order_by("number")
    untold = Tap.objects.filter(mission__sortie__in=sorties.filter(deeds__isnull=True))
    logs = logs_of(untold)
    found: list[Outing] = []
    for sortie in sorties.select_related("mission"):
        if sortie.deeds is None:
            done = deeds.logged(events_in(standing(logs[sortie.mission_id])), OWN, {}).deeds
        else:
            done = deeds.by_key(sortie.deeds)
        found += _of_one_mission(campaign, seat, sortie, done)
    return found


def _of_one_mission(
    campaign: Campaign, seat: int, sortie: Sortie, done: dict[str, Deeds]
) -> Iterator[Outing]:
    debrief = Debrief.model_validate(sortie.debrief)
    kept = sortie.mission.kept
    game = Engagement(
        id=sortie.number,
        label=f"Mission {sortie.number}",
        title=kept["name"] if kept else missions()[sortie.mission.slug].name,
        opponent="",
        result="win" if debrief.won else "loss",
        when=None,
        url=address("solo-briefing", campaign.key, sortie.number),
    )
    for member in sortie.fielded or ():
        figure, number = member["figure"], member["number"]
        key, name = figure["key"], figure["nickname"] or figure["name"]
        own = done.get(key, NOTHING)
        fell = key in debrief.casualties
        how = own.how if fell else ""
        earned = (*own.honours, SLAYER) if number == debrief.slayer else own.honours
        yield Outing(seat, key, number, name, game, own.kills, own.objectives, own.wounds, fell, how, earned)


def mentions(campaign: Campaign, seats: list[int], outings: list[Outing]) -> list[Mention]:
    """Whoever is lost is dead (rulings S4 and S17), unless the player dismissed them."""
    if not outings:
        return []
    seat = outings[0].seat
    story = reading.story_of(campaign)
    hows = {(outing.key, outing.game.id): outing.how for outing in outings}
    found = []
    for member in story.lost:
        key, mission = member.figure.key, member.lost_in or 0
        kind = Kind.LEFT if member.lost_how == DISMISSED else Kind.DEATH
        told = hows.get((key, mission)) if member.lost_how == FELL else ""
        found.append(Mention(seat, key, mission, kind, told or member.lost_how, member.figure.title))
    if story.progress.over:
        members = sorted(story.retinue + story.lost, key=lambda member: member.number)
        for medal in honours.honoured(honours.records(members, reading.outings_of(campaign))):
            key = medal.record.member.figure.key
            found.append(Mention(seat, key, story.progress.drawn, Kind.AWARD, MEDALS[medal.place]))
    return found


def alters(change: Change) -> bool:
    """Most moves, such as drawing a mission or trading, leave every record as it is."""
    columns = ALTERING.get(change["model"], ())
    values = [change["before"] or {}, change["after"] or {}]
    return any(side.get(column) not in (None, []) for side in values for column in columns)


def figure(seat: Seat, key: str) -> Figure | None:
    """A member, serving or lost."""
    sql = f"""
        SELECT CAST(figure AS TEXT), CAST(options AS TEXT) FROM {Member._meta.db_table} member
        JOIN solo_investigation opened ON opened.campaign_id = member.campaign_id
        WHERE member.campaign_id = %s AND figure ->> 'key' = %s
    """
    for found, options in tuples(sql, seat.campaign_id, key):
        return reading.as_shown(Figure.model_validate_json(found), Options.model_validate_json(options))
    return None
