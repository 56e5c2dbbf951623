import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Invite, Photo
from campaigns.seats import services
from formats.no_rest import services as no_rest
from players.models import Invitation, Player
from rosters import services as rosters
from rosters.demo import sample
from rules.values import RuleError
from tests.support import PASSWORD, Visitor, open_league, open_solo, open_war, url, words


def test_a_link_lets_a_newcomer_sign_up_and_join_until_it_is_revoked(me, owner):
    campaign = open_league(owner, 0).campaign
    assert 'class="qr"' in me.send(url("invites", campaign), campaign, players="").content.decode()
    link, guest, late = Invite.objects.get().get_absolute_url(), Visitor(), Visitor()
    for visitor in (guest, late):
        assert "Create an account" in visitor.text(link)
    guest.send("/accounts/signup/", username="guest", password1=PASSWORD, next=link)
    assert "Secret league" in words(guest.send(link, name="The Guests"))
    assert campaign.seats.get(player__username="guest").plays
    me.send(url("invites", campaign), campaign, revoke=Invite.objects.get().pk)
    late.send("/accounts/signup/", username="late", password1=PASSWORD)
    assert (late.get(link).status_code, Player.objects.filter(username="late").exists()) == (404, False)


def test_a_seat_is_handed_over_once(owner, rival, outsider):
    request = open_league(owner, 1)
    link = services.invite(request, seat=request.campaign.seats.get(name="P1").pk).get_absolute_url()
    Visitor(rival).send(link, name="x")
    assert Visitor(outsider).send(link, name="x").status_code == 404
    assert request.campaign.seats.get(name="P1").player == rival


def test_a_third_player_can_only_watch(owner, rival, outsider):
    request, guest = open_war(owner, rival), Visitor(outsider)
    assert "has its two players" in words(
        guest.send(services.invite(request).get_absolute_url(), name="Third")
    )
    assert "The three aspects" in words(
        guest.send(services.invite(request, plays=False).get_absolute_url(), name="Third")
    )
    assert guest.send(url("no-rest-aspect", request.campaign), request.campaign).status_code == 403


@pytest.mark.parametrize(
    ("visibility", "opens", "listed"),
    [("private", False, False), ("link", True, False), ("public", True, True)],
)
def test_visibility(owner, outsider, visibility, opens, listed):
    campaign = open_league(owner, 2).campaign
    Campaign.objects.update(visibility=visibility)
    assert (Visitor(outsider).get(url("campaign", campaign)).status_code == 200) == opens
    assert ("Secret league" in Visitor(outsider).text("/")) == listed


def test_a_player_cannot_promote_themselves_and_the_last_organiser_stays(owner, rival):
    campaign = (request := open_war(owner, rival)).campaign
    seat = campaign.seats.get(player=rival)
    Visitor(rival).send(url("seat-edit", campaign, seat.pk), campaign, name="Renamed", organises="on")
    seat.refresh_from_db()
    assert (seat.name, seat.organises) == ("Renamed", False)
    with pytest.raises(RuleError, match="needs an organiser"):
        services.remove(request, campaign.seats.get(player=owner).pk)


def test_an_illegal_roster_is_frozen_and_waits_for_an_organiser(me, owner, rival):
    campaign = (request := open_war(owner, rival)).campaign
    value, seat = sample("recon-squad", "Too big"), campaign.seats.get(player=rival)
    roster = rosters.create(rival, value.but(units=(value.units[0].but(points=50), value.units[1])))
    Visitor(rival).send(url("seat-enlist", campaign, seat.pk), campaign, roster=roster.key)
    roster.delete()
    with pytest.raises(RuleError, match="not legal"):
        no_rest.begin(request)
    assert "246 points and the limit is 200" in words(
        me.send(url("seat-accept", campaign, seat.pk), campaign)
    )
    assert "although it is not legal" in campaign.journal.latest("number").text
    no_rest.begin(request)


def test_when_both_rosters_are_illegal_each_player_is_told_of_their_own(owner, rival):
    campaign = (request := open_war(owner, rival)).campaign
    value = sample("recon-squad", "Too big")
    for seat in campaign.seats.all():
        services.enlist(request, seat.pk, value.but(units=(value.units[0].but(points=50), value.units[1])))
    for player in (owner, rival):
        assert f"{player} can replace it" in Visitor(player).text(url("campaign", campaign))


def test_deleting_an_account_keeps_everyone_elses_results(me, owner, rival):
    campaign = (request := open_war(owner, rival)).campaign
    no_rest.begin(request)
    match = campaign.matches.get()
    matches.report(Request(campaign, rival), match.pk, {"result": "loss"})
    matches.confirm(request, match.pk)
    open_solo(owner)
    assert "not your password" in words(me.send("/profile/delete/", password="wrong"))
    me.send("/profile/delete/", password=PASSWORD)
    assert list(Campaign.objects.all()) == [campaign]
    assert campaign.seats.get(organises=True).player == rival
    assert "rival: major victory" in Visitor(rival).text(url("campaign", campaign))


def test_deleting_a_campaign_ends_its_links(me, owner, rival):
    campaign = (request := open_war(owner, rival)).campaign
    no_rest.begin(request)
    me.send(url("campaign-delete", campaign), campaign)
    assert (Campaign.objects.count(), Invitation.objects.count()) == (0, 0)


def photo():
    exif, out = Image.Exif(), io.BytesIO()
    exif[0x0112], exif[0x010F] = 6, "Telltale camera"  # turned on its side, and a maker
    Image.new("RGB", (3200, 1600)).save(out, "JPEG", exif=exif, comment="Telltale comment")
    return SimpleUploadedFile("table.jpg", out.getvalue())


def test_a_report_is_safe_markdown_with_private_stripped_photos(me, owner, rival, outsider):
    campaign = open_war(owner, rival).campaign
    body = "**Bold** <script>x</script> [a](javascript:alert(1)) ![b](http://example.com/b.png)"
    page = me.send(
        url("report-new", campaign), campaign, title="Day one", notes=body, photos=[photo()]
    ).content.decode()
    assert "<strong>Bold</strong> &lt;script&gt;" in page
    assert 'href="javascript' not in page
    assert 'src="http://example' not in page
    address = url("photo", campaign, Photo.objects.get().pk)
    content = Visitor(rival).get(address).getvalue()
    assert (Image.open(io.BytesIO(content)).size, b"Telltale" in content) == ((800, 1600), False)
    assert Visitor(outsider).get(address).status_code == 404

    report, file = campaign.reports.get(), Photo.objects.get().file
    assert Visitor(rival).send(url("report-delete", campaign, report.pk), campaign).status_code == 403
    bad = words(
        me.send(
            url("report-edit", campaign, report.pk),
            campaign,
            title="x",
            notes="Kept",
            photos=[SimpleUploadedFile("a.jpg", b"no"), photo(), SimpleUploadedFile("b.txt", b"no")],
        )
    )
    assert "a.jpg is not a JPEG" in bad
    assert "b.txt is not a JPEG" in bad
    assert "choose them all again" in bad
    assert "Kept" in bad
    me.send(url("report-delete", campaign, report.pk), campaign)
    assert not file.storage.exists(file.name)
