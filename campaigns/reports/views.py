"""The pages for reading and writing battle reports."""

from collections import defaultdict
from typing import NamedTuple

from django import forms
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from campaigns.access import Access, anyone, asked, participant
from campaigns.models import Campaign, Photo, Report
from campaigns.pages import campaign_form, campaign_page, require, shared_view
from campaigns.reports import services
from campaigns.reports.media import markdown, opening_words
from pictures.photos import ACCEPTED
from ui.addresses import address
from ui.forms import Data, notes_field, posted, submit, ticks_field
from ui.rows import joined, select, select_or_404, select_page
from ui.templatetags.previews import LONGEST_DESCRIPTION, Preview

REPORTS_PER_PAGE = 10
REPORTS_PER_GAME = 4


class ShownReport(NamedTuple):
    report: Report
    html: str
    photos: list[Photo]
    editable: bool  # by this viewer


def of_game(access: Access, pk: int) -> list[ShownReport]:
    """The newest few, for a game's page. Their photos come in the same query."""
    where = """
        campaigns_report.id IN (SELECT id FROM campaigns_report WHERE match_id = %s ORDER BY id DESC LIMIT %s)
        ORDER BY campaigns_report.id DESC, photos.id
    """
    shown: dict[int, ShownReport] = {}
    for report in select(Report, where, pk, REPORTS_PER_GAME, related=("photos",)):
        if report.pk not in shown:
            shown[report.pk] = ShownReport(report, markdown(report.body), [], _may_edit(access, report))
        if photo := joined(report, "photos"):
            shown[report.pk].photos.append(photo)
    return list(shown.values())


def _shown(access: Access, reports: list[Report]) -> list[ShownReport]:
    photos = defaultdict(list)
    for photo in select(Photo, "report_id IN %s ORDER BY id", [report.pk for report in reports]):
        photos[photo.report_id].append(photo)
    return [
        ShownReport(report, markdown(report.body), photos[report.pk], _may_edit(access, report))
        for report in reports
    ]


def _may_edit(access: Access, report: Report) -> bool:
    """As `Access.acts_for`, but by id, which saves a query for each report."""
    is_author = access.seat is not None and access.seat.pk == report.seat_id
    return is_author or access.organises


@shared_view(anyone)
def index(request: HttpRequest, access: Access) -> HttpResponse:
    number = request.GET.get("page")
    page = select_page(
        Report, "campaign_id = %s", access.campaign.pk, order="id DESC", size=REPORTS_PER_PAGE, number=number
    )
    return campaign_page(request, access, "reports/index.html", page=page, reports=_shown(access, list(page)))


@shared_view(anyone)
def read(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    report = select_or_404(Report, "id = %s AND campaign_id = %s", pk, access.campaign.pk)
    photos = select(Photo, "report_id = %s ORDER BY id", pk)
    return campaign_page(
        request,
        access,
        "reports/one.html",
        report=report,
        body=markdown(report.body, heading="h2"),
        photos=photos,
        editable=_may_edit(access, report),
        link_preview=_preview(access.campaign, report, photos),
    )


def _preview(campaign: Campaign, report: Report, photos: list[Photo]) -> Preview:
    text = f"By {report.author}, in {campaign}. {opening_words(report.body, LONGEST_DESCRIPTION)}"
    if not photos:
        return Preview(report.title, text)
    first = photos[0]
    picture = address("photo", campaign.key, first.pk)
    return Preview(report.title, text, picture, size=(first.width, first.height))


class PhotosInput(forms.FileInput):
    allow_multiple_selected = True


class ReportForm(forms.Form):
    title = forms.CharField(max_length=150)
    notes = notes_field("Report", help_text="Markdown works: *italic*, **bold**, lists and links.")
    photos = forms.Field(
        required=False,
        widget=PhotosInput({"accept": ACCEPTED}),
        help_text="They are resized, lose their location and other metadata, and are as private as the campaign.",
    )


def _report_form(request: HttpRequest, report: Report | None) -> ReportForm:
    form = ReportForm(posted(request), request.FILES or None)
    if report is None:
        return form
    form.initial = {"title": report.title, "notes": report.body}
    photos = report.photos.order_by("pk")
    choices = [(photo.pk, f"Photo {number}") for number, photo in enumerate(photos, 1)]
    if choices:
        form.fields["remove"] = ticks_field("Remove", choices, coerce=int)
    return form


def _own_report(access: Access, pk: int) -> Report:
    report = get_object_or_404(access.campaign.reports, pk=pk)
    require(access.acts_for(report.seat))
    return report


@shared_view(participant)
def write(request: HttpRequest, access: Access, pk: int | None = None) -> HttpResponse:
    report = None if pk is None else _own_report(access, pk)
    form = _report_form(request, report)

    def save(data: Data) -> None:
        services.write(
            asked(request, access),
            pk,
            title=data["title"],
            body=data["notes"],
            uploads=data["photos"] or (),
            remove=data.get("remove", ()),
        )

    if submit(form, save):
        return redirect("reports", access.campaign.key)
    return campaign_form(
        request, access, form, "Battle report", "Save" if report else "Post it", creates=not report
    )


@shared_view(participant)
def delete(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    report = _own_report(access, pk)
    form = forms.Form(posted(request))
    if submit(form, lambda data: services.delete(asked(request, access), pk)):
        return redirect("reports", access.campaign.key)
    return campaign_form(
        request, access, form, f"Delete “{report}”?", "Delete", lead="Its photos go too.", danger=True
    )


@shared_view(anyone)
def photo(request: HttpRequest, access: Access, pk: int) -> HttpResponseBase:
    """Photos go through a view, so that they are as private as their campaign."""
    photo = get_object_or_404(Photo, pk=pk, report__campaign=access.campaign)
    try:
        file = photo.file.open("rb")
    except FileNotFoundError as error:
        raise Http404 from error
    return FileResponse(file, content_type="image/jpeg", headers={"Cache-Control": "private, max-age=3600"})
