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
    campaign = access.campaign
    if number:
        get_object_or_404(campaign.rounds, number=number, published=True)
    if request.method == "POST":
        return _order(request, access, number)
    printouts = list(campaign.printouts.filter(round=number).order_by("paper"))
    return campaign_page(
        request,
        access,
        "outlets/printouts.html",
        title=f"Round {number}'s briefings" if number else "The chronicle",
        lead="Every table's briefing, in one PDF." if number else "The whole story so far, as a PDF to keep.",
        printouts=printouts,
        busy=any(not (each.file or each.problem) for each in printouts),
    )


@limited("pdf")
def _order(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    paper = paper_or_404(request.POST.get("paper", ""))
    services.order(asked(request, access), number, paper, request.build_absolute_uri("/"))
    return redirect(request.path)


@campaign_view(anyone)
def file(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    printout = get_object_or_404(access.campaign.printouts.exclude(file=""), pk=pk)
    if printout.round and not access.campaign.rounds.filter(number=printout.round, published=True).exists():
        raise Http404
    try:
        with printout.file.open("rb") as pdf:
            return download(pdf.read(), f"{access.campaign} {printout}", "pdf", inline=True)
    except FileNotFoundError as error:
        raise Http404 from error
