"""The pages for a campaign's news and story."""

from django import forms
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns import banners
from campaigns.access import Access, anyone, asked, campaign_view, organiser
from campaigns.formats import format_of
from campaigns.models import LONGEST_STORY
from campaigns.pages import campaign_form, campaign_page
from campaigns.reports.media import markdown
from club.news import keeping
from club.news.results import MOST_GAMES
from club.news.telling import MOST_REPORTS
from pictures.cropping import WIDE
from pictures.forms import PictureField
from pictures.models import SMALL
from rules.values import RuleError
from ui.addresses import address
from ui.forms import Data, posted, submit
from ui.refusals import Stale

ITEMS_PER_PAGE = 20


@campaign_view(anyone)
def news(request: HttpRequest, access: Access) -> HttpResponse:
    kept = keeping.news_of(access.campaign, whole=True)
    lines = keeping.lines_in(kept.items)
    page = Paginator(lines, ITEMS_PER_PAGE).get_page(request.GET.get("page"))
    return campaign_page(
        request,
        access,
        "news/news.html",
        news=kept,
        lead=f"{kept.standing}." if kept.standing else "",
        page=page,
        items=keeping.parsed(page.object_list),
        reach="" if page.has_next() else _reach(len(lines)),
        has_reports=format_of(access.campaign).shared,
    )


def _reach(items: int) -> str:
    """How far back the news goes. Empty if it is too short to have lost anything."""
    if items < min(MOST_GAMES, MOST_REPORTS):
        return ""
    return (
        f"The news has up to {keeping.MOST_KEPT} items, "
        f"from the latest {MOST_GAMES} games and {MOST_REPORTS} reports."
    )


@campaign_view(anyone)
def story(request: HttpRequest, access: Access) -> HttpResponse:
    return campaign_page(
        request, access, "news/story.html", story=markdown(access.campaign.story, heading="h2")
    )


class StoryForm(forms.Form):
    story = forms.CharField(
        required=False,
        max_length=LONGEST_STORY,
        widget=forms.Textarea({"rows": 12}),
        help_text="Set the scene, and add to it as the campaign goes on. "
        "Markdown works: # headings, *italic*, **bold**, lists and links.",
    )


@campaign_view(organiser)
def edit(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    form = StoryForm(posted(request), request.FILES or None, initial={"story": campaign.story})
    current = address("banner", campaign.key, campaign.banner_id + SMALL) if campaign.banner_id else ""
    form.fields["photo"] = PictureField(
        WIDE,
        current,
        label="Banner",
        help_text="The name goes across its foot, and a wide screen shows only its middle. "
        "Without a photo, the campaign has scenery of its own.",
    )
    form.order_fields(["photo"])

    def save(data: Data) -> None:
        try:
            banners.decorate(asked(request, access), data["story"], data["photo"])
        except Stale as error:  # a story takes too long to write to be thrown away
            raise RuleError(f"{error} Yours is kept below. Save again to replace it.") from error

    if submit(form, save):
        return redirect(campaign)
    return campaign_form(request, access, form, "Banner and story", "Save", template="news/edit.html")
