"""A campaign's roll of honour and its memorial."""

from collections import Counter

from django.http import Http404, HttpRequest, HttpResponse

from campaigns.access import Access, anyone, campaign_view
from campaigns.formats import Context, format_of
from campaigns.pages import campaign_page
from campaigns.registry import PACKAGES
from campaigns.seats.albums import albums_of
from rules.words import listed
from veterans import rolls
from veterans.rolls import Named
from veterans.views.previews import preview_for

NAMED_IN_A_PREVIEW = 3


@campaign_view(anyone)
def honours(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    _require_format(access)
    roll = rolls.roll_of(campaign)
    best = [placed.named for placed in roll.places]
    context = _showing(access, best + [feat.named for feat in roll.feats])
    if not roll.places:  # or a finished campaign's page would seem to have forgotten its winner
        [step] = format_of(campaign).steps([access])
        context["ending"] = step.title if step.over else ""
    text = f"Led by {_first_names(best)}." if best else "The figures who have done most."
    preview = preview_for(campaign, f"Roll of honour: {campaign}", text)
    return campaign_page(request, access, "veterans/honours.html", roll=roll, link_preview=preview, **context)


@campaign_view(anyone)
def memorial(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    _require_format(access)
    page, survivors = rolls.memorial_of(campaign, request.GET.get("page"))
    context = _showing(access, [*page, *survivors])
    context |= {"page": page, "survivors": survivors}
    text = f"In memory of {_first_names(list(page))}." if page else "No one has died yet."
    preview = preview_for(campaign, f"Memorial: {campaign}", text)
    return campaign_page(request, access, "veterans/memorial.html", link_preview=preview, **context)


def _require_format(access: Access) -> None:
    if access.campaign.format not in PACKAGES:  # a campaign can outlive its format
        raise Http404


def _showing(access: Access, named: list[Named]) -> Context:
    albums = albums_of(access.campaign, {each.seat for each in named}, {each.key for each in named})
    names = Counter(
        (seat, name) for seat, _, name in {(each.seat, each.key, each.summary.name) for each in named}
    )
    namesakes = {name for name, count in names.items() if count > 1}
    return {"albums": albums, "shared": format_of(access.campaign).shared, "namesakes": namesakes}


def _first_names(named: list[Named]) -> str:
    names = [each.summary.name for each in named[:NAMED_IN_A_PREVIEW]]
    return listed([*names, "others"] if len(named) > len(names) else names)
