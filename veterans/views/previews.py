from campaigns.models import Campaign, Visibility
from ui.templatetags.previews import Preview
from veterans import telling
from veterans.records import Totals


def preview_for(campaign: Campaign, title: str, text: str) -> Preview | None:
    """What a chat app shows for a pasted link, which for a private campaign is nothing."""
    return None if campaign.visibility == Visibility.PRIVATE else Preview(title, text)


def figure_preview(name: str, where: object, totals: Totals, portrait: str) -> Preview:
    """Without the address of a `portrait`, it has its campaign's picture or the club's."""
    career = f" {telling.career(totals)}." if totals.games else ""
    return Preview(name, f"A service record from {where}.{career}", portrait, is_wide=False)
