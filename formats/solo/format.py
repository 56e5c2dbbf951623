"""What a solo campaign gives the core of the site."""

from django.db.models import Model, QuerySet

from campaigns.formats import Format
from campaigns.models import Campaign, Seat
from formats.solo import demo, reading, records, services, store, table
from formats.solo.chronicle import chronicle
from formats.solo.experience import COMPANY
from formats.solo.models import Investigation, LedgerLine, Member, Sortie
from formats.solo.news import news, scenery
from formats.solo.places import PLACES
from formats.solo.steps import next_steps
from formats.solo.vetting import vet
from formats.solo.views import overview
from missions.models import EnemyRetinue, Mission
from rules.briefing import Briefing
from rules.ien.enemy import Retinue
from rules.roster import Figure


def _discard(campaign: Campaign) -> None:
    Mission.objects.filter(sortie__campaign=campaign).delete()


def _redact(rows: list[Model]) -> None:
    """Enemies that the player has not met become an order, which the importing site rolls afresh."""
    live = {row.mission_id for row in rows if isinstance(row, Sortie) and row.debrief is None}
    for row in rows:
        if isinstance(row, EnemyRetinue) and row.mission_id in live:
            party = store.party_of(row)
            if party.secret and len(party.known) < len(party.retinue.figures):
                row.retinue = _first_figures(party.retinue, len(party.known)).plain()
                row.pending = True


def _first_figures(retinue: Retinue, count: int) -> Retinue:
    elements = []
    for element in retinue.elements:
        if count <= 0:
            break
        elements.append(element.but(figures=element.figures[:count]))
        count -= len(element.figures)
    return retinue.but(elements=tuple(elements))


def _figures(seat: Seat) -> list[Figure]:
    """The retinue, past and present. Its pictures are the first seat's."""
    if seat.campaign.seats.filter(pk__lt=seat.pk).exists():
        return []
    members = Member.objects.filter(campaign=seat.campaign_id).order_by("number")
    return [Figure.model_validate(figure) for figure in members.values_list("figure", flat=True)]


def _waiting() -> QuerySet[Campaign]:
    return Campaign.objects.filter(sortie__mission__retinues__pending=True).distinct()


def _mission(campaign: Campaign, number: int) -> Briefing | None:
    mission = reading.one_mission(campaign, number)
    return table.briefing_of(campaign, mission) if mission else None


FORMAT = Format(
    name="Solo campaign",
    page=overview.page,
    steps=next_steps,
    chronicle=chronicle,
    places=PLACES,
    news=news,
    scenery=scenery,
    start_label="Start a solo campaign",
    start_route="solo-new",
    demo=demo.play,
    tables={"investigations": Investigation, "members": Member, "ledger": LedgerLine, "sorties": Sortie},
    redact=_redact,
    vet=vet,
    discard=_discard,
    waiting=_waiting,
    resume=services.queue_rolls,
    figures=_figures,
    shared=False,
    players_undo=True,
    mission=_mission,
    company=COMPANY,
    outings=records.outings,
    mentions=records.mentions,
    figure=records.figure,
    alters_records=records.alters,
)
