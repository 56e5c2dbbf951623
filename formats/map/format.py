"""What a map campaign gives the core of the site."""

from datetime import timedelta

from campaigns.formats import Format
from campaigns.shapes import Columns
from formats.map import brief, challenging, clock, demo, games, news, notices, seating, steps
from formats.map.announcements import announcements
from formats.map.chronicle import chronicle
from formats.map.digest import digest
from formats.map.facts import MatchFacts, settings_of
from formats.map.models import Challenge, Gift, Territory
from formats.map.picture.chart import Chart
from formats.map.places import PLACES
from formats.map.ranking import standing_rows
from formats.map.state import state_of
from formats.map.vetting import vet
from formats.map.views import front, territory
from formats.map.views.challenging import game_panel
from rules.map_campaign.settings import Settings


def _confirms_after(options: Columns) -> timedelta:
    return timedelta(days=Settings.model_validate(options).confirm_days)


FORMAT = Format(
    name="Map campaign",
    # Its pages.
    page=front.page,
    start_label="Start a map campaign",
    start_route="map-new",
    places=PLACES,
    desk_route="map-desk",
    match_page=game_panel,
    seat_page=lambda access, seat: territory.seat_panel(access, seat) | {"manage_panel": "map/drop.html"},
    # Its play.
    steps=steps.steps,
    moves=steps.moves,
    digest=digest,
    waiting=clock.waiting,
    resume=clock.resume,
    after_action=brief.after_action,
    after_undo=clock.after_undo,
    confirms_after=_confirms_after,
    # Its games.
    adds_games=False,
    home_attacks=True,
    venue=games.venue,
    details=games.details,
    takes_late_result=challenging.takes_late_result,
    # Its players.
    drops=True,
    admit=seating.admit,
    fit_to_seats=seating.fit_to_seats,
    alliances=lambda campaign: list(settings_of(campaign).alliances),
    # What it stores.
    options=Settings,
    match_facts=MatchFacts,
    tables={"territories": Territory, "challenges": Challenge, "gifts": Gift},
    # What it tells the world.
    chronicle=chronicle,
    news=news.news,
    scenery=news.scenery,
    picture=lambda campaign, ratio: Chart(state_of(campaign)).picture(ratio),
    notices=notices.notices,
    announcements=announcements,
    stakes=notices.stakes,
    rounds_to_come=notices.round_to_end,
    start_title="Round {number} begins",
    deadline_title="Round {number} ends",
    standings=lambda campaign: list(standing_rows(state_of(campaign))),
    vet=vet,
    demo=demo.play,
)
