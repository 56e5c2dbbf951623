"""The pages on which a printout is ordered, awaited and fetched."""

from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from campaigns.access import Access, anyone, asked, campaign_view, member
from campaigns.matches.occasions import round_or_league
from campaigns.models import Printout
from campaigns.pages import campaign_page
from jobs.models import Job
from missions.views import paper_or_404
from outlets.printing import services
from players.limits import limited
from ui.pages import file_download


class Card(NamedTuple):
    printout: Printout
    job: Job | None  # an old printout has none


@campaign_view(anyone)
def page(request: HttpRequest, access: Access, number: int = 0) -> HttpResponse:
    """`number` is the round whose pack is wanted. Without one, it is the chronicle's page."""
    campaign = access.campaign
    round = get_object_or_404(campaign.rounds, number=number, published=True) if number else None
    if request.method == "POST":
        return _order(request, access, number)

    if round:
        title = f"{round_or_league(round).capitalize()}'s briefings"
        lead = "Every table's briefing, in one PDF."
    else:
        title = "The chronicle"
        lead = "The whole story so far, as a PDF to keep."
    printouts = list(campaign.printouts.filter(round=number).order_by("paper"))
    busy = any(not printout.file and not printout.problem for printout in printouts)
    return campaign_page(
        request,
        access,
        "outlets/printouts.html",
        title=title,
        lead=lead,
        cards=_cards(printouts),
        busy=busy,
        offers=_offers(printouts, campaign.version),
        may_order=member(access),
    )


def _offers(printouts: list[Printout], version: int) -> list[tuple[str, str]]:
    """Each paper that has no printout of the campaign as it is now, with its button's label."""
    versions = {printout.paper: printout.version for printout in printouts}
    return [
        (paper, f"Make it {'again ' if paper in versions else ''}on {paper.title()}")
        for paper in ("a4", "letter")
        if versions.get(paper) != version
    ]


def _cards(printouts: list[Printout]) -> list[Card]:
    ids = [printout.pk for printout in printouts]
    jobs = {job.subject: job for job in Job.objects.filter(kind=Job.Kind.PRINTOUT, subject__in=ids)}
    return [Card(printout, jobs.get(printout.pk)) for printout in printouts]


@limited("pdf")
def _order(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    paper = paper_or_404(request.POST.get("paper", ""))
    site = request.build_absolute_uri("/")
    services.order(asked(request, access), number, paper, site)
    return redirect(request.path)


@campaign_view(anyone)
def file(request: HttpRequest, access: Access, pk: int) -> HttpResponseBase:
    campaign = access.campaign
    printout = get_object_or_404(campaign.printouts.exclude(file=""), pk=pk)
    name = str(printout)
    if printout.round:  # an undo may have made it a draft again
        round = get_object_or_404(campaign.rounds, number=printout.round, published=True)
        name = f"{round_or_league(round).capitalize()}'s pack"
    try:
        return file_download(printout.file.open("rb"), f"{campaign} {name}", "pdf", inline=True)
    except FileNotFoundError as error:
        raise Http404 from error
