"""The page of miniatures: a player's own list, and a campaign's."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, asked, campaign_view, participant
from campaigns.pages import campaign_form
from formats.solo import reading
from formats.solo.reading import Story
from formats.solo.shelf import services
from formats.solo.shelf.forms import ShelfForm
from formats.solo.views.damage import explains_damage
from players.auth import signed_in
from rules.ien.shelf import Shelf
from rules.ien.solo.opposition import Opposition
from rules.ien.solo.parties import BEFORE_DEBRIEF
from ui.forms import Data, posted, submit
from ui.pages import form_page

TEMPLATE = "solo/shelf.html"
DRAFT = "draft"  # in an address whose other parameters are what was typed in the new-campaign form


@login_required
def own(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = ShelfForm(posted(request), services.shelf_of(player))
    if DRAFT in request.GET:
        back = reverse("solo-new", query=request.GET)
        kicker = "A new solo campaign"
        saved = "Miniatures saved."
    else:
        back = reverse("profile")
        kicker = "Your profile"
        saved = "Miniatures saved. A running campaign can take them up from its briefing."
    if submit(form, lambda _: services.save(player, form.shelf)):
        messages.success(request, saved)
        return redirect(back)
    return form_page(request, form, "My miniatures", "Save", back, template=TEMPLATE, kicker=kicker)


@campaign_view(participant, "solo")
@explains_damage
def in_campaign(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    story = reading.story_of(campaign)
    shelf = story.options.shelf
    own_shelf = services.shelf_of(signed_in(request))
    joined = shelf.plus(own_shelf)
    is_adding = "add" in request.GET
    form = ShelfForm(posted(request), joined if is_adding else shelf)
    in_hand = story.progress.stage in BEFORE_DEBRIEF
    back = campaign.get_absolute_url()
    if in_hand:
        back = reverse("solo-briefing", args=[campaign.key, story.progress.drawn])
    mid_game = "mid_game" in request.POST
    reroll = mid_game or "reroll" in request.POST
    as_own = "as_own" in request.POST

    def take_up(data: Data) -> None:
        services.take_up(asked(request, access), form.shelf, reroll=reroll, mid_game=mid_game, as_own=as_own)

    if submit(form, take_up):
        messages.success(request, _what_was_saved(story, form.shelf, as_own))
        return redirect(back)
    return campaign_form(
        request,
        access,
        form,
        "This campaign's miniatures",
        "Save for this campaign",
        template=TEMPLATE,
        back=back,
        primary=_primary_enemy(story, shelf),
        has_own=bool(own_shelf.troops),
        can_add=not set(joined.troops) <= set(shelf.troops),
        is_adding=is_adding,
        in_hand=in_hand,
        has_begun=in_hand and services.has_begun(campaign),
        reroll=reroll or not form.is_bound,
        mid_game=mid_game,
        as_own=as_own,
    )


def _primary_enemy(story: Story, shelf: Shelf) -> str:
    return Opposition(story.case, shelf, story.tables).primary.name


def _what_was_saved(before: Story, shelf: Shelf, as_own: bool) -> str:
    text = "Miniatures saved for this campaign."
    if as_own:
        text = "Miniatures saved for this campaign, and as your own list."
    primary = _primary_enemy(before, shelf)
    if primary != _primary_enemy(before, before.options.shelf):
        text += f" The primary enemy is now {primary}."
    return text
