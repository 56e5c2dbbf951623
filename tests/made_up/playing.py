"""Run by test_adding.py, in a copy of the project that has the game and the format."""

from django.core.files.uploadedfile import SimpleUploadedFile

from campaigns.models import Campaign
from config.demo import fill_formats
from rosters.models import Roster
from tests.support import url, words


def test_a_grudge_at_conkers(me):
    assert fill_formats()
    assert "Start a grudge" in me.text("/")
    assert "The Playground" in me.text("/missions/")
    assert "Conkers" in me.text("/new/league/")

    me.send("/rosters/new/conkers/", name="Left pocket")
    roster = Roster.objects.get(game="conkers")
    me.send(url("figure-new", roster), roster, name="Sixer", count=2, points=5)

    assert "Play Sam" in words(me.send("/new/grudge/", name="Break time", visibility="private", rival="Sam"))
    campaign = Campaign.objects.get(format="grudge")
    game = campaign.matches.get()
    me.send(url("seat-enlist", campaign, game.home_id), campaign, roster=roster.key)
    briefing = me.text(game.get_absolute_url())
    assert ("Thread your conkers." in briefing, "Sixer" in briefing) == (True, True)
    assert me.get(url("match-pdf", campaign, game.pk, "a4")).content.startswith(b"%PDF")
    assert "1 of 2 left" in words(me.send(url("match-table", campaign, game.pk), tap="mark:0-1:out"))

    me.send(url("match-report", campaign, game.pk), campaign, cracks_0=1, cracks_1=3)
    me.send(url("match-confirm", campaign, game.pk), campaign)
    assert "Sam won The stake was a toffee." in me.text(campaign.get_absolute_url())

    file = SimpleUploadedFile("grudge.json", me.get(url("campaign-export", campaign)).getvalue())
    assert "Sam won" in words(me.send("/new/import/", file=file))
    assert "Confirm the result" in words(me.send(url("undo", campaign), campaign))
