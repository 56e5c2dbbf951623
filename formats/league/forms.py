"""The forms for founding a league, setting its rules and pairing a round."""

from itertools import pairwise
from typing import Any

from django import forms
from django.http import QueryDict

from campaigns.access import Access
from campaigns.matches.seat_forms import seat_field
from campaigns.mission_pool import play_of
from campaigns.models import Campaign
from formats.league.state import league_of
from rosters.files import gear
from rules.games import GAMES
from rules.league import LONGEST_WAIT, Requisition, Settings, new_league_scoring
from rules.play import Play, Points
from rules.roster import Gear
from rules.standings import TIEBREAKERS, Scoring
from rules.words import plain
from ui.forms import DoubtedForm, time_field

KINDS = {
    "swiss": "Swiss: like scores meet each round, and the best may go on to a knock-out",
    "round-robin": "Round robin: everyone plays everyone",
    "open": "Open: members log games as they play them",
}
LEVELS = {"win": "Win", "minor_win": "Minor win", "draw": "Draw", "minor_loss": "Minor loss", "loss": "Loss"}
MINOR_LEVELS = {"minor_win": "win", "minor_loss": "loss"}  # what each scores as, in a game that lacks them
BYE_PAY = {"win": "As a win", "draw": "As a draw", "play": "Only the RP for playing", "nothing": "Nothing"}
CUT_CHOICES = [("", "As suggested"), (0, "None")] + [(size, f"Top {size}") for size in (2, 4, 8, 16, 32)]
TIEBREAKER_FIELDS = ("tiebreaker_0", "tiebreaker_1", "tiebreaker_2", "tiebreaker_3")


def number_field(label: str, most: int, least: int = 0, **kwargs: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=most, **kwargs)


class KindForm(forms.Form):
    game = forms.ChoiceField(
        choices=[(slug, game.name) for slug, game in GAMES.items()], widget=forms.RadioSelect
    )
    kind = forms.ChoiceField(label="Format", choices=KINDS, widget=forms.RadioSelect, initial="swiss")

    @property
    def settings(self) -> Settings:
        game = GAMES[self.cleaned_data["game"]]
        return Settings(kind=self.cleaned_data["kind"], scoring=new_league_scoring(game.play))


