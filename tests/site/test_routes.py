"""Every route, as a visitor, an outsider, a player and an organiser."""

import html
import io
import zipfile
from functools import cache

import pytest
from django.contrib import admin
from django.core.files.storage import FileSystemStorage
from django.db import transaction

from campaigns.models import Campaign
from club.news import previews
from formats.solo import services as solo
from formats.solo import store
from missions.models import EnemyRetinue
from players import tokens
from tests.missions.printed import poppler
from tests.site import world as worlds
from tests.support import Visitor, words

LURKER = "Zzyzx the Unmet"
ALL = {"visitor", "outsider", "player", "organiser"}
INSIDERS = {"player", "organiser"}
WATCHERS = "insiders, or everyone if the campaign is public"
ALLOWED = [
    (ALL, "manual manual-page"),
    (ALL, "workshop-shared"),
    (ALL - {"visitor"}, "workshop work-new work-import"),
    (
        {"player"},
        "work work-edit work-sharing work-export work-delete work-pdf",
    ),  # its author, while it is private
    (INSIDERS, "campaign-workshop campaign-work"),
    ({"organiser"}, "campaign-work-discard solo-choose"),
    (set(), "work-take-down"),
    (
        ALL,
        """home health join invitation own-calendar generator library mission mission-pdf odds rulings
        api:campaigns api:missions api:mission api:roll api:openapi-json api:openapi-view
        manifest offline-worker roster-template one-off one-off-pdf""",  # a one-off game is for whoever has its link
    ),
    (
        ALL - {"visitor"},
        """campaign-import solo-new no-rest-new league-new one-off-new rosters roster-games roster-new
        roster-import profile shelf connections close-account api:rosters
        catalogues catalogue catalogue-upload catalogue-start map-editor""",
    ),
    (
        WATCHERS,
        """campaign journal people seat match match-pdf chronicle pack printout reports photo campaign-calendar
        solo-briefing solo-pdf solo-ledger solo-ending no-rest-export league-standings league-screen league-round
        league-slips league-export api:campaign api:standings api:enlisted api:games api:game api:game_briefing
        api:solo_briefing""",
    ),
    (
        INSIDERS,
        """seat-edit seat-remove seat-enlist match-table match-set-up match-report match-confirm match-dispute
        report-new report-edit report-delete no-rest-aspect no-rest-stratagem no-rest-skip no-rest-specialists
        match-after no-rest-phone
        no-rest-award league-log league-drop league-spend api:result api:confirm api:dispute""",
    ),
    (
        INSIDERS,  # the player is the owner's friend
        """solo-camp solo-trade solo-recruit solo-refit solo-dismiss solo-muster solo-notes solo-forces
        solo-roll-here solo-swap solo-unseal solo-change-row solo-debrief solo-fates solo-overrule-fate
        solo-forfeit solo-promote solo-adjust solo-options solo-friends solo-remove-friend solo-table solo-shelf""",
    ),
    (
        {"organiser"},
        """campaign-settings campaign-discord campaign-export campaign-delete undo redo invites seat-accept
        match-amend match-void match-add solo-invite no-rest-change-aspect no-rest-options
        no-rest-import league-desk league-pair league-draft league-swap league-schedule league-clock
        league-settings league-import""",
    ),
    (
        {"player"},  # who owns the roster and the one-off game
        """roster roster-cards cards-pdf roster-share roster-mark roster-copy roster-delete roster-export
        roster-settings roster-questions roster-specialists roster-accept-sum roster-ready-made unit unit-remove
        figure-new figure figure-duplicate figure-remove roster-put-back one-off-table one-off-delete
        catalogue-search catalogue-add catalogue-remove unit-options unit-by-hand roster-reprice
        roster-suggest-specialists
        api:roster""",
    ),
    (WATCHERS, "league-season league-games"),
    (WATCHERS, "news news-face story banner scenery link-preview report"),
    ({"organiser"}, "story-edit"),
    (INSIDERS, "league-answer league-propose league-arrange"),
    ({"organiser"}, "league-plan league-register league-remind"),
    (WATCHERS, "honours memorial seat-record api:records"),
    (INSIDERS, "solo-deeds seat-words"),
    ({"player"}, "roster-record roster-words"),
    (ALL, "rankings game-ranking"),
    (WATCHERS, "player player-games small-photo"),
    (ALL, "club-emblem club-preview"),
    (set(), "club-settings"),
    ({"organiser"}, "league-next-season"),
    (ALL - {"visitor"}, "my-profiles"),
    ({"player"}, "profile-edit profile-forget profile-bring-back profile-pick profiles-share"),
    (ALL - {"visitor"}, "inbox invite-answer alerts-by-email"),
    (ALL, "unsubscribe"),  # for whoever has the link
    ({"organiser"}, "invite-by-name"),
    ({"player"}, "roster-look roster-portrait roster-picture seat-look seat-portrait"),
    (WATCHERS, "seat-picture"),
    (WATCHERS, "experience experience-team experience-cards experience-cards-pdf"),
    (INSIDERS, "experience-choose experience-recruit"),
    (
        {"organiser"},
        """experience-switch experience-rules experience-empty experience-reset experience-advance experience-injury
        experience-advance-new experience-injury-new experience-xp experience-overrule""",
    ),
    (ALL - {"visitor"}, "map-new"),
    (WATCHERS, "api:map api:map-targets"),
    (INSIDERS, "api:map-challenge api:map-accept api:map-withdraw"),
    (WATCHERS, "map-territory map-games map-rules map-screen map-posters map-poster"),
    (INSIDERS, "map-challenge map-friendly map-accept map-withdraw map-extend map-drop"),
    (
        {"organiser"},
        """map-desk map-redraw map-begin map-end-round map-end map-reopen map-settings map-kinds map-edit
        map-territory-add map-territory-edit""",
    ),
    (set(), "site api:api-root api-unknown"),
]
ACCOUNTS = [
    (
        ALL,
        """account_login account_logout account_inactive account_signup account_reset_password account_confirm_email
        account_reset_password_done account_reset_password_from_key account_reset_password_from_key_done
        account_email_verification_sent""",
    ),
    (
        ALL - {"visitor"},
        """account_email account_change_password account_set_password account_reauthenticate
        account_request_reauthentication_code account_confirm_reauthentication_code account_confirm_login_code""",
    ),
]
EXPECTED = {name: who for who, names in ALLOWED + ACCOUNTS for name in names.split()}


