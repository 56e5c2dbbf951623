"""The lists on a player's page. They are Python, since a template would be slow for so many rows."""

from collections.abc import Iterable
from datetime import datetime
from html import escape

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from campaigns.formats import kind_of
from campaigns.models import Visibility
from club.player_pages.career import Career, ListedRoster, Membership, OwnGame, Standing
from club.player_pages.views import Subject
from rules.games import GAMES
from rules.ratings import GAMES_TO_BE_RANKED, Record
from rules.words import counted
from ui.addresses import address
from ui.templatetags.components import NO_BREAK_SPACE

register = template.Library()
UNFOLDED = 6  # rows of a list, before the rest are folded away
WORTH_FOLDING = 3  # rows, since the fold takes the room of one


def _row(target: str, title: str, detail: str, before: str = "", after: str = "") -> str:
    """`before` and `after` are HTML."""
    return (
        f'<li><a href="{target}">{before}<span><b>{escape(title)}</b> <small>{escape(detail)}</small></span> '
        f"{after}</a></li>\n"
    )


def _list(rows: list[str]) -> str:
    return f'<ul class="link-rows">{"".join(rows)}</ul>'


def _folded(rows: list[str]) -> SafeString:
    shown, rest = rows[:UNFOLDED], rows[UNFOLDED:]
    if len(rest) < WORTH_FOLDING:
        return mark_safe(_list(rows))
    return mark_safe(f"{_list(shown)}<details><summary>{len(rest)} more</summary>{_list(rest)}</details>")


@register.simple_tag
def record_bar(record: Record) -> SafeString:
    """Wins, draws and losses, each as long as its share."""
    return mark_safe(
        f'<svg class="record-bar" viewBox="0 0 {record.games} 1" preserveAspectRatio="none" aria-hidden="true">'
        f'<rect class="drew" width="{record.wins + record.draws}" height="1"/>'
        f'<rect class="won" width="{record.wins}" height="1"/></svg>'
    )


def _tally(record: Record) -> str:
    return f'<span class="w-d-l">{record}{record_bar(record)}</span>'


@register.simple_tag
def rating_cards(standings: Iterable[Standing]) -> SafeString:
    items = ""
    for game, title, place, ranked in standings:
        rank = f"No. {place.rank} of {ranked}"
        if not place.rank:
            rank = f"{counted(GAMES_TO_BE_RANKED - place.record.games, 'more game')} to be ranked"
        items += (
            f'<li class="card"><p class="kicker"><a class="cover" href="{address("game-ranking", game)}">'
            f'{escape(title)}</a></p><p><b class="points">{place.points}</b> {_tally(place.record)}</p>'
            f"<small>{rank}</small></li>\n"
        )
    return mark_safe(f'<ul class="grid ratings">{items}</ul>')


@register.simple_tag
def own_game_rows(games: Iterable[OwnGame], subject: Subject, one_rival: bool = False) -> SafeString:
    """Against `one_rival`, whom the page names, each goes by its mission."""
    campaigns = subject.campaigns
    zone = timezone.get_current_timezone()
    rows = []
    for game in games:
        campaign = campaigns.get(game.counted.campaign)
        if campaign is None:  # they joined it between two of this page's queries
            continue
        day = datetime.fromtimestamp(game.counted.when, zone)
        date = f"{day.day} {day:%b %Y}".replace(" ", NO_BREAK_SPACE)
        names = [game.counted.battle.mission, campaign.title, date]
        title, *details = filter(None, names if one_rival else [f"v {game.opponent.name}", *names])
        score = f'<span class="scoreline">{game.score}</span>' if game.score else ""
        mark = f'<span class="outcome {game.outcome.lower()}">{game.outcome}</span> '
        target = address("match", campaign.key, game.counted.pk)
        rows.append(_row(target, title, " · ".join(details), before=mark, after=score))
    return mark_safe(_list(rows))


@register.simple_tag
def rival_rows(career: Career, subject: Subject) -> SafeString:
    games = address("player-games", subject.player.page_name)
    rows = [
        _row(f"{games}?rival={game}", name, counted(record.games, "game"), after=_tally(record))
        for name, record, game in career.rivals()
    ]
    return _folded(rows)


@register.simple_tag
def membership_rows(career: Career, subject: Subject) -> SafeString:
    records = career.records()
    rows = []
    for membership in sorted(subject.memberships, key=lambda each: bool(each.over)):
        record = records.get(membership.campaign)
        target = address("campaign", membership.key)
        rows.append(
            _row(target, membership.title, _about(membership), after=_tally(record) if record else "")
        )
    return _folded(rows)


def _about(membership: Membership) -> str:
    parts = [kind_of(membership.format, membership.game)]
    if not membership.plays:
        parts.append("Organiser" if membership.organises else "Spectator")
    if membership.visibility != Visibility.PUBLIC:
        parts.append("Not public")
    if membership.over:
        parts.append("Ended")
    return " · ".join(parts)


@register.simple_tag
def roster_rows(rosters: Iterable[ListedRoster]) -> SafeString:
    rows = []
    for roster in rosters:
        rules = GAMES.get(roster.game)  # a roster can outlive its game
        details = (rules.name, rules.faction_name(roster.faction)) if rules else ()
        about = " · ".join(filter(None, details))
        rows.append(_row(address("roster", roster.key), roster.name, about, before=roster.album.badge()))
    return _folded(rows)
