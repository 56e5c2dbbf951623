"""Form fields for the facts that a game asks about."""

from typing import Any

from django import forms

from rules import asks
from rules.asks import Ask
from rules.game import Game
from rules.roster import Fact, Problem, Roster
from rules.values import RuleError


class AskField(forms.CharField):
    """Cleans to the fact, or to None for "not known yet"."""

    def __init__(self, ask: Ask, label: str = "", current: Fact | None = None) -> None:
        self.ask = ask
        choices = ("Yes", "No") if ask.kind == "yes" else ask.choices
        widget: forms.Widget = forms.TextInput({"inputmode": "numeric"} if ask.kind == "number" else {})
        if choices:
            widget = forms.Select(choices=[("", "Not known yet"), *((choice, choice) for choice in choices)])
        initial = ("Yes" if current else "No") if isinstance(current, bool) else current
        super().__init__(
            label=label or ask.label,
            help_text=ask.help,
            required=False,
            max_length=200,
            widget=widget,
            initial=initial,
        )

    def clean(self, value: Any) -> Fact | None:
        text = super().clean(value)
        try:
            return self.ask.read(text) if text else None
        except RuleError as error:
            raise forms.ValidationError(str(error)) from error


def add_asks(form: forms.BaseForm, game: Game, scope: str, facts: dict[str, Fact]) -> None:
    for ask in game.asks_of(scope):
        form.fields[f"{scope}_{ask.key}"] = AskField(ask, current=facts.get(ask.key))


def answered(form: forms.BaseForm, game: Game, scope: str, facts: dict[str, Fact]) -> dict[str, Fact]:
    """The old facts, with the form's answers in place of theirs."""
    given = facts | {ask.key: form.cleaned_data[f"{scope}_{ask.key}"] for ask in game.asks_of(scope)}
    return {key: fact for key, fact in given.items() if fact is not None}


class QuestionsForm(forms.Form):
    """Everything that the check still needs to know, on one page."""

    def __init__(self, data: Any, game: Game, problems: list[Problem]) -> None:
        super().__init__(data)
        self.asked = {f"q{at}": (game.ask(p.ask), p) for at, p in enumerate(problems) if p.ask}
        for name, (ask, _) in self.asked.items():
            self.fields[name] = AskField(ask)

    @property
    def groups(self) -> dict[str, list[forms.BoundField]]:
        groups: dict[str, list[forms.BoundField]] = {}
        for name, (_, problem) in self.asked.items():
            groups.setdefault(problem.about, []).append(self[name])
        return groups

    @property
    def usual(self) -> list[str]:
        """What "the usual" would answer."""
        pairs = {ask.label: ask.usual for ask, _ in self.asked.values() if ask.usual is not None}
        return [f"{label}: {'no' if fact is False else str(fact).lower()}" for label, fact in pairs.items()]

    def applied(self, roster: Roster) -> Roster:
        for name, (ask, problem) in self.asked.items():
            fact = self.cleaned_data[name]
            if fact is None and "usual" in self.data:
                fact = ask.usual
            if fact is not None:
                roster = asks.answer(roster, ask, problem, fact)
        return roster
