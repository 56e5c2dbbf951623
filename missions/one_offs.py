"""A game outside any campaign, set up to get its briefing. Anyone who has its link can read it."""

from collections.abc import Sequence
from functools import partial

from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from missions import companion, hooks
from missions.models import Mission
from missions.sheets import SetupForm
from missions.table import page as table_page
from missions.views import briefing_context, briefing_download
from players.auth import signed_in
from players.models import Player
from rosters import store
from rosters.albums import albums_of_copies
from rosters.models import Roster
from rosters.views.common import game_or_404
from rules.briefing import Briefing
from rules.dice import Dice, secret_seed
from rules.games import GAMES
from rules.play import Play, Scenario, Setup
from rules.roster_size import check_one_game, check_playable
from rules.values import RuleError
from rules.versus import Contender, brief
from ui.forms import CreateForm, Data, posted, submit, with_answers
from ui.keys import key_for
from ui.pages import form_page

FEWEST_PLAYERS = 2


class OneOffForm(SetupForm):
    """The set-up, and a slot for each player that the game's biggest mission has room for."""

    def __init__(
        self, data: QueryDict | None, play: Play, rosters: list[Roster], own: Sequence[Scenario] = ()
    ) -> None:
        """One of `own` is played if it is chosen, and never by a roll."""
        self.own = {scenario.slug: scenario for scenario in own}
        scenarios = [*play.scenarios.values(), *own]
        most_players = max(max(scenario.players) for scenario in scenarios)
        self.slot_names = [f"Player {number}" for number in range(1, most_players + 1)]
        self.rosters = rosters
        super().__init__(data, play, scenarios, self.slot_names)

        self.fields["nonce"] = CreateForm().fields["nonce"]
        roster_choices = [("", "None")]
        roster_choices += [(roster.key, roster.name) for roster in rosters]
        for slot, name in enumerate(self.slot_names):
            required = slot < FEWEST_PLAYERS
            self.fields[f"name_{slot}"] = forms.CharField(
                label=name, max_length=100, required=required, initial=name if required else ""
            )
            self.fields[f"roster_{slot}"] = forms.ChoiceField(
                label=f"{name}'s roster", choices=roster_choices, required=False
            )

    @property
    def taken_slots(self) -> list[int]:
        """Those with a name or a roster. They become the game's sides, in order."""
        data = self.cleaned_data
        slots = range(len(self.slot_names))
        return [slot for slot in slots if data[f"name_{slot}"] or data[f"roster_{slot}"]]

    def roll_setup(self) -> Setup:
        slug = self.cleaned_data.get("mission", "")
        return self.play.prepare(
            Dice(secret_seed()),
            "game",
            slug,
            sides=len(self.taken_slots),
            first=self._first_side(),
            chosen=self.chosen,
            kept=self.own.get(slug),
        )

    def _first_side(self) -> int | None:
        slot = self.cleaned_data.get("first")
        if slot is None:
            return None
        if slot not in self.taken_slots:
            raise RuleError("That player is not in the game.", "first")
        return self.taken_slots.index(slot)

    def contenders(self) -> list[Contender]:
        data = self.cleaned_data
        picked_keys = {data[f"roster_{slot}"] for slot in self.taken_slots}
        picked = [roster for roster in self.rosters if roster.key in picked_keys]
        by_key = {}
        for row, roster in store.load_each(picked):
            check_playable(roster)  # before the next is loaded
            by_key[row.key] = roster.without_purchases()

        contenders = []
        for slot in self.taken_slots:
            name = data[f"name_{slot}"] or self.slot_names[slot]
            contenders.append(Contender(name=name, roster=by_key.get(data[f"roster_{slot}"])))
        check_one_game(contender.roster for contender in contenders if contender.roster)
        return contenders


@login_required
def new(request: HttpRequest, game: str) -> HttpResponse:
    rules = game_or_404(game)
    player = signed_in(request)
    rosters = player.rosters.filter(game=game, archived=False, preview=False).order_by("name")
    asked_for = request.GET.get("mission", "")
    own = [scenario for find in hooks.own_scenarios for scenario in find(player, game, asked_for)]
    form = OneOffForm(posted(request), rules.play, list(rosters), own)
    form.initial["mission"] = asked_for
    key = key_for(player.pk, with_answers(request.POST.get("nonce", ""), form))

    def create(data: Data) -> None:
        setup = form.roll_setup()
        columns = {
            "owner": player,
            "game": game,
            "slug": setup.slug,
            "setup": setup.plain(),
            "contenders": [contender.plain() for contender in form.contenders()],
        }
        Mission.objects.get_or_create(key=key, defaults=columns)

    if submit(form, create):
        return redirect("one-off", key)
    lead = "To use a friend's roster, open the link that they share and make a copy."
    return form_page(
        request, form, "A one-off game", "Get the briefing", reverse("library"), kicker=rules.name, lead=lead
    )


def one_off_or_404(key: str) -> Mission:
    return get_object_or_404(Mission, key=key, owner__isnull=False)


def briefing_of(mission: Mission) -> Briefing:
    setup = Setup.model_validate(mission.setup)
    contenders = [Contender.model_validate(contender) for contender in mission.contenders]
    return brief(GAMES[mission.game], setup, contenders)


def page(request: HttpRequest, key: str) -> HttpResponse:
    mission = one_off_or_404(key)
    context = briefing_context(briefing_of(mission)) | {
        "mission": mission,
        "mine": mission.owner_id == request.user.pk,
        "rolled": Setup.model_validate(mission.setup).rolls,
    }
    return render(request, "missions/one_off.html", context)


@login_required
def delete(request: HttpRequest, key: str) -> HttpResponse:
    mission = get_object_or_404(Mission, key=key, owner=signed_in(request))
    if request.method == "POST":
        mission.delete()
        return redirect("library")
    lead = "Its briefing and its companion's log go with it. This cannot be undone."
    back = reverse("one-off", args=[key])
    return form_page(request, None, "Delete this game?", "Delete", back, lead=lead, danger=True)


def pdf(request: HttpRequest, key: str, paper: str) -> HttpResponse:
    briefing = briefing_of(one_off_or_404(key))
    return briefing_download(request, briefing, paper, reverse("one-off", args=[key]))


@login_required
def table(request: HttpRequest, key: str) -> HttpResponse:
    owner = signed_in(request)
    if request.method == "POST":
        return table_page.take_tap(request, partial(_tap, owner, key))
    mission = get_object_or_404(Mission, key=key, owner=owner)
    if table_page.is_poll(request) and (unchanged := table_page.if_unchanged(request, 0, mission.taps.all())):
        return unchanged
    if table_page.wants_reference(request):
        return table_page.reference(request, briefing_of(mission))
    log = companion.Log(mission.pk)
    game = log.game(briefing_of(mission))
    context = table_page.context(request, log, game)
    sides = [side for side in game.sides if side.friendly]
    copies = [[line.figure.key for line in side.lines] for side in sides]
    context["albums"] = dict(
        zip([side.key for side in sides], albums_of_copies(owner.pk, copies), strict=True)
    )
    return render(request, table_page.TEMPLATE, context | {"back": reverse("one-off", args=[key])})


@transaction.atomic
def _tap(owner: Player, key: str, sent: companion.Sent) -> str:
    mission = get_object_or_404(Mission.objects.select_for_update(), key=key, owner=owner)
    # The key alone is in the address, and would foretell the dice.
    dice = Dice(f"{settings.SECRET_KEY}/{key}", sent.dice)
    return companion.record(sent, companion.Scribe(mission, dice), briefing_of(mission))
