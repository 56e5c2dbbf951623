"""A private campaign with everything in it, and all that an outsider can reach by links or by its own addresses."""

import html
import re

from campaigns import banners
from campaigns.matches import casualties, deeds
from campaigns.reports import services as reports
from campaigns.seats import services as seats
from pictures.cropping import WIDE, cropped
from pictures.models import Picture
from pictures.services import Choice
from rosters import services as rosters
from rosters import store
from rosters.demo import sample
from rules.deeds import BEST_FIGURE, Deeds
from tests.club.playing import sweep
from tests.pictures.support import flag, give, give_portrait
from tests.support import Visitor, url
from tests.veterans import seasoned
from tests.veterans.league import League
from veterans.experience import editing

SECRET = "Hush"  # it is in all of the private campaign's words
FOLLOWED = re.compile(r"/($|campaigns/\w+/|players/|rankings/|rosters/\w+/)")
PRINTED = re.compile(r"\.pdf|/chronicle|/pack")  # these take seconds, and `test_routes.py` reads them
ADDRESS = re.compile(r'(?:href|src|srcset|og:image" content)="(?:http://testserver)?(/[^"#?\s]*)')


def crawl(client, *starts):
    """By address, the answer to each of these, and to every link and picture that they lead to."""
    answers, waiting = {}, list(starts)
    while waiting:
        address = waiting.pop()
        if address in answers or not FOLLOWED.match(address) or PRINTED.search(address):
            continue
        answers[address] = client.get(address)
        waiting += map(html.unescape, ADDRESS.findall(text_of(answers[address])))
    return answers


def text_of(response):
    return response.getvalue().decode(errors="replace")


def league_with(roster, organiser, bob, name, visibility):
    """Its owner enlists it, since an organiser's copy would not keep her figures' keys."""
    league = League(organiser, roster.owner, bob, "kill-team", name, visibility, store.load(roster))
    seats.enlist(league.ann, league.seat.pk, league.roster)
    return league


def fill_with_secrets(league, ann, bob):
    """Ann's first figure wins honours, and Bob's dies."""
    campaign = league.campaign
    campaign.seats.filter(player=ann).update(name="Hush Ann")
    campaign.seats.filter(player=bob).update(name="Hush Bob", source="hush-army")
    editing.turn_on(league.organiser)
    game = league.play()
    deeds.record(league.organiser, game.pk, {0: [Deeds(key=league.keys[0], kills=3, honours=(BEST_FIGURE,))]})
    fallen = league.enemies[0]
    casualties.record(league.organiser, game.pk, {1: [fallen]})
    seasoned.roll(league.bob, league.other_seat, seasoned.KILLED)
    words = url("seat-words", campaign, league.other_seat.pk, fallen)
    Visitor(bob).send(words, campaign, biography="Hush biography", epitaph="Hush epitaph")
    give_portrait(bob, fallen)
    give(bob, Picture.Kind.ROSTER, "hush-army")
    banners.decorate(league.organiser, "Hush story", Choice(cropped(flag(), "flag.jpg", WIDE)))
    reports.write(league.bob, None, "Hush report", "Hush words", [flag()])


def test_nothing_of_a_private_campaign_reaches_an_outsider(owner, rival, outsider, make_player):
    """Both players, and Ann's roster, are also in a public league, so each has a page that could tell."""
    ann, bob = rival, make_player("bob")
    roster = rosters.create(ann, sample("kill-team", "Veterans"))
    rosters.mark(ann, roster, shared=True, listed=True)
    public = league_with(roster, owner, bob, "Spring", "public")
    public.play(kills=1)
    private = league_with(roster, owner, bob, "Hush war", "private")
    fill_with_secrets(private, ann, bob)
    sweep()
    key = private.campaign.key
    pictures = [name for picture in Picture.objects.all() for name in (picture.key, picture.small_name)]
    secrets = [SECRET, key, *pictures]

    # A member finds it all, which also fills whatever the site remembers between viewers.
    inside = crawl(Visitor(bob), "/", url("link-preview", private.campaign))
    found = " ".join(map(text_of, inside.values()))
    expected = ("war", "Ann", "story", "report", "biography", "epitaph")
    assert [words for words in expected if f"Hush {words}" not in found] == []
    assert [picture for picture in Picture.objects.all() if picture.key not in found] == []
    shared_pages = ("/", "/players/rival/", "/rankings/kill-team/", public.page())
    assert [page for page in shared_pages if SECRET not in text_of(inside[page])] == []
    own = [address for address in inside if key in address]

    # Its pictures, asked for through what is public.
    borrowed = [address.replace(key, public.campaign.key) for address in own if address.endswith(".jpg")]
    borrowed.remove(url("link-preview", public.campaign))
    borrowed += [url("seat-picture", public.campaign, public.other_seat.pk, name) for name in pictures]
    borrowed += [url("roster-picture", roster, name) for name in pictures]
    face = url("news-face", public.campaign, public.other_seat.pk, private.enemies[0])

    for client, refusal in ((Visitor(), 302), (Visitor(outsider), 404)):
        outside = crawl(client, "/")
        assert {*shared_pages, url("news", public.campaign), roster.get_absolute_url()} <= outside.keys()
        leaks = [
            (address, each) for address in outside for each in secrets if each in text_of(outside[address])
        ]
        assert leaks == []
        assert outside[public.page()].context["totals"].kills == 1

        refused = {address: client.get(address) for address in own}
        assert {answer.status_code for answer in refused.values()} == {refusal}
        assert [address for address in own if SECRET in text_of(refused[address])] == []
        assert {client.get(address).status_code for address in borrowed} == {404}
        assert client.get(face)["Content-Type"] == "image/svg+xml"
