"""Playing a chosen mission next, even if another has been drawn."""

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict

from campaigns.access import Access, asked, organiser
from campaigns.pages import campaign_form
from formats.solo import services
from formats.solo.views.common import onward, solo_view
from rules.ien.solo.catalogue import missions
from rules.ien.solo.parties import BEFORE_DEBRIEF
from rules.ien.solo.state import Solo, Stage
from ui.forms import posted, submit
from workshop.in_play import ListedMission, listed_solo_missions


class ChosenForm(forms.Form):
    def __init__(self, data: QueryDict | None, added: list[ListedMission], in_hand: str, wanted: str) -> None:
        super().__init__(data, initial={"mission": wanted})
        groups = []
        for heading, listed in (("The campaign's own", added), ("The book's", list(missions().values()))):
            choices = [
                (each.slug, f"{each.name} ({each.phase.title()})") for each in listed if each.slug != in_hand
            ]
            if choices:
                groups.append((heading, choices))
        self.fields["mission"] = forms.ChoiceField(choices=groups)


@solo_view(Stage.CAMP, *BEFORE_DEBRIEF, rule=organiser)
def choose(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    in_hand = None if solo.stage == Stage.CAMP else solo.sortie
    wanted = request.GET.get("mission", "")
    if in_hand and in_hand.slug == wanted:
        return onward(access)
    added = listed_solo_missions(access.campaign)
    form = ChosenForm(posted(request), added, in_hand.slug if in_hand else "", wanted)
    play = services.play_instead if in_hand else services.draw
    if submit(form, lambda data: play(asked(request, access), chosen=data["mission"])):
        return onward(access)
    if in_hand is None:
        lead = "It is played in place of a roll. Trade and recruit first, since this leaves camp."
        return campaign_form(request, access, form, "Choose the next mission", "Play it next", lead=lead)
    lead = (
        f"This sets aside “{in_hand.spec.name}”, with its forces and anything marked on its companion. "
        "The journal records that you overruled it, and Undo brings it all back."
    )
    return campaign_form(request, access, form, "Play another mission", "Play it instead", lead=lead)
