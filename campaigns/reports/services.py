from collections.abc import Collection, Sequence
from typing import IO

from django.core.files.base import ContentFile
from django.shortcuts import get_object_or_404

from campaigns.access import Request, participant
from campaigns.door import act
from campaigns.models import JournalEntry, Photo, Report
from campaigns.reports.media import clean_photo
from rules.values import RuleError
from ui.keys import new_key

RECORD = JournalEntry.Kind.RECORD
MAX_PHOTOS = 12


def write(
    request: Request,
    pk: int | None,
    title: str,
    body: str,
    uploads: Sequence[IO[bytes]] = (),
    remove: Collection[int] = (),
) -> None:
    """Post a report, or change one."""
    too_many = RuleError(f"A report has at most {MAX_PHOTOS} photos.", "photos")
    if len(uploads) > MAX_PHOTOS:
        raise too_many
    photos = [clean_photo(file, file.name) for file in uploads]  # slow, so before the lock
    scope = f"report:{pk}" if pk else f"reports:{request.player and request.player.pk}"
    with act(request, participant, kind=RECORD, scope=scope) as action:
        if pk:
            report = get_object_or_404(action.campaign.reports, pk=pk)
            action.require(action.access.acts_for(report.seat))
            action.update(report, title=title, body=body)
            report.photos.filter(pk__in=remove).delete()
        else:
            seat = action.access.seat
            action.create(
                report := Report(
                    campaign=action.campaign, seat=seat, author=str(seat), title=title, body=body
                )
            )
        if report.photos.count() + len(photos) > MAX_PHOTOS:
            raise too_many
        for content, width, height in photos:
            Photo.objects.create(
                report=report, file=ContentFile(content, f"{new_key()}.jpg"), width=width, height=height
            )
        action.say(f"{'Edited' if pk else 'Posted'} the report “{title}”.")


def delete(request: Request, pk: int) -> None:
    with act(request, participant, kind=RECORD, scope=f"report:{pk}") as action:
        report = get_object_or_404(action.campaign.reports, pk=pk)
        action.require(action.access.acts_for(report.seat))
        action.say(f"Deleted the report “{report}”.")
        action.delete(report)