@pytest.fixture
def people(owner, rival, outsider, monkeypatch):
    monkeypatch.setattr(
        FileSystemStorage, "delete", lambda *args: None
    )  # no rollback would bring a file back
    found = {"visitor": Visitor()}
    for role, player in (("outsider", outsider), ("player", rival), ("organiser", owner)):
        found[role] = Visitor(player)
        found[role].defaults["HTTP_AUTHORIZATION"] = f"Bearer {tokens.issue(player, 'test')}"
    return found


def build_world(owner, rival, visibility):
    world = worlds.build(owner, rival, visibility)
    world.versions = dict(Campaign.objects.values_list("key", "version"))
    world.versions |= {roster.key: roster.version for roster in (world.roster, world.retinue)}
    previews.jpeg_of(world.league.campaign)  # or each rollback would have the picture drawn again
    previews.club_jpeg()
    return world


def ask(client, method, address, world):
    """Whatever it changes is rolled back."""
    session = client.cookies.get("sessionid") and client.cookies["sessionid"].value
    with transaction.atomic():
        if method == "get":
            response = client.get(address)
        elif address.startswith("/api/"):
            bodies = {"confirm": {}, "dispute": {"reason": "No."}}
            bodies |= {"challenges": {"territory": None}, "accept": {}, "withdraw": {}}
            body = bodies.get(address.rpartition("/")[2], {"sheet": {"result": "win"}})
            response = client.post(address, body, "application/json")
        else:
            version = next((version for key, version in world.versions.items() if key in address), 0)
            response = client.post(address, {"version": version, "faction": world.faction.pk})
        transaction.set_rollback(True)
    client.cookies.pop("messages", None)
    if session:
        client.cookies["sessionid"] = session
    return response


def turned_away(response):
    signs_in = response.get("Location", "").startswith(("/accounts/login/", "/admin/login/"))
    return signs_in or response.status_code in (401, 403, 404, 405)


def test_every_route_has_an_expectation_and_every_expectation_a_route():
    assert {name for name, _ in worlds.routes() if not name.startswith("admin:")} == set(EXPECTED)


