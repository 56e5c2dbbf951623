"""Form pieces that every app uses."""

from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from hashlib import sha256
from operator import itemgetter
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict
from django.utils.datastructures import MultiValueDict

from rules.dice import parse_dice
from rules.doubts import Doubts, Overrule, fingerprint
from rules.times import require_plausible
from rules.values import RowErrors, RuleError
from ui.keys import new_key

Data = dict[str, Any]  # a form's `cleaned_data`


class Renderer(TemplatesSetting):
    """Draws `{{ form }}` and its fields with our own templates."""

    form_template_name = "components/form.html"
    field_template_name = "components/field.html"


def posted(request: HttpRequest) -> QueryDict | None:
    """The data to bind a form to, or None to leave it blank."""
    return request.POST if request.method == "POST" else None


class DoubtedForm(forms.Form):
    """For a service that may raise `Doubts`: pass it `overruled`. `submit` adds the tick once it is needed."""

    @property
    def tick(self) -> str:
        """What the tick sent: the fingerprints of the doubts that it was shown for."""
        return str(self.data.get(self.add_prefix("overrule")) or "")

    @property
    def overruled(self) -> Overrule:
        if self.tick == "on":  # from a button that itself says what it overrules
            return True
        return frozenset(self.tick.split())

    def offer_overrule(self, doubts: Iterable[str] = ()) -> None:
        """An empty tick for these doubts. Without any, the tick that was sent is kept as it came."""
        value = " ".join(fingerprint(doubt) for doubt in doubts)
        if not value and "overrule" in self.fields:
            return
        field = overrule_field("Overrule, and save it as it is")
        field.widget = forms.CheckboxInput({"value": value or self.tick}, check_test=lambda _: not value)
        self.fields["overrule"] = field
        self.order_fields(["overrule"])  # next to the doubts


def submit(form: forms.BaseForm, action: Callable[[Data], object]) -> bool:
    """Run the action on a valid form. If the rules refuse, put their reason beside the field at fault."""
    is_valid = form.is_valid()
    if isinstance(form, DoubtedForm) and form.overruled:  # the tick must outlast a preview, or another error
        form.offer_overrule()
    if not is_valid:
        return False
    try:
        action(form.cleaned_data)
    except RuleError as error:
        field = error.field if error.field in form.fields else None
        lines = error.lines if isinstance(error, RowErrors) else [str(error)]
        for line in lines:
            form.add_error(field, line)
        if isinstance(error, Doubts) and isinstance(form, DoubtedForm):
            if error.may_overrule:
                form.offer_overrule(error.doubts)
            else:
                form.fields.pop("overrule", None)
                form.add_error(None, "If that really is what happened, ask an organiser to enter it.")
        return False
    return True


class CreateForm(forms.Form):
    """Carries a nonce, from which `ui.keys.key_for` makes the new thing's key. Draw it with `posts_once`."""

    nonce = forms.CharField(widget=forms.HiddenInput, initial=new_key, required=False, max_length=64)

    def clean_nonce(self) -> str:
        return with_answers(self.cleaned_data["nonce"], self)


def with_answers(nonce: str, form: forms.BaseForm) -> str:
    """Back brings the same nonce again. With other answers it must make another thing, or they would be lost."""
    if not nonce:
        return ""
    answers = sha256()
    for name, values in sorted(_lists(form.data)):
        if name != "csrfmiddlewaretoken":
            answers.update(repr((name, values)).encode())
    for _, files in sorted(_lists(form.files), key=itemgetter(0)):
        for file in files:
            for chunk in file.chunks():
                answers.update(chunk)
            file.seek(0)
    return answers.hexdigest()  # the nonce is among the answers


def _lists(data: Mapping[str, Any]) -> list[tuple[str, list[Any]]]:
    if isinstance(data, MultiValueDict):
        return list(data.lists())
    return [(name, [value]) for name, value in data.items()]


class DiceField(forms.CharField):
    """The player's own dice totals."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("required", False)
        kwargs.setdefault("max_length", 2000)
        kwargs.setdefault("widget", forms.TextInput({"autocomplete": "off", "placeholder": "7, 12, 3"}))
        super().__init__(**kwargs)

    def clean(self, value: str | None) -> list[int]:
        text = super().clean(value)
        try:
            return parse_dice(text)
        except RuleError as error:
            raise forms.ValidationError(str(error)) from error


def die_field(label: str, faces: Iterable[str] = "123456", **kwargs: Any) -> forms.TypedChoiceField:
    """One die: rolled by the site if left alone, or set to the face that the player rolled or chose."""
    choices = [("", "Roll for me")]
    choices += [(str(face), text) for face, text in enumerate(faces, 1)]
    return forms.TypedChoiceField(
        label=label, choices=choices, coerce=int, empty_value=None, required=False, **kwargs
    )


def yes_no_field(label: str, **kwargs: Any) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label,
        choices=[("True", "Yes"), ("False", "No")],
        coerce=lambda text: text == "True",
        empty_value=None,
        widget=forms.RadioSelect({"class": "inline"}),
        **kwargs,
    )


def count_field(label: str, most: int, **kwargs: Any) -> forms.TypedChoiceField:
    """A row of buttons, from 0 to `most`."""
    choices = [(number, str(number)) for number in range(most + 1)]
    widget = forms.RadioSelect({"class": "inline counts"})
    return forms.TypedChoiceField(label=label, choices=choices, coerce=int, widget=widget, **kwargs)


def ticks_field(
    label: str, choices: Iterable[tuple[str | int, str]], **kwargs: Any
) -> forms.TypedMultipleChoiceField:
    return forms.TypedMultipleChoiceField(
        label=label, choices=list(choices), required=False, widget=forms.CheckboxSelectMultiple, **kwargs
    )


def overrule_field(label: str) -> forms.BooleanField:
    return forms.BooleanField(
        label=label, required=False, help_text="The journal will say that you overruled."
    )


def notes_field(label: str, **kwargs: Any) -> forms.CharField:
    widget = forms.Textarea({"rows": 5})
    return forms.CharField(label=label, required=False, max_length=20_000, widget=widget, **kwargs)


def _check_the_year(time: datetime) -> None:
    try:
        require_plausible(time, "")
    except RuleError as error:
        raise forms.ValidationError(str(error)) from error


def time_field(label: str, **kwargs: Any) -> forms.DateTimeField:
    widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
    return forms.DateTimeField(
        label=label,
        required=False,
        widget=widget,
        help_text="In your time zone.",
        validators=[_check_the_year],
        **kwargs,
    )
