"""A game's score sheet, to fill in or to read."""

from django import forms
from django.http import HttpRequest

from campaigns.formats import format_of
from campaigns.matches.briefings import briefing_of
from campaigns.matches.direct import direct_form
from campaigns.models import Campaign, Match
from missions.companion import game_of
from missions.sheets import AnsweredQuestion, DirectForm, ScoreForm, described
from rules import results
from rules.briefing import Briefing
from rules.play import Entry, Score, Setup
from rules.results import feat_entries
from rules.roster import Fact
from rules.versus import suggested_sheet
from ui.forms import posted


def names(match: Match) -> list[str]:
    """The players' names, each with their role if the mission gives them one."""
    play = match.campaign.rules.play
    setup = match.prepared
    names = []
    for side, seat in enumerate(match.seats):
        role = play.role(setup, side)
        names.append(f"{seat} ({role.lower()})" if role else seat.name)
    return names


def entries(match: Match, direct: bool) -> list[Entry]:
    """The score sheet's questions: the mission's own or, for a result given directly, only the totals."""
    campaign = match.campaign
    play = campaign.rules.play
    feats = feat_entries(format_of(campaign).feats(campaign))
    if direct:
        totals = [Entry(key=key, label=label, kind="number") for key, label in play.tallies.items()]
        return [*totals, *feats]
    return [*play.scenario_of(match.prepared).entries, *feats]


def _has_direct_result(match: Match) -> bool:
    return results.is_direct(match.sheet)


def answers_of(match: Match) -> list[AnsweredQuestion]:
    if not match.sheet or match.result.walkover:
        return []
    questions = entries(match, direct=_has_direct_result(match))
    rows = described(questions, match.sheet, names(match))
    return rows if _has_direct_result(match) else rows + _totals(match.result, rows)


def _totals(score: Score, answers: list[AnsweredQuestion]) -> list[AnsweredQuestion]:
    """What the answers came to, unless one of them already says it."""
    asked = {row.label for row in answers}
    totals = {"Victory points": score.vp, "Bonus points": score.bonus, "Bonus RP": score.rp}
    return [
        AnsweredQuestion(label, [str(number) for number in total], is_total=True)
        for label, total in totals.items()
        if any(total) and label not in asked
    ]


def score_form(request: HttpRequest, match: Match) -> ScoreForm:
    """The form that suits the game, unless the address asks for the other one."""
    usual = "direct" if match.prepared.other or _has_direct_result(match) else "played"
    is_direct = request.GET.get("how", usual) == "direct"
    form = _direct_form(request, match) if is_direct else _played_form(request, match)
    form.price_feats(feat_rates(match.campaign, match.prepared))
    return form


def feat_rates(campaign: Campaign, setup: Setup) -> dict[str, int]:
    """What each achievement pays in this mission."""
    return {**format_of(campaign).feat_rates(campaign), **campaign.rules.play.pay_for(setup, None).feat_rates}


def _direct_form(request: HttpRequest, match: Match) -> DirectForm:
    form = direct_form(match, posted(request), names(match))
    form.refuses_unused = True
    form.initial["other"] = match.prepared.other
    form.fields["other"] = forms.CharField(
        label="If it was another mission, its name", max_length=100, required=False
    )
    return form


def _played_form(request: HttpRequest, match: Match) -> ScoreForm:
    """It starts from what the site knows: the rosters, then the companion's taps, then any earlier report."""
    questions = entries(match, direct=False)
    briefing = briefing_of(match)
    answers = _roster_sizes(briefing, questions)
    answers |= suggested_sheet(game_of(match.mission, briefing))
    answers |= match.sheet
    return ScoreForm(posted(request), questions, names(match), answers)


def _roster_sizes(briefing: Briefing, questions: list[Entry]) -> dict[str, Fact]:
    sizes: dict[str, Fact] = {}
    for question in questions:
        if not question.size:
            continue
        for key, side in zip(question.keys, briefing.sides, strict=False):  # a third side is no one's
            if side.lines:
                sizes[key] = len(side.lines)
    return sizes
