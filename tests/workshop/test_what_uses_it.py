"""What an author is told about the campaigns and missions that use their work, and what those can get."""

import pytest

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from formats.league import rounds
from formats.solo import services as solo
from outlets.files import document
from outlets.files.reading import import_campaign
from rules.values import RuleError
from tests.support import Visitor, open_league, open_solo, url, words
from tests.workshop.tables import IEN, KIND, sump_things
from tests.workshop.writing import as_posted, blank_editor, filled, rewrite, write, write_copy
from workshop import copies, services
from workshop.content import SCENARIO, slug_for
from workshop.missions.solo import SoloEditor


@pytest.fixture
def table_in_use(owner):
    case = open_solo(owner)
    table = write(owner, sump_things())
    copies.share(case, table)
    naming = filled(blank_editor(), {"forces-f1-source": slug_for(table.key)})
    write(owner, SoloEditor(IEN, naming.draft.data, owner))
    return case.campaign, table


def test_saving_a_gap_says_what_keeps_the_old_version_and_offers_no_one_the_draft(me, table_in_use):
    campaign, table = table_in_use
    gap = filled(KIND.editor.holding(IEN, table.value), {"rows-r2-high": 11})
    saved = words(me.send(url("work-edit", table), **as_posted(gap, do="save", version=1)))
    assert "Secret case stays on version 1, since it cannot play this one." in saved
    assert "The Silent Relay keeps the last whole version." in saved
    page = me.text(url("campaign-workshop", campaign))
    assert "Version 2 cannot be taken." in page
    assert "Take version" not in page


def test_deleting_names_what_uses_it(me, owner, table_in_use):
    campaign, table = table_in_use
    services.set_in_library(table, True)
    page = me.get(url("work-delete", table))
    for told in ("It leaves the library.", "Secret case It stays in play", "The Silent Relay This mission"):
        assert told in words(page)
    assert f'href="{url("campaign-workshop", campaign)}"' in page.text
    assert "No campaign or mission uses it." in me.text(url("work-delete", write(owner, blank_editor())))


@pytest.mark.parametrize("in_play", [True, False])
def test_a_campaign_gets_no_private_version_until_its_author_shares_it_there(me, owner, rival, in_play):
    league = open_league(owner, 3)
    seats.join(rival, seats.invite(league))
    work = write(rival, blank_editor(SCENARIO, "legion-recon"))
    services.set_in_library(work, True)
    work.refresh_from_db()
    copies.share(league, work)
    copies.set_added(league, work.key, in_play)
    services.set_in_library(work, False)
    rewrite(work, {"objective": "A secret."})

    assert league.campaign.workshop_copies.get().version == 1
    assert "Take version" not in me.text(url("campaign-workshop", league.campaign))
    with pytest.raises(RuleError, match="no longer shared"):
        copies.update(league, work.key)

    Visitor(rival).send(url("work-sharing", work), share=league.campaign.key)
    copies.update(league, work.key)
    assert league.campaign.workshop_copies.get().version == 2


def test_an_imported_campaign_follows_only_its_importers_works(owner, rival, table_in_use):
    file = document.export(Request(table_in_use[0], owner))
    imported = [import_campaign(player, file, str(player)) for player in (owner, rival)]
    assert [campaign.workshop_copies.get().from_author for campaign in imported] == [True, False]


def test_a_campaign_that_has_ended_is_not_offered(me, owner):
    case = open_solo(owner)
    ending = filled(blank_editor(), {"phase": "endgame", "forces-f1-chief": True})
    work = write(owner, ending)
    assert "Add to Secret case" in me.text(url("work-sharing", work))
    copies.share(case, work)
    solo.draw(case, chosen=slug_for(work.key))
    solo.report(case, {"q1": True})
    assert "Secret case" not in me.text(url("work-sharing", write(owner, blank_editor())))


def test_a_result_shows_what_the_answers_came_to(me, owner):
    league = open_league(owner, 2, "kill-team")
    work = write_copy(owner, "take-and-hold", scored="points", **{"entries-held-vp": 3})
    copies.share(league, work)
    rounds.pair(league, slug_for(work.key))
    rounds.publish(league)
    game = league.campaign.matches.get()
    matches.report(league, game.pk, {"held_0": 3, "held_1": 2, "routed": "neither"})
    assert "Victory points 9 6 Bonus RP 3 2" in me.text(game.get_absolute_url())
