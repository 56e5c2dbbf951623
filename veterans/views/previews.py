from campaigns.models import Campaign, Visibility
from ui.templatetags.previews import Preview


def preview_for(campaign: Campaign, title: str, text: str) -> Preview | None:
    """What a chat app shows for a pasted link, which for a private campaign is nothing."""
    return None if campaign.visibility == Visibility.PRIVATE else Preview(title, text)
