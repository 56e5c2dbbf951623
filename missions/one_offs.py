"""A game outside any campaign, set up to get its briefing. Anyone who has its link can read it."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from missions import companion
from missions.models import Mission
from missions.sheets import SetupForm
from missions.views import briefing_context, briefing_download
from players.auth import signed_in
from rosters import store
from rosters.views.common import game_or_404
from rules.briefing import Briefing
from rules.dice import Dice, secret_seed
from rules.games import GAMES
from rules.play import Setup
from rules.values import RuleError
from rules.versus import Contender, brief
from ui.forms import CreateForm, Data, posted, submit
from ui.keys import key_for
from ui.pages import form_page
from ui.refusals import refusal_as_message


@login_required
def new(request: HttpRequest, game: str) -> HttpResponse:
    rules, player = game_or_404(game), signed_in(request)
    scenarios = list(rules.play.scenarios.values())
    slots = range(max(scenario.players[1] for scenario in scenarios))
    rows = list(player.rosters.filter(game=game, archived=False, preview=False).order_by("name"))
    form = SetupForm(posted(request), rules.play, scenarios, [f"Player {at + 1}" for at in slots])
    form.initial["mission"] = request.GET.get("mission", "")
    form.fields["nonce"] = CreateForm().fields["nonce"]
    choices = [("", "None"), *((row.key, row.name) for row in rows)]
    for at in slots:
        name = f"Player {at + 1}"
        form.fields[f"name_{at}"] = forms.CharField(
            label=name, max_length=100, required=at < 2, initial=name * (at < 2)
        )
        form.fields[f"roster_{at}"] = forms.ChoiceField(
            label=f"{name}'s roster", choices=choices, required=False
        )

    def create(data: Data) -> None:
        values = store.load_many(row for row in rows if row.key in data.values())
        rosters = {row.key: values.get(row.pk) for row in rows}
        taken = [at for at in slots if data[f"name_{at}"] or data[f"roster_{at}"]]
        if data.get("first") not in (None, *taken):
            raise RuleError("That player is not in the game.", "first")
        first = None if data.get("first") is None else taken.index(data["first"])
        setup = rules.play.prepare(
            Dice(secret_seed()),
            "game",
            data.get("mission", ""),
            sides=len(taken),
            first=first,
            chosen=form.chosen,
        )
        contenders = [
            Contender(
                name=data[f"name_{at}"] or f"Player {at + 1}", roster=rosters.get(data[f"roster_{at}"])
            ).plain()
            for at in taken
        ]
        fields = {
            "owner": player,
            "game": game,
            "slug": setup.slug,
            "setup": setup.plain(),
            "contenders": contenders,
        }
        data["mission"] = Mission.objects.get_or_create(
            key=key_for(player.pk, data["nonce"]), defaults=fields
        )[0]

    if submit(form, create):
        return redirect("one-off", form.cleaned_data["mission"].key)
    lead = "To use a friend's roster, open the link that they share and make a copy."
    return form_page(
        request, form, "A one-off game", "Get the briefing", reverse("library"), kicker=rules.name, lead=lead
    )


def one_off_or_404(key: str) -> Mission:
    return get_object_or_404(Mission, key=key, owner__isnull=False)


def briefing_of(mission: Mission) -> Briefing:
    contenders = [Contender.model_validate(each) for each in mission.contenders]
    return brief(GAMES[mission.game], Setup.model_validate(mission.setup), contenders)


def page(request: HttpRequest, key: str) -> HttpResponse:
    mission = one_off_or_404(key)
    context: dict[str, Any] = {"mission": mission, "mine": mission.owner_id == request.user.pk}
    context["rolled"] = Setup.model_validate(mission.setup).rolls
    return render(request, "missions/one_off.html", context | briefing_context(briefing_of(mission)))


@login_required
@require_POST
def delete(request: HttpRequest, key: str) -> HttpResponse:
    get_object_or_404(Mission, key=key, owner=signed_in(request)).delete()
    return redirect("library")


def pdf(request: HttpRequest, key: str, paper: str) -> HttpResponse:
    return briefing_download(request, briefing_of(one_off_or_404(key)), paper, reverse("one-off", args=[key]))


@login_required
def table(request: HttpRequest, key: str) -> HttpResponse:
    owner = signed_in(request)
    if request.method == "POST":
        with refusal_as_message(request), transaction.atomic():
            mission = get_object_or_404(Mission.objects.select_for_update(), key=key, owner=owner)
            companion.record(
                companion.Sent.of(request), mission, briefing_of(mission), f"{settings.SECRET_KEY}/{key}"
            )
        return redirect(request.path)
    mission = get_object_or_404(Mission, key=key, owner=owner)
    context = companion.context(companion.game_of(mission, briefing_of(mission)))
    return render(request, "companion/table.html", context | {"back": reverse("one-off", args=[key])})
