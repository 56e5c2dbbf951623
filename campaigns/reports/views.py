from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from campaigns.access import Access, anyone, asked, participant
from campaigns.models import Photo, Report
from campaigns.pages import campaign_form, campaign_page, require, shared_view
from campaigns.reports import services
from campaigns.reports.media import markdown
from ui.forms import notes_field, posted, submit, ticks_field


def newest(access: Access) -> QuerySet[Report]:
    return access.campaign.reports.order_by("-pk").prefetch_related("photos")


def shown(access: Access, reports: Iterable[Report]) -> list[tuple[Report, str, bool]]:
    """Each report with its HTML, and whether the viewer may edit it."""
    own = access.seat.pk if access.seat else 0
    return [(report, markdown(report.body), access.organises or report.seat_id == own) for report in reports]


@shared_view(anyone)
def index(request: HttpRequest, access: Access) -> HttpResponse:
    page = Paginator(newest(access), 10).get_page(request.GET.get("page"))
    return campaign_page(request, access, "reports/index.html", page=page, reports=shown(access, page))


class PhotosInput(forms.FileInput):
    allow_multiple_selected = True


class ReportForm(forms.Form):
    title = forms.CharField(max_length=150)
    notes = notes_field("Report", help_text="Markdown works: *italic*, **bold**, lists and links.")
    photos = forms.Field(
        required=False,
        widget=PhotosInput({"accept": "image/jpeg,image/png,image/webp"}),
        help_text="They are resized, lose their location and other metadata, and are as private as the campaign.",
    )


@shared_view(participant)
def write(request: HttpRequest, access: Access, pk: int | None = None) -> HttpResponse:
    report = get_object_or_404(access.campaign.reports, pk=pk) if pk is not None else None
    require(report is None or access.acts_for(report.seat))
    form = ReportForm(
        posted(request),
        request.FILES or None,
        initial={"title": report.title, "notes": report.body} if report else None,
    )
    if report and (photos := list(report.photos.order_by("pk"))):
        form.fields["remove"] = ticks_field(
            "Remove", [(p.pk, f"Photo {n}") for n, p in enumerate(photos, 1)], coerce=int
        )

    def save(data: dict[str, Any]) -> None:
        services.write(
            asked(request, access),
            pk,
            data["title"],
            data["notes"],
            data["photos"] or (),
            data.get("remove", ()),
        )

    if submit(form, save):
        return redirect("reports", access.campaign.key)
    return campaign_form(request, access, form, "Battle report", "Save" if report else "Post it")


@shared_view(participant)
def delete(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    report, form = get_object_or_404(access.campaign.reports, pk=pk), forms.Form(posted(request))
    require(access.acts_for(report.seat))
    if submit(form, lambda _: services.delete(asked(request, access), pk)):
        return redirect("reports", access.campaign.key)
    return campaign_form(
        request, access, form, f"Delete “{report}”?", "Delete", lead="Its photos go too.", danger=True
    )


@shared_view(anyone)
def photo(request: HttpRequest, access: Access, pk: int) -> HttpResponseBase:
    found = get_object_or_404(Photo, pk=pk, report__campaign=access.campaign)
    try:
        return FileResponse(
            found.file.open("rb"),
            content_type="image/jpeg",
            headers={"Cache-Control": "private, max-age=3600"},
        )
    except FileNotFoundError as error:
        raise Http404 from error
