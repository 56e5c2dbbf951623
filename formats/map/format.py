"""What a map campaign gives the core of the site."""

from campaigns.access import Access
from campaigns.formats import Format, Step
from formats.map import demo, news, notices
from formats.map.chronicle import chronicle
from formats.map.facts import MatchFacts, settings_of
from formats.map.models import Challenge, Gift, Territory
from formats.map.ranking import standing_rows
from formats.map.state import fetch, state_of
from formats.map.steps import next_step
from formats.map.vetting import vet
from formats.map.views import front
from rules.map_campaign.settings import Settings


def _steps(accesses: list[Access]) -> list[Step]:
    states = fetch([access.campaign for access in accesses])
    return [next_step(access, state) for access, state in zip(accesses, states, strict=True)]


FORMAT = Format(
    name="Map campaign",
    # Its pages.
    page=front.page,
    # Its play.
    steps=_steps,
    drops=True,
    alliances=lambda campaign: list(settings_of(campaign).alliances),
    # What it stores.
    options=Settings,
    match_facts=MatchFacts,
    tables={"territories": Territory, "challenges": Challenge, "gifts": Gift},
    # What it tells the world.
    chronicle=chronicle,
    news=news.news,
    scenery=news.scenery,
    notices=notices.notices,
    announcements=notices.announcements,
    stakes=notices.stakes,
    rounds_to_come=notices.round_to_end,
    deadline_title="Round {number} ends",
    standings=lambda campaign: list(standing_rows(state_of(campaign))),
    vet=vet,
    demo=demo.play,
)