def who_may_use(name, watchers):
    if name.startswith("admin:"):
        return ALL if name == "admin:logout" else set()
    return watchers if EXPECTED[name] == WATCHERS else EXPECTED[name]


def test_each_route_lets_in_exactly_those_it_should_while_campaigns_are_private(owner, rival, people):
    world, wrong = build_world(owner, rival, "private"), []
    for name, pattern in worlds.routes():
        address = worlds.address(world, name, pattern)
        for role, client in people.items():
            replies = [ask(client, method, address, world) for method in ("get", "post")]
            if all(map(turned_away, replies)) == (role in who_may_use(name, watchers=INSIDERS)):
                wrong.append((name, role, [reply.status_code for reply in replies]))
            if role not in INSIDERS and name not in ("join", "own-calendar"):
                assert not any(b"Secret " in reply.getvalue() for reply in replies), (name, role)
    assert not wrong, "\n".join(map(str, wrong))


@cache  # each role is sent the same file
def text_of_pdf(content):
    return poppler(content, "pdftotext", "-raw", "-", "-").decode()


def text_of(response):
    content = response.getvalue()
    if content.startswith(b"%PDF"):
        return text_of_pdf(content)
    if content.startswith(b"PK"):
        book = zipfile.ZipFile(io.BytesIO(content))
        return " ".join(book.read(part).decode() for part in book.namelist())
    return html.unescape(content.decode(errors="replace"))


def rename_the_hidden_enemies(name):
    row = EnemyRetinue.objects.get()
    for element in row.retinue["elements"]:
        for figure in element["figures"]:
            figure["name"] = name
    row.save()


def secrets_in(response):
    text = text_of(response)
    found = {secret for secret in (worlds.SEED, LURKER, str(worlds.CLOCK)) if secret in text}
    return found | ({worlds.STRATAGEM} & worlds.singled_out(text))


def in_other_formats(address, world):
    """For a route that every format may have, which `worlds.address` gives for the league."""
    league = world.league.campaign.key
    address = address.replace(f"games/{world.game.pk}", f"games/{world.battle.pk}")
    others = (world.solo, world.war) if league in address else ()
    return [address.replace(league, other.campaign.key) for other in others]


def test_public_campaigns_let_in_exactly_those_they_should_and_leak_no_hidden_fact(owner, rival, people):
    world, wrong, told = build_world(owner, rival, "public"), [], set()
    rename_the_hidden_enemies(LURKER)
    for name, pattern in worlds.routes():
        if name.startswith("admin:"):
            continue  # they turn people away before looking at any campaign, so once is enough
        address = worlds.address(world, name, pattern)
        for role, client in people.items():
            page = ask(client, "get", address, world)
            replies = [page]
            # Whoever could open this page in the test above has posted to it there.
            if turned_away(page) or role not in who_may_use(name, watchers=INSIDERS):
                replies.append(ask(client, "post", address, world))
            if all(map(turned_away, replies)) == (role in who_may_use(name, watchers=ALL)):
                wrong.append((name, role, [reply.status_code for reply in replies]))
            if role != "outsider":
                others = [ask(client, "get", there, world) for there in in_other_formats(address, world)]
                told |= {(secret, name, role) for each in (page, *others) for secret in secrets_in(each)}
    assert not wrong, "\n".join(map(str, wrong))
    assert told == {(str(worlds.CLOCK), "league-desk", "organiser")}

    solo.unseal(world.solo, store.load(world.solo.campaign).sortie.parties[0].key)
    pdf = people["organiser"].get(f"{world.solo.campaign.get_absolute_url()}missions/1/a4.pdf")
    assert LURKER in secrets_in(pdf)  # so the search above could have found it


def test_the_admin_shows_no_secret_either(owner, rival, make_player):
    worlds.build(owner, rival)
    staff = Visitor(make_player("host", is_staff=True, is_superuser=True))
    for model in admin.site._registry:
        base = f"/admin/{model._meta.app_label}/{model._meta.model_name}/"
        for page in ["", *(f"{pk}/change/" for pk in model.objects.values_list("pk", flat=True))]:
            response = staff.get(base + page, follow=True)
            assert response.status_code == 200
            text = words(response) + response.text
            assert not [each for each in (worlds.SEED, worlds.STRATAGEM, str(worlds.CLOCK)) if each in text]
