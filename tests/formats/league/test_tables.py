"""The standings table: its order and its links."""

import re

from tests.support import open_league, url

SHEET = """round,player,opponent,player_vp,opponent_vp,player_defeated,opponent_defeated
1,Zoe,Bea,5,1,400,0
1,adam,Cy,9,8,100,50
"""


def test_the_standings_sort_by_any_column_and_link_to_each_seat(me, owner):
    campaign = open_league(owner, 0).campaign
    me.send(url("league-import", campaign), campaign, text=SHEET, apply="")

    def page(sort):
        return me.get(url("league-standings", campaign), {"sort": sort}).content.decode()

    def names(sort):
        return re.findall(r"<b>(\w+)</b> <small>", page(sort))

    assert names("rank") == ["Zoe", "adam", "Cy", "Bea"]
    assert names("name") == ["adam", "Bea", "Cy", "Zoe"]
    assert names("-vp") == ["adam", "Cy", "Zoe", "Bea"]
    assert names("record") == ["Cy", "Bea", "Zoe", "adam"]
    seat = campaign.seats.get(name="Cy")
    link = f'<a href="{url("seat", campaign, seat.pk)}"><svg [^>]*class="portrait small {seat.shown_colour.css_class}"'
    assert re.search(link, page("rank"))
