"""The workshop's pages, for a player with 30 missions on a site whose library has 100."""

from functools import partial

from benchmarks.measuring import Page
from benchmarks.pages import post_notice

OWN = 30
OTHERS = 70
IN_POOL = 10


def pages():
    from campaigns.access import Request
    from campaigns.models import Campaign
    from formats.league import services as league
    from players.models import Player
    from rules.games import GAMES
    from rules.league import Settings, usual_scoring
    from ui.keys import new_key
    from workshop import copies, services
    from workshop.content import ENEMY_TABLE, SCENARIO, SOLO_MISSION
    from workshop.kinds import KINDS

    def write(player, kind, game, slug):
        key = new_key()
        content = KINDS[kind].editor.checked(GAMES[game], KINDS[kind].copy_of(GAMES[game], slug), key)
        work = services.create(player, key, KINDS[kind], game, content)
        services.set_in_library(work, True)
        return work

    author = Player.objects.create_user("Author")
    other = Player.objects.create_user("Other author")
    works = [write(author, SCENARIO, "kill-team", "raid") for _ in range(OWN - 1)]
    solo = write(author, SOLO_MISSION, "ien", "betrayal")
    table = write(author, ENEMY_TABLE, "ien", "A")
    for _ in range(OTHERS):
        write(other, SCENARIO, "kill-team", "possession")
    settings = Settings(scoring=usual_scoring(GAMES["kill-team"].play))
    campaign = league.start(author, Campaign(name="Own missions"), "kill-team", settings)
    for work in works[:IN_POOL]:
        copies.share(Request(campaign, author), work)

    page = partial(Page, action=partial(post_notice, campaign, author))
    return author, {
        "workshop/index": page("/workshop/"),
        "workshop/library": page("/missions/"),
        "workshop/shared": page("/workshop/shared/"),
        "workshop/mission": page(works[0].get_absolute_url()),
        "workshop/solo mission": page(solo.get_absolute_url()),
        "workshop/enemy table": page(table.get_absolute_url()),
        "workshop/pool": page(f"{campaign.get_absolute_url()}workshop/"),
    }
