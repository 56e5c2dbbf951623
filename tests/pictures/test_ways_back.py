"""Where a photo's form leads once it is saved."""

import html
import re

from tests.pictures.support import flag
from tests.support import Visitor, open_war, url


def test_a_photo_begun_on_a_service_record_leads_back_to_it(owner, outsider):
    campaign = open_war(owner, outsider).campaign
    seat = campaign.seats.get(player=owner)
    first, second = (figure.key for figure in seat.enlisted.value.figures[:2])
    record = url("seat-record", campaign, seat.pk, first)
    me = Visitor(owner)
    form = html.unescape(re.search(r'class="reshoot"\s+href="([^"]+)"', me.get(record).text)[1])

    onward = me.post(form, {"photo": flag(), "then": second}).url
    assert onward.startswith(url("seat-portrait", campaign, seat.pk, second))
    assert owner.pictures.get().subject == first
    assert me.post(onward, {"then": "../no key"}).url == record
