"""Actions on battle reports. They are kept on the record, and undo leaves them alone."""

from collections.abc import Collection, Iterator, Sequence
from typing import IO

from django.shortcuts import get_object_or_404

from campaigns.access import Request, participant
from campaigns.door import Action, act
from campaigns.models import JournalEntry, Match, Photo, Report
from campaigns.reports.storing import PhotoFiles, photo_files
from pictures.photos import CleanPhoto, clean_photo
from rules.values import RuleError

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
    with photo_files() as files:
        photos = store_photos(files, uploads)
        with act(request, participant, kind=RECORD, scope=_scope(request, pk)) as action:
            report = _edit(action, pk, title, body, remove) if pk else _post(action, title, body)
            _attach(action, report, photos)


def write_about(request: Request, game: int, title: str, body: str, photos: Sequence[Photo] = ()) -> None:
    """Post a report on one's own game, with photos from `store_photos`."""
    with act(request, participant, kind=RECORD, scope=_scope(request, None)) as action:
        match = get_object_or_404(action.campaign.matches, pk=game, round__published=True)
        action.require(action.access.acts_for(*match.seats))
        _attach(action, _post(action, title, body, match), photos)


def store_photos(files: PhotoFiles, uploads: Sequence[IO[bytes]]) -> list[Photo]:
    """It is slow, so call it before taking the campaign's lock."""
    _require_room(len(uploads))
    return [files.store(photo) for photo in _cleaned(uploads)]


def _attach(action: Action, report: Report, photos: Sequence[Photo]) -> None:
    _require_room(report.photos.count() + len(photos))
    for photo in photos:
        photo.report = report
        photo.uploader = action.access.player
        photo.save()


def _cleaned(uploads: Sequence[IO[bytes]]) -> Iterator[CleanPhoto]:
    """One at a time. Every bad one is named in one refusal, at the end."""
    faults = []
    for file in uploads:
        try:
            yield clean_photo(file, file.name)
        except RuleError as error:
            faults.append(str(error))
    if faults:
        raise RuleError(" ".join([*faults, "No photo was kept, so choose them all again."]), "photos")


def _post(action: Action, title: str, body: str, match: Match | None = None) -> Report:
    seat = action.access.seat
    report = Report(
        campaign=action.campaign, seat=seat, match=match, author=str(seat), title=title, body=body
    )
    action.create(report)
    action.say(f"Posted the report “{title}”.")
    return report


def _edit(action: Action, pk: int, title: str, body: str, remove: Collection[int]) -> Report:
    report = _own_report(action, pk)
    action.update(report, title=title, body=body)
    report.photos.filter(pk__in=remove).delete()
    action.say(f"Edited the report “{title}”.")
    return report


def delete(request: Request, pk: int) -> None:
    with act(request, participant, kind=RECORD, scope=_scope(request, pk)) as action:
        report = _own_report(action, pk)
        action.say(f"Deleted the report “{report}”.")
        action.delete(report)


def _scope(request: Request, pk: int | None) -> str:
    """A new report goes by its author, so that sending it twice is refused but two people can post at once."""
    if pk:
        return f"report:{pk}"
    author = request.player.pk if request.player else None
    return f"reports:{author}"


def _own_report(action: Action, pk: int) -> Report:
    report = get_object_or_404(action.campaign.reports, pk=pk)
    action.require(action.access.acts_for(report.seat))
    return report


def _require_room(photos: int) -> None:
    if photos > MAX_PHOTOS:
        raise RuleError(f"A report has at most {MAX_PHOTOS} photos.", "photos")
