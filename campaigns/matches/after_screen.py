"""The one screen after a game. Each part has its own form and service, and one Save takes all of them or none."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest

from campaigns.access import Access, Request, asked
from campaigns.formats import ClaimForm, format_of
from campaigns.matches import casualties, claims, deeds, fielding, lineups
from campaigns.matches.after_forms import CasualtiesForm, StoryForm
from campaigns.matches.deeds_form import DeedsForm, Falls
from campaigns.matches.lapses import Lapses, Unwarned
from campaigns.matches.occasions import occasion
from campaigns.matches.services import on_match
from campaigns.models import Claim, Match, Photo, Seat
from campaigns.reports import services as reports
from campaigns.reports.storing import photo_files
from rules.deeds import BEST_FIGURE, Logged, by_key
from ui.forms import posted, submit

LONGEST_TITLE = 150


@dataclass
class Fallen:
    side: int
    seat: Seat
    form: CasualtiesForm
    deeds: DeedsForm
    from_log: bool  # no one has spoken for the side yet, and the companion has something to say

    @property
    def is_touched(self) -> bool:
        """Whether the form came back with anything that the player should see."""
        lost, did = self.form, self.deeds
        return lost.is_bound and bool(
            lost.errors or lost.ticked or lost.on_record or did.is_changed or did.errors
        )

    @property
    def has_entries(self) -> bool:
        return bool(self.form.on_record or self.form.suggested or self.deeds.standing)


@dataclass
class Taking:
    side: int
    seat: Seat
    form: ClaimForm
    earlier: Claim | None  # held, or dropped

    @property
    def withdraw_name(self) -> str:
        return self.form.add_prefix("withdraw")

    @property
    def withdraws(self) -> bool:
        return self.withdraw_name in self.form.data

    @property
    def is_open(self) -> bool:
        return bool(self.earlier) or (
            self.form.is_bound and (self.form.has_changed() or not self.form.is_valid())
        )


class _Refused(Exception):
    """A form now shows why. Raising it rolls back the parts that came before."""


class Screen:
    """With `reporting`, the viewer is giving the result too, and so marks both sides' casualties."""

    def __init__(self, request: HttpRequest, access: Access, match: Match, *, reporting: bool) -> None:
        self.request = request
        self.access = access
        self.match = match
        own_side = match.side_of(access.seat)
        self.sides = [1, 0] if own_side == 1 else [0, 1]  # the viewer's first
        self.fallen = self._casualty_forms(reporting)
        self.takings = self._claim_forms()
        self.story = StoryForm(request)
        self.lapses = Lapses(request, access.campaign, [seat.pk for seat in match.seats])

    def _casualty_forms(self, reporting: bool) -> list[Fallen]:
        match = self.match
        format = format_of(match.campaign)
        stored = casualties.of_game(match)
        turnouts = lineups.turnouts_of(match)
        honours = [BEST_FIGURE, *(format.feats(match.campaign) if reporting else ())]
        found = []
        for side in self.sides:
            seat = match.seats[side]
            roster = fielding.fielded(match, seat)
            if not (
                roster and roster.figures and (reporting or casualties.may_record(self.access, match, seat))
            ):
                continue
            turnout = turnouts.get(seat.pk)
            told = turnout.deeds if turnout else None
            # Once someone has spoken for a side, no casualties may be just what they meant.
            log = self._logs[side] if told is None else Logged({}, set())
            own = [row for row in stored if row.seat_id == seat.pk]
            fielded = lineups.fielded(match, seat, turnout, roster)
            lost = CasualtiesForm(posted(self.request), f"lost{side}", roster, own, log.fallen, fielded)
            did = DeedsForm(
                posted(self.request),
                f"did{side}",
                [fighter for fighter in lost.fighters.values() if fighter.key in fielded],
                log.deeds if told is None else by_key(told),
                honours=honours if reporting else [*honours, *self._feats_of(side)],
                falls=Falls(lost.ticked, lost.add_prefix("fallen")),
                suggested=told is None,
                may_sit_out=True,
                count_enemies=partial(self._figures_on, 1 - side),
            )
            found.append(Fallen(side, seat, lost, did, from_log=bool(log.deeds or log.fallen)))
        return found

    def _figures_on(self, side: int) -> int:
        roster = fielding.fielded(self.match, self.match.seats[side])
        return len(roster.figures) if roster else 0

    @cached_property
    def _logs(self) -> list[Logged]:
        return casualties.logged_sides(self.match)

    def _feats_of(self, side: int) -> tuple[str, ...]:
        score = self.match.result_if_readable
        return score.feats[side] if score else ()

    def _claim_forms(self) -> list[Taking]:
        rewards = format_of(self.match.campaign).rewards
        if rewards is None:
            return []
        earlier = {claim.seat_id: claim for claim in claims.of_game(self.match)}
        found = []
        for side in self.sides:
            seat = self.match.seats[side]
            seat.campaign = self.match.campaign
            if self.access.speaks_for(seat):
                form = rewards.form(posted(self.request), f"take{side}", self.access, self.match, seat)
                if form:
                    found.append(Taking(side, seat, form, earlier.get(seat.pk)))
        return found

    @property
    def parts(self) -> list[forms.Form]:
        sides = [form for each in self.fallen for form in (each.form, each.deeds)]
        return [*sides, *(each.form for each in self.takings), self.story]

    @property
    def errors(self) -> list[str]:
        """Of the folded parts, which on a phone are a long way down."""
        return [str(error) for form in self.parts for errors in form.errors.values() for error in errors]

    @property
    def figures_open(self) -> bool:
        return any(each.is_touched for each in self.fallen)

    @property
    def figures_note(self) -> str:
        """For the fold, so that nothing inside it is saved unawares."""
        if any(each.form.suggested or each.deeds.suggested for each in self.fallen):
            return "From the companion"
        return "On record" if any(each.has_entries for each in self.fallen) else "Optional"

    def save(self, result_form: forms.Form, give_result: Callable[[Request], None] | None) -> bool:
        """False if a form refused, and then nothing is saved."""
        invalid = [form for form in (result_form, *self.parts) if not form.is_valid()]
        if invalid:
            return False
        request = asked(self.request, self.access)
        uploads = self.story.cleaned_data["photos"] or ()
        photos: list[Photo] = []
        try:
            with photo_files() as files:
                _run(
                    self.story, lambda: photos.extend(reports.store_photos(files, uploads))
                )  # before the lock
                with transaction.atomic():
                    _run(result_form, partial(give_result or self._require_same_result, request))
                    with self.lapses.agreed():
                        self._save_the_rest(request, photos)
        except (_Refused, Unwarned):
            return False
        self._tell_rewards(request)
        return True

    def _require_same_result(self, request: Request) -> None:
        """What is chosen here is for the result that the page showed."""
        with on_match(request, self.match.pk):
            pass

    def _save_the_rest(self, request: Request, photos: list[Photo]) -> None:
        match = self.match
        changed = [each for each in self.fallen if each.form.is_changed]
        if changed:  # before any purchase, which may dismiss a figure
            keys = {each.side: each.form.cleaned_data["fallen"] for each in changed}
            _run(changed[0].form, partial(casualties.record, request, match.pk, keys))
        told = [each for each in self.fallen if each.deeds.is_changed or each.from_log]
        if told:
            done = {each.side: each.deeds.deeds for each in told}
            _run(told[0].deeds, partial(deeds.record, request, match.pk, done))
        for taking in self.takings:
            _run(taking.form, partial(self._claim, request, taking))
        if self.story.is_filled:
            title = f"{occasion(match)}: {match}"[:LONGEST_TITLE]
            notes = self.story.cleaned_data["notes"]
            _run(self.story, partial(reports.write_about, request, match.pk, title, notes, photos))

    def _claim(self, request: Request, taking: Taking) -> None:
        choice = taking.form.choice
        if choice or taking.withdraws:
            claims.make(request, self.match.pk, taking.side, choice)

    def _tell_rewards(self, request: Request) -> None:
        """The next page shows the rest, but not what was just earned or spent."""
        if Match.objects.filter(pk=self.match.pk, status=Match.Status.CONFIRMED).exists():
            saved = request.campaign.journal.filter(number__gt=request.version or 0, submit=request.submit)
            for entry in saved.filter(scope__contains=claims.SCOPE).order_by("number"):
                messages.success(self.request, entry.text)


def _run(form: forms.Form, service: Callable[[], object]) -> None:
    if not submit(form, lambda data: service()):
        raise _Refused
