"""The pages on which a printout is ordered, awaited and fetched."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from campaigns.access import Access, anyone, asked, campaign_view
from campaigns.pages import campaign_page
from missions.views import paper_or_404
from outlets.printing import services
from players.limits import limited
from ui.pages import download


@campaign_view(anyone)
def page(request: HttpRequest, access: Access, number: int = 0) -> HttpResponse:
    """`number` is the round whose pack is wanted. Without one, it is the chronicle's page."""
    campaign = access.campaign
    if number:
        get_object_or_404(campaign.rounds, number=number, published=True)
    if request.method == "POST":
        return _order(request, access, number)

    if number:
        title = f"Round {number}'s briefings"
        lead = "Every table's briefing, in one PDF."
    else:
        title = "The chronicle"
        lead = "The whole story so far, as a PDF to keep."
    printouts = list(campaign.printouts.filter(round=number).order_by("paper"))
    busy = any(not printout.file and not printout.problem for printout in printouts)
    return campaign_page(
        request, access, "outlets/printouts.html", title=title, lead=lead, printouts=printouts, busy=busy
    )


@limited("pdf")
def _order(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    paper = paper_or_404(request.POST.get("paper", ""))
    site = request.build_absolute_uri("/")
    services.order(asked(request, access), number, paper, site)
    return redirect(request.path)


@campaign_view(anyone)
def file(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    campaign = access.campaign
    printout = get_object_or_404(campaign.printouts.exclude(file=""), pk=pk)
    if printout.round:  # an undo may have made it a draft again
        get_object_or_404(campaign.rounds, number=printout.round, published=True)
    try:
        with printout.file.open("rb") as pdf:
            return download(pdf.read(), f"{campaign} {printout}", "pdf", inline=True)
    except FileNotFoundError as error:
        raise Http404 from error
