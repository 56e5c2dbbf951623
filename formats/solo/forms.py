"""A solo campaign's forms, from opening the case to its aftermath."""

from collections.abc import Iterable, Sequence

from django import forms
from django.http import QueryDict

from formats.solo.widgets import QuickSelect
from missions.generator import force_choices
from rules.companion import GameInProgress
from rules.ien.armoury import weapon_price
from rules.ien.enemy import MAX_POINTS
from rules.ien.lists import retinue_list
from rules.ien.solo import debrief
from rules.ien.solo.catalogue import Answer, Phase, Question, mission_on, missions, opening
from rules.ien.solo.contradictions import contradictions
from rules.ien.solo.honours import slayer_in
from rules.ien.solo.paperwork import WHO_FELL, WHO_SLEW
from rules.ien.solo.state import SLAYER, Member, Options, Solo, Sortie
from rules.roster import Figure, Roster
from rules.words import counted
from ui.forms import (
    CreateForm,
    Data,
    DiceField,
    count_field,
    die_field,
    notes_field,
    overrule_field,
    ticks_field,
    yes_no_field,
)
from workshop.in_play import ListedMission

LONGEST_NAME = 60


def figure_choices(figures: Iterable[tuple[int, Figure]]) -> list[tuple[int, str]]:
    return [(number, f"{number}. {figure.title} ({figure.points} pts)") for number, figure in figures]


def member_choices(members: Iterable[Member]) -> list[tuple[int, str]]:
    return figure_choices((member.number, member.figure) for member in members)


def face_labels(names: Iterable[str]) -> list[str]:
    """What each face of a die gives."""
    return [f"{face} · {name}" for face, name in enumerate(names, 1)]


class OptionsForm(forms.Form):
    behaviour = forms.BooleanField(
        label="The companion gives each enemy group an order every turn",
        required=False,
        help_text="Ruling S16.",
    )
    stat_lines = forms.BooleanField(
        label="Show stat lines and odds",
        required=False,
        help_text="Turn it off if you fight the battles with other rules.",
    )
    chief = forms.CharField(
        label="The Chief Agent's name",
        max_length=LONGEST_NAME,
        required=False,
    )
    fallen = forms.ChoiceField(
        label="Fallen figures",
        choices=[("roll", "Make a Grit roll"), ("return", "All return"), ("lost", "All are lost")],
        help_text="Ruling S4.",
    )
    starred_once = forms.BooleanField(
        label="Starred enemy rows appear only once in a force", required=False, help_text="Ruling E5."
    )
    reckoning_points = forms.IntegerField(
        label="Enemy points in The Reckoning", min_value=1, max_value=MAX_POINTS, help_text="Ruling S8."
    )
    wrath_turns = forms.IntegerField(
        label="Turns in Day of Wrath", min_value=1, max_value=30, help_text="Ruling S8."
    )

    def __init__(self, data: QueryDict | None, options: Options) -> None:
        super().__init__(data, initial=options.model_dump())
        self.before = options

    @property
    def options(self) -> Options:
        options = self.before.but(**self.cleaned_data)
        return options.but(chief=options.chief or self.before.chief)  # once named, the agent keeps a name


class StartForm(CreateForm):
    name = forms.CharField(label="Campaign name", max_length=100)
    roster = forms.ChoiceField(label="Retinue")
    setting = die_field("Setting", face_labels(setting.name for setting in opening().settings))
    mystery = die_field("Mystery", face_labels(mystery.name for mystery in opening().mysteries))
    chief = forms.CharField(
        label="The Chief Agent's name",
        max_length=LONGEST_NAME,
        required=False,
        widget=forms.TextInput({"placeholder": "Roll for me", "autocomplete": "off"}),
        help_text="Your nemesis. Leave it empty to roll one.",
    )
    experience = forms.BooleanField(
        label="Play with experience and injuries",
        required=False,
        help_text="Figures earn advances and take lasting wounds. These rules are ours, not the book's.",
    )
    overrule = overrule_field("Start even if the retinue is not a legal 120 points")

    def __init__(
        self, data: QueryDict | None, own: dict[str, Roster], ready: dict[str, Roster], chosen: str
    ) -> None:
        super().__init__(data, initial={"roster": chosen})
        self.rosters = own | ready
        groups = []
        for title, rosters in (("Yours", own), ("Ready-made", ready)):
            choices = [(key, f"{roster.name} ({roster.total} pts)") for key, roster in rosters.items()]
            if choices:
                groups.append((title, choices))
        self.fields["roster"] = forms.ChoiceField(
            label="Retinue", choices=groups, help_text="The campaign takes its own copy."
        )


class DrawForm(forms.Form):
    def __init__(self, data: QueryDict | None, phase: Phase, added: Sequence[ListedMission] = ()) -> None:
        super().__init__(data)
        by_face = [_names_on(phase, face, added) for face in range(1, 7)]
        names = [" or ".join(sharing) or "No mission" for sharing in by_face]
        self.fields["dice"] = die_field("Your own d6", face_labels(names), widget=QuickSelect)
        self.shared_faces = [face for face, sharing in enumerate(by_face, 1) if len(sharing) > 1]
        most_sharing = max(len(sharing) for sharing in by_face)
        if most_sharing > 1:
            self.fields["second"] = die_field(
                "Your second die, if that face is shared",
                [str(face) for face in range(1, max(6, most_sharing) + 1)],
                widget=QuickSelect,
                help_text="Two or three missions share a d6 evenly, in that order. More take a number each (ruling S19).",
            )
        choices = [("", "No, roll")]
        choices += [(spec.slug, f"{spec.name} ({spec.phase.title()})") for spec in missions().values()]
        choices += [(own.slug, f"{own.name} ({own.phase.title()})") for own in added]
        self.fields["mission"] = forms.ChoiceField(
            label="Or choose any mission", choices=choices, required=False, widget=QuickSelect
        )

    @property
    def own_dice(self) -> list[int | None]:
        """The second is handed over only if it will be rolled, or the enemy's list would take it."""
        face = self.cleaned_data["dice"]
        return [face, self.cleaned_data.get("second")] if face in self.shared_faces else [face]

    def clean(self) -> Data:
        if self.cleaned_data.get("second") and not self.cleaned_data.get("dice"):
            self.add_error("dice", "Give your first die too.")
        return self.cleaned_data


