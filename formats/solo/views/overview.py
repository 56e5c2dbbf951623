"""The campaign as a whole: opening it, its front page, its options and its notes."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, anyone, asked, campaign_view, participant, require_fresh
from campaigns.models import Campaign
from campaigns.pages import campaign_form
from campaigns.seats.albums import retinue_album
from formats.solo import reading, services, store
from formats.solo.drafts import draft_of
from formats.solo.forms import AdjustForm, NotesForm, OptionsForm, StartForm
from formats.solo.shelf.services import shelf_of
from formats.solo.steps import next_step
from formats.solo.views.common import keeping_the_form, notes_to_compare, solo_page, solo_view, sortie_or_404
from formats.solo.views.damage import explains_damage
from formats.solo.views.shelf import DRAFT
from players.auth import signed_in
from players.models import Player
from rosters import store as roster_store
from rules.ien import legality
from rules.ien.lists import retinue_lists
from rules.ien.solo.camp import DISMISSED
from rules.ien.solo.losses import FORFEITED
from rules.ien.solo.opposition import Opposition
from rules.ien.solo.state import ENDGAME_VP, Options, Progress, Solo
from rules.roster import Roster
from rules.roster_size import AT_THE_TABLE, size_of
from rules.words import listed
from ui.forms import Data, posted, submit
from ui.keys import key_for
from ui.pages import form_page
from ui.refusals import posted_version
from veterans.experience import editing

PHASES = ("investigation", "breakthrough", "survival", "endgame")


@login_required
def new(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    chosen = request.GET.get("roster", "")
    form = StartForm(posted(request), _own_retinues(player), _ready_made_retinues(), chosen)
    shelf = shelf_of(player)
    options = OptionsForm(posted(request), Options(shelf=shelf))
    del options.fields["chief"]  # the start form asks it
    if "to_shelf" in request.POST:
        return redirect(reverse("shelf", query={DRAFT: "1", **_typed_in(form), **_typed_in(options)}))
    if DRAFT in request.GET:
        _fill_in(form, request.GET)
        _fill_in(options, request.GET)
    campaign = Campaign()

    def start(data: Data) -> None:
        campaign.key = key_for(player.pk, data["nonce"])
        campaign.name = data["name"]
        roster = form.rosters[data["roster"]]
        dice = [data["setting"], data["mystery"]]
        rules_options = options.options.but(chief=data["chief"])
        services.start(player, campaign, roster, rules_options, dice, data["overrule"])
        if data["experience"]:
            editing.turn_on(Request(campaign, player))

    if options.is_valid() and submit(form, start):
        return redirect(campaign)
    return form_page(
        request,
        form,
        "A new solo campaign",
        "Open the case",
        reverse("home"),
        template="solo/new.html",
        options=options,
        owned_forces=listed(shelf.names) if shelf.troops else "",
        kicker="In the Emperor's Name",
    )


def _typed_in(form: BaseForm) -> dict[str, str]:
    return {field.name: form.data[field.name] for field in form.visible_fields() if field.name in form.data}


def _fill_in(form: BaseForm, typed: QueryDict) -> None:
    """Without binding the form, which would show errors for whatever is still to be typed."""
    form.initial = {field.name: typed.get(field.name) for field in form.visible_fields()}


def _own_retinues(player: Player) -> dict[str, Roster]:
    """Those that are small enough to play."""
    rows = list(player.rosters.filter(game="ien", archived=False, preview=False).order_by("-changed"))
    loaded = roster_store.load_each(rows)
    return {row.key: value for row, value in loaded if size_of(value).within(AT_THE_TABLE)}


def _ready_made_retinues() -> dict[str, Roster]:
    retinues = {}
    for faction in retinue_lists():
        empty = Roster(game="ien", name=faction.name, faction=faction.slug)
        retinues[faction.slug] = legality.ready_made(empty)
    return retinues


@explains_damage
def page(request: HttpRequest, access: Access) -> HttpResponse:
    story = reading.story_of(access.campaign)
    opposition = Opposition(story.case, story.options.shelf, story.tables)
    primary = opposition.primary
    helpers = [table.name for table in opposition.alternates if table.letter != primary.letter]
    return solo_page(
        request,
        access,
        "solo/campaign.html",
        story=story,
        album=retinue_album(access.campaign, access),
        step=next_step(access, story.progress),
        with_friend=story.with_friend,
        has_fates=has_fates(story),
        primary=primary,
        passed_over=opposition.passed_over,
        helpers=listed(helpers, "or"),
        **track_context(story.progress),
    )


def has_fates(story: reading.Story) -> bool:
    """Whether the latest mission has left a fate that can still be overruled."""
    last = story.progress.last
    if last is None:
        return False
    causes = {member.lost_how for member in story.lost if member.lost_in == last.number}
    return last.fates_settled or bool(causes - {DISMISSED, FORFEITED})


def track_context(progress: Progress) -> dict[str, Any]:
    """What `solo/track.html` needs."""
    return {"progress": progress, "track": range(1, ENDGAME_VP + 1), "phases": PHASES}


@solo_view(rule=anyone)
def ledger(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    return solo_page(request, access, "solo/ledger.html", solo=solo)


@solo_view()
def options(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    form = OptionsForm(posted(request), solo.options)
    if submit(form, lambda _: services.set_options(asked(request, access), form.options)):
        return redirect(access.campaign)
    lead = "Forces that are already rolled stay as they are."
    return campaign_form(request, access, form, "Rules options", "Save", lead=lead)


@solo_view()
def adjust(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    form = AdjustForm(posted(request))
    if submit(form, lambda data: services.adjust(asked(request, access), **data)):
        return redirect("solo-ledger", access.campaign.key)
    lead = (
        f"You hold {solo.vp} VP and {solo.points} reinforcement points. Use a minus sign to take some away."
    )
    return campaign_form(request, access, form, "Overrule the books", "Record it", lead=lead)


@campaign_view(participant, "solo")
@explains_damage
def notes(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    solo = store.load(access.campaign)
    if request.method == "POST" and number > len(solo.sorties):  # its draw may have been undone
        require_fresh(access.campaign, posted_version(request), asker=access.name)
    sortie = sortie_or_404(solo, number)
    draft = draft_of(access.campaign, sortie).notes
    form = NotesForm(posted(request), initial={"notes": draft})

    def save(data: Data) -> None:
        with keeping_the_form("Your notes are kept below. Check them, and save again."):
            services.write_notes(asked(request, access), number, data["notes"])

    if submit(form, save):
        return redirect(reverse("campaign", args=[access.campaign.key], fragment=f"mission-{number}"))
    lead = "These notes were undone. Save them to have them back." if draft != sortie.notes else ""
    return campaign_form(
        request,
        access,
        form,
        sortie.spec.name,
        "Save the notes",
        lead="" if form.is_bound else lead,
        template="solo/notes.html",
        saved_notes=notes_to_compare(request, access, sortie),
    )
