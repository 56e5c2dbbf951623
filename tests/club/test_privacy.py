"""To anyone outside it, the club's pages are the same with and without a campaign that is not public."""

import pytest

from campaigns import services
from campaigns.reports import services as reports
from campaigns.seats import services as seats
from tests.campaigns.test_seats import photo
from tests.club.playing import ladder, play, sweep
from tests.support import Visitor, open_solo


@pytest.mark.parametrize("swept", [False, True])
@pytest.mark.parametrize("visibility", ["private", "link"])
def test_a_campaign_that_is_not_public_leaves_no_trace(
    owner, rival, outsider, make_player, visibility, swept
):
    public = ladder(owner, rival, outsider, guests=["Gus"])
    game = play(public, owner, rival)
    play(public, "Gus", owner)
    recluse = make_player("recluse")
    addresses = ["/", "/?page=2&past=2", "/rankings/", "/rankings/scout-team/", "/players/recluse/"]
    addresses += ["/players/rival/", "/players/owner/", "/players/owner/games/"]
    addresses += [f"/players/owner/games/?rival={pk}" for pk in (game.pk, game.pk + 2)]
    clients = [Visitor(), Visitor(outsider)]

    def seen():
        if swept:
            sweep()
        return [client.get(address).content.decode() for client in clients for address in addresses]

    before = seen()
    secret = ladder(owner, rival, recluse, name="Secret war", visibility=visibility, guests=["GUS"])
    assert play(secret, rival, owner).pk == game.pk + 2
    play(secret, owner, "GUS")
    play(secret, owner, recluse, result=None)
    reports.write(secret, None, "Secret report", "Secret words", [photo()])
    secret.campaign.seats.filter(player=owner).update(name="Secret name")
    seats.add_players(secret, ["Secret guest"])
    play(ladder(owner, rival, visibility=visibility, game="scout-team"), owner, rival)
    open_solo(owner, visibility=visibility)
    assert seen() == before

    insider = Visitor(rival)
    assert all(
        words in insider.text("/") for words in ("Secret war", "Secret report", "Secret name v recluse")
    )
    assert "Won 3 Drawn 0 Lost 2" in insider.text("/players/owner/")

    services.describe(secret, "Secret war", "public")
    assert "Secret war" in Visitor().text("/players/owner/")
    assert seen() != before
    services.describe(secret, "Secret war", visibility)
    assert seen() == before
