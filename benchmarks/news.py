"""A campaign's news and story, in a league of 80 players: `python -m benchmarks.pages news/`."""

from functools import partial

from benchmarks.measuring import Page

PLAYERS = 80
PARAGRAPH = (
    "The relay at **Kessel's Gap** went silent, and every company within a week's march knew why. " * 5
)


def pages(turn_result):
    """Its organiser, and their pages by name."""
    from benchmarks import club
    from campaigns import banners
    from campaigns.access import Request
    from campaigns.reports import services as reports

    organiser, campaign, _ = club.campaign(PLAYERS, 200)
    request = Request(campaign, organiser)
    for number in range(10):
        reports.write(request, None, f"Report {number}", PARAGRAPH)
    base = campaign.get_absolute_url()
    turn = partial(turn_result, campaign, organiser)
    drafts = (f"Draft {number}.\n\n" + f"{PARAGRAPH}\n\n" * 20 for number in range(10**6))
    return organiser, {
        "news/campaign": Page(base, turn),
        "news/news": Page(f"{base}news/", turn),
        "news/games": Page(f"{base}rounds/", turn),
        "news/report": Page(f"{base}reports/{campaign.reports.latest('pk').pk}/read/", turn),
        "news/story": Page(f"{base}story/", lambda: banners.decorate(request, next(drafts))),
    }
