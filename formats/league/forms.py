from typing import Any

from django import forms

from rosters.files import gear
from rules.games import GAMES
from rules.league import Requisition, Settings, usual_scoring
from rules.play import Play, Points
from rules.roster import Gear
from rules.standings import TIEBREAKERS, Scoring
from ui.forms import time_field

KINDS = {
    "swiss": "Swiss: paired by score each round, with an optional cut",
    "round-robin": "Round robin: everyone plays everyone",
    "open": "Open: members log games as they play them",
}
LEVELS = {"win": "Win", "minor_win": "Minor win", "draw": "Draw", "minor_loss": "Minor loss", "loss": "Loss"}


def number(label: str, most: int, least: int = 0, **kwargs: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=most, **kwargs)


class KindForm(forms.Form):
    game = forms.ChoiceField(
        choices=[(slug, game.name) for slug, game in GAMES.items()], widget=forms.RadioSelect
    )
    kind = forms.ChoiceField(label="Format", choices=KINDS, widget=forms.RadioSelect, initial="swiss")

    @property
    def settings(self) -> Settings:
        return Settings(
            kind=self.cleaned_data["kind"], scoring=usual_scoring(GAMES[self.cleaned_data["game"]].play)
        )


class SettingsForm(forms.Form):
    kind = forms.ChoiceField(label="Format", choices=KINDS, widget=forms.RadioSelect)
    rounds = number(
        "Swiss rounds", 30, 1, required=False, help_text="Empty: as ruling L4 suggests for the field."
    )
    cut = forms.TypedChoiceField(
        choices=[("", "As suggested"), (0, "None"), *((size, f"Top {size}") for size in (2, 4, 8, 16, 32))],
        coerce=int,
        empty_value=None,
        required=False,
    )

    def __init__(self, data: Any, play: Play, now: Settings) -> None:
        super().__init__(data, initial=now.model_dump(include={"kind", "rounds", "cut", "closed", "minutes"}))
        self.now, scoring, rates = now, now.scoring, now.requisition
        for key, label in LEVELS.items():
            if play.graded or "minor" not in key:
                self.fields[key] = number(
                    f"Points: {label.lower()}", 100, initial=getattr(scoring.points, key)
                )
        choices = [("", "None"), *((key, each.label) for key, each in TIEBREAKERS.items())]
        for at in range(4):
            initial = scoring.tiebreakers[at : at + 1] or ("",)
            self.fields[f"tiebreaker_{at}"] = forms.ChoiceField(
                label=f"Tie-breaker {at + 1}", choices=choices, required=False, initial=initial[0]
            )
        self.fields["bye_defeated"] = number("Points defeated for a bye", 9999, initial=scoring.bye_defeated)
        if play.overtime:
            self.fields["minutes"] = number("Minutes in a round, before the dice", 600, 1)
        if play.has_rp:
            for key, label in (("play", "playing"), ("win", "winning"), ("draw", "drawing")):
                self.fields[f"rp_{key}"] = number(f"RP for {label}", 999, initial=getattr(rates, key))
            self.fields["feats"] = forms.CharField(
                label="Achievements",
                required=False,
                max_length=2000,
                widget=forms.Textarea({"rows": 3}),
                help_text="One to a line, with its RP in brackets: Assassin (2).",
                initial=gear.written((Gear(name=name, points=rp) for name, rp in rates.feats.items()), "\n"),
            )
        self.fields["closed"] = forms.BooleanField(label="Closed: the standings are final", required=False)

    @property
    def settings(self) -> Settings:
        data, now = self.cleaned_data, self.now
        levels = {key: data.get(key, data[key.removeprefix("minor_")]) for key in LEVELS}
        order = tuple(dict.fromkeys(filter(None, (data[f"tiebreaker_{at}"] for at in range(4)))))
        rates = now.requisition
        if "feats" in data:
            feats = {item.name: item.points for item in gear.read(data["feats"] + "\n")}
            rates = Requisition(play=data["rp_play"], win=data["rp_win"], draw=data["rp_draw"], feats=feats)
        return Settings(
            **{key: data[key] for key in ("kind", "rounds", "cut", "closed")},
            scoring=Scoring(points=Points(**levels), tiebreakers=order, bye_defeated=data["bye_defeated"]),
            minutes=data.get("minutes", now.minutes),
            requisition=rates,
        )


def add_mission(form: forms.BaseForm, play: Play, blank: str) -> None:
    if len(play.for_two) > 1:
        choices = [("", blank), *((scenario.slug, scenario.name) for scenario in play.for_two)]
        form.fields["mission"] = forms.ChoiceField(choices=choices, required=False)


class PairForm(forms.Form):
    def __init__(self, data: Any, play: Play) -> None:
        super().__init__(data)
        add_mission(self, play, "Roll for each table")
        self.fields["starts"] = time_field("Starts")
