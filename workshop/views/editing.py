"""Writing a work. Every button posts the whole draft, and only Save stores it."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from players.auth import signed_in
from rosters.views.common import game_or_404
from rules.game import Game
from rules.games import GAMES
from rules.values import RuleError
from ui.forms import with_answers
from ui.keys import key_for, new_key
from ui.refusals import posted_number, posted_version
from workshop import copies, services
from workshop.content import Content
from workshop.editor.base import Editor
from workshop.kinds import KINDS, Kind
from workshop.models import Work
from workshop.tables import in_missions

PREVIEW_SEED = 1
PREVIEW_TRIES = 2


@login_required
def new(request: HttpRequest, kind: str, game: str) -> HttpResponse:
    """From nothing, from a built-in one (`?from=slug`), or from a work that the player can read (`?copy=key`)."""
    rules = game_or_404(game)
    if kind not in KINDS or not KINDS[kind].is_for(rules):
        raise Http404
    writing = Writing(request, KINDS[kind], rules)
    if request.method != "POST":
        start, credit = _start(request, KINDS[kind], rules)
        return writing.page(KINDS[kind].editor.holding(rules, start, signed_in(request)), based_on=credit)
    return writing.answer()


def _start(request: HttpRequest, kind: Kind, game: Game) -> tuple[Content, str]:
    """What the editor opens with, and the credit for it."""
    if key := request.GET.get("copy"):
        player = signed_in(request)
        work = services.readable_or_404(key if key.isalnum() else "", player)
        if (work.kind, work.game) != (kind.slug, game.slug):
            raise Http404
        return work.value, work.based_on if work.author == str(player) else f"{work}, by {work.author}"
    if slug := request.GET.get("from"):
        content = kind.copy_of(game, slug)
        if content is None:
            raise Http404
        return content, kind.value_in(content).name
    return kind.blank(game), ""


@login_required
def edit(request: HttpRequest, key: str) -> HttpResponse:
    work = get_object_or_404(Work, key=key, owner=signed_in(request), game__in=GAMES)
    kind = KINDS[work.kind]
    writing = Writing(request, kind, GAMES[work.game], work)
    if request.method != "POST":
        editor = kind.editor.holding(writing.game, work.value, work.owner)
        return writing.page(editor, version=work.version, based_on=work.based_on)
    return writing.answer()


class Writing:
    """One request to the editor. `work` is None until it is first saved."""

    def __init__(self, request: HttpRequest, kind: Kind, game: Game, work: Work | None = None) -> None:
        self.request = request
        self.kind = kind
        self.game = game
        self.work = work

    def answer(self) -> HttpResponse:
        button = self.request.POST.get("do", "")
        by_script = "HX-Request" in self.request.headers
        if button == "preview" and by_script:
            return render(self.request, "workshop/preview.html", self._preview(self.request.POST))
        editor = self.kind.editor(self.game, self.request.POST, signed_in(self.request))
        if button == "preview":
            return self.page(editor, wants_preview=True)
        if button in ("save", "apart") or "replace" in self.request.POST:
            return self._save(editor, is_apart=button == "apart")
        editor.press(button)
        if by_script:
            return render(self.request, "workshop/lists.html", {"editor": editor})
        return self.page(editor)

    def _save(self, editor: Editor, is_apart: bool) -> HttpResponse:
        request = self.request
        player = signed_in(request)
        work = None if is_apart else self.work
        key = (
            work.key if work else key_for(player.pk, with_answers(request.POST.get("nonce", ""), editor.head))
        )
        content = editor.content(key)
        if content is None:
            return self.page(editor, problems=list(editor.problems()))
        try:
            if work:
                seen = posted_number(request, "replace") or posted_version(request)
                saved = services.save(player, key, content, seen)
            else:
                credit = request.POST.get("based_on", "")
                saved = services.create(player, key, self.kind, self.game.slug, content, credit)
        except services.Overtaken as overtaken:
            return self.page(editor, overtaken=overtaken.version)
        except RuleError as error:
            return self.page(editor, problems=[str(error)])
        messages.success(request, f"Saved {saved}, as version {saved.version}.")
        if work and (unchanged := [*copies.left_behind(saved), *in_missions.left_behind(saved)]):
            messages.warning(request, " ".join(unchanged))
        return redirect(saved)

    def _preview(self, boxes: QueryDict) -> dict[str, Any]:
        """From an editor of its own, so that the page's shows no errors before Save is pressed."""
        trial = self.kind.editor(self.game, boxes, signed_in(self.request))
        trial.fill_gaps()
        content = trial.content("preview")
        wanting = list(trial.problems())
        for _ in range(PREVIEW_TRIES):  # leaving one thing out can bring another fault to light
            if content is None:
                trial = trial.without_faults()
                trial.fill_gaps()
                content = trial.content("preview")
        if content is None:
            return {"wanting": wanting}
        shown = self.kind.context(self.game, content, PREVIEW_SEED)
        return shown | {"kind": self.kind, "is_preview": True, "wanting": wanting}

    def page(self, editor: Editor, **context: Any) -> HttpResponse:
        posted = self.request.POST
        noun = self.kind.noun
        usual = {
            "editor": editor,
            "kind": self.kind,
            "work": self.work,
            "title": f"Edit {self.work}" if self.work else f"Write a {noun}",
            "kicker": f"{self.game.name} · {self.kind.name}",
            "back": self.work.get_absolute_url() if self.work else reverse("workshop"),
            "version": posted_version(self.request),
            "nonce": posted.get("nonce") or new_key(),
            "based_on": posted.get("based_on", ""),
            "is_unsaved": bool(posted),
        }
        # On opening, the script fetches the preview when it comes into view, and the map when it is unfolded.
        is_opening = self.request.method != "POST"
        preview = {"is_opening": True} if is_opening else self._preview(editor.draft.data)
        return render(self.request, "workshop/editor.html", preview | usual | context)
