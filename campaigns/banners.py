"""A campaign's banner and story. Undo leaves them alone, as it does the campaign's name."""

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.models import Campaign, JournalEntry
from pictures import services as pictures
from pictures import serving
from pictures.cropping import Cropped
from pictures.models import Picture
from pictures.services import Choice, Slot


def slot_of(campaign: Campaign) -> Slot:
    return Slot(Picture.Kind.BANNER, campaign.key)


def decorate(request: Request, story: str | None = None, banner: Choice | None = None) -> None:
    """None leaves either as it is."""
    with act(request, organiser, kind=JournalEntry.Kind.RECORD, scope="story") as action:
        if story is not None and story != action.campaign.story:
            action.update(action.campaign, story=story)
            action.say("Wrote the story." if story else "Removed the story.")
        if banner and banner.photo:
            hang(action, banner.photo)
            action.say("Changed the banner.")
        elif banner and banner.remove and action.campaign.banner_id:
            action.update(action.campaign, banner_id=None)
            slot_of(action.campaign).pictures.delete()
            action.say("Removed the banner.")


def hang(action: Action, photo: Cropped) -> None:
    """Make it the banner. It belongs to whoever is acting, and goes if their account does."""
    assert action.access.player
    picture = pictures.put(slot_of(action.campaign), photo, action.access.player)
    action.update(action.campaign, banner_id=picture.key)


def jpeg_of(campaign: Campaign) -> bytes | None:
    """None if it has no banner, or the file is lost."""
    return serving.read(campaign.banner_id) if campaign.banner_id else None


def copy_of(campaign: Campaign) -> Cropped | None:
    """For another campaign to hang. Both sizes are as they were stored, so nothing is decoded."""
    picture = pictures.find(slot_of(campaign))
    if picture is None:
        return None
    full, small = serving.read(picture.key), serving.read(picture.small_name)
    return Cropped(full, small, picture.width, picture.height) if full and small else None