class SettingsForm(forms.Form):
    kind = forms.ChoiceField(label="Format", choices=KINDS, widget=forms.RadioSelect)
    rounds = number_field(
        "Swiss rounds", 30, 1, required=False, help_text="Empty: as ruling L4 suggests for the field."
    )
    cut = forms.TypedChoiceField(choices=CUT_CHOICES, coerce=int, empty_value=None, required=False)
    check_in = forms.BooleanField(
        label="Pair only those who check in",
        required=False,
        help_text="Otherwise everyone is paired, unless they skip the round.",
    )
    confirm_after = number_field(
        "Hours until an unanswered report confirms itself",
        LONGEST_WAIT,
        1,
        required=False,
        help_text="Empty: never. A disputed report never does.",
    )

    def __init__(self, data: QueryDict | None, play: Play, now: Settings) -> None:
        super().__init__(data, initial=now.model_dump(exclude={"scoring", "requisition"}))
        self.now = now
        self._add_points(play, now.scoring.points)
        self._add_tiebreakers(now.scoring.tiebreakers)
        self.fields["bye_defeated"] = number_field(
            "Points defeated for a bye", 9999, initial=now.scoring.bye_defeated
        )
        if play.overtime:
            self.fields["minutes"] = number_field("Minutes in a round, before the dice", 600, 1)
        if play.has_rp:
            self._add_requisition(now.requisition)
        self.fields["closed"] = forms.BooleanField(label="Closed: the standings are final", required=False)

    def _add_points(self, play: Play, points: Points) -> None:
        for level, label in LEVELS.items():
            if play.graded or level not in MINOR_LEVELS:
                initial = getattr(points, level)
                self.fields[level] = number_field(f"Points: {label.lower()}", 100, initial=initial)

    def _add_tiebreakers(self, order: tuple[str, ...]) -> None:
        choices = [("", "None")]
        choices += [(name, tiebreaker.label) for name, tiebreaker in TIEBREAKERS.items()]
        for index, field in enumerate(TIEBREAKER_FIELDS):
            initial = order[index] if index < len(order) else ""
            self.fields[field] = forms.ChoiceField(
                label=f"Tie-breaker {index + 1}", choices=choices, required=False, initial=initial
            )

    def _add_requisition(self, rates: Requisition) -> None:
        self.fields["rp_play"] = number_field("RP for playing", 999, initial=rates.play)
        self.fields["rp_win"] = number_field("RP for winning", 999, initial=rates.win)
        self.fields["rp_draw"] = number_field("RP for drawing", 999, initial=rates.draw)
        self.fields["rp_bye"] = forms.ChoiceField(
            label="A bye pays", choices=BYE_PAY, required=False, initial=rates.bye, help_text="Ruling K7."
        )
        # Achievements are typed just as wargear is, so they borrow its reader and writer.
        feats = [Gear(name=name, points=rp) for name, rp in rates.feats.items()]
        self.fields["feats"] = forms.CharField(
            label="Achievements",
            required=False,
            max_length=2000,
            widget=forms.Textarea({"rows": 3}),
            help_text="One to a line, with its RP in brackets: Assassin (2).",
            initial=gear.written(feats, "\n"),
        )

    def clean(self) -> None:
        data = dict(self.cleaned_data)
        levels = [level for level in LEVELS if level in data]
        for better, worse in pairwise(levels):
            if data[worse] > data[better]:
                self.add_error(
                    worse, f"A {LEVELS[worse].lower()} cannot be worth more than a {LEVELS[better].lower()}."
                )
        chosen = [data.get(field) for field in TIEBREAKER_FIELDS]
        for index, name in enumerate(chosen):
            if name and name in chosen[:index]:
                self.add_error(
                    TIEBREAKER_FIELDS[index], f"That is tie-breaker {chosen.index(name) + 1} already."
                )

    @property
    def settings(self) -> Settings:
        data = self.cleaned_data
        scoring = Scoring(
            points=self._points(), tiebreakers=self._tiebreakers(), bye_defeated=data["bye_defeated"]
        )
        return Settings(
            kind=data["kind"],
            rounds=data["rounds"],
            cut=data["cut"],
            check_in=data["check_in"],
            confirm_after=data["confirm_after"],
            closed=data["closed"],
            scoring=scoring,
            minutes=data.get("minutes", self.now.minutes),
            requisition=self._requisition(),
        )

    def _points(self) -> Points:
        points = {}
        for level in LEVELS:
            field = level if level in self.fields else MINOR_LEVELS[level]
            points[level] = self.cleaned_data[field]
        return Points(**points)

    def _tiebreakers(self) -> tuple[str, ...]:
        return tuple(name for field in TIEBREAKER_FIELDS if (name := self.cleaned_data[field]))

    def _requisition(self) -> Requisition:
        data = self.cleaned_data
        if "feats" not in data:
            return self.now.requisition
        feats = {item.name: item.points for item in gear.read(data["feats"] + "\n")}
        bye = data["rp_bye"] or self.now.requisition.bye
        return Requisition(
            play=data["rp_play"], win=data["rp_win"], draw=data["rp_draw"], bye=bye, feats=feats
        )


def add_mission(form: forms.BaseForm, play: Play, blank: str) -> None:
    """Offer a choice of mission, if the game has more than one for two players."""
    if len(play.for_two) > 1:
        choices = [("", blank)]
        choices += [(scenario.slug, scenario.name) for scenario in play.for_two]
        form.fields["mission"] = forms.ChoiceField(choices=choices, required=False)


class PairForm(DoubtedForm):
    def __init__(self, data: QueryDict | None, play: Play) -> None:
        super().__init__(data)
        add_mission(self, play, "Roll for each table")
        self.fields["starts"] = time_field("Starts")


class SwapForm(forms.Form):
    def __init__(self, data: QueryDict | None, campaign: Campaign) -> None:
        super().__init__(data)
        league = league_of(campaign)
        is_cut = league.draft is not None and league.draft.cut  # for which no one checks in
        present = set(league.active if is_cut else league.present)
        choices: list[tuple[int | str, str]] = [("", "Choose")]
        for seat in sorted(league.snapshot.players, key=lambda seat: plain(seat.name)):
            why_not = "dropped" if seat.dropped else "absent"
            choices.append((seat.pk, seat.name if seat in present else f"{seat} ({why_not})"))
        self.fields["first"] = forms.TypedChoiceField(label="Swap", choices=choices, coerce=int)
        self.fields["second"] = forms.TypedChoiceField(label="With", choices=choices, coerce=int)


class LogGameForm(forms.Form):
    """A game in an open league. Only an organiser can set one up for two others."""

    def __init__(self, data: QueryDict | None, access: Access, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        seats = list(access.campaign.seats.filter(plays=True, dropped=False))
        self.fields["home"] = seat_field("Player", [seat for seat in seats if access.acts_for(seat)])
        self.fields["away"] = seat_field("Opponent", seats)
        add_mission(self, play_of(access.campaign), "Roll for it")