def _names_on(phase: Phase, face: int, added: Sequence[ListedMission]) -> list[str]:
    book = mission_on(phase, face)
    own = [mission.name for mission in added if mission.phase == phase and face in mission.on]
    return [book.name, *own] if book else own


class SwapForm(forms.Form):
    force = forms.ChoiceField(choices=force_choices)
    dice = DiceField(label="Your own dice", help_text="Optional: one total for each row.")


def _field_for(question: Question, sortie: Sortie) -> forms.Field | None:
    """None for a question about figures, if there are none to choose from."""
    if question.kind == "yes":
        return yes_no_field(question.text)
    if question.kind == "count":
        return count_field(question.text, question.most)
    if question.kind == "one":
        choices = list(question.options.items())
        return forms.ChoiceField(label=question.text, choices=choices, widget=forms.RadioSelect)
    if question.kind == "several":
        return ticks_field(question.text, question.options.items())
    figures = debrief.candidates(sortie, question)
    if not figures:
        return None
    return ticks_field(question.text, figure_choices(figures.items()), coerce=int)


class DebriefForm(forms.Form):
    def __init__(
        self, data: QueryDict | None, sortie: Sortie, game: GameInProgress, draft: dict[str, Answer]
    ) -> None:
        super().__init__(data, initial={"notes": sortie.notes, SLAYER: slayer_in(game), **draft})
        self.sortie = sortie
        self.game = game
        self.warnings: list[str] = []
        self.questions = []
        for question in sortie.spec.questions:
            field = _field_for(question, sortie)
            if field:
                self.fields[question.key] = field
                self.questions.append(question)
        fielded = member_choices(sortie.fielded or ())
        if sortie.spec.phase == "endgame":
            self.fields[SLAYER] = forms.TypedChoiceField(
                label=WHO_SLEW,
                choices=[("", "Not known"), *fielded],
                coerce=int,
                required=False,
            )
        self.fields["fallen"] = ticks_field(WHO_FELL, fielded, coerce=int)
        self.fields["notes"] = notes_field("Battle notes", help_text="Optional. They go in the chronicle.")
        self.fields["overrule"] = overrule_field("That is what happened: file it anyway")

    def clean(self) -> Data:
        data = self.cleaned_data
        if not self.errors:
            self.warnings = contradictions(self.sortie, self.answers, data["fallen"], self.game)
        if self.warnings and not data["overrule"]:
            raise forms.ValidationError(self.warnings, code="contradiction")
        return data

    @property
    def answers(self) -> dict[str, Answer]:
        answers: dict[str, Answer] = {}
        for question in self.questions:
            answer = self.cleaned_data[question.key]
            answers[question.key] = tuple(answer) if isinstance(answer, list) else answer
        if slayer := self.cleaned_data.get(SLAYER):
            answers[SLAYER] = slayer
        return answers


class FatesForm(forms.Form):
    def __init__(self, data: QueryDict | None, fallen: Iterable[Member], stat_lines: bool) -> None:
        super().__init__(data)
        for member in fallen:
            label = f"{member.number}. {member.figure.title}"
            if stat_lines:
                label += f", Grit {member.figure.stats['Grit']}"
            self.fields[f"die_{member.number}"] = die_field(label)


class MembersForm(forms.Form):
    def __init__(self, data: QueryDict | None, label: str, members: Iterable[Member], overrule: str) -> None:
        super().__init__(data)
        self.fields["members"] = ticks_field(label, member_choices(members), coerce=int)
        self.fields["overrule"] = overrule_field(overrule)


class PromoteForm(forms.Form):
    def __init__(self, data: QueryDict | None, solo: Solo) -> None:
        super().__init__(data)
        self.fields["member"] = forms.TypedChoiceField(
            label="Who takes command?",
            choices=member_choices(solo.retinue),
            coerce=int,
            widget=forms.RadioSelect,
        )


class ArmForm(forms.Form):
    nickname = forms.CharField(label="Name", max_length=LONGEST_NAME, required=False)

    def __init__(self, data: QueryDict | None, solo: Solo, member: Member) -> None:
        super().__init__(data, initial={"nickname": member.figure.nickname})
        choices = [("", "None")]
        for weapon, bonus in retinue_list(solo.faction).bonuses.items():
            price = max(0, weapon_price(weapon, bonus))
            choices.append((weapon, f"{weapon} ({counted(price, 'point')})"))
        self.fields["weapon"] = forms.ChoiceField(label="Buy a weapon", choices=choices, required=False)


class AdjustForm(forms.Form):
    vp = forms.IntegerField(label="Change to VP", min_value=-100, max_value=100, initial=0)
    points = forms.IntegerField(label="Change to points", min_value=-5000, max_value=5000, initial=0)
    reason = forms.CharField(max_length=200, help_text="It goes in the journal.")


class NotesForm(forms.Form):
    notes = notes_field("Battle notes")
