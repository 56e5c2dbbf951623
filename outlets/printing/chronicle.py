"""Making a campaign's chronicle, a part at a time, so that a long one takes no more memory than a short."""

import gc
import io
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.files.storage import default_storage

from campaigns.formats import format_of
from campaigns.models import Campaign
from jobs import scratch
from missions.pdf.documents import chronicle_body
from missions.pdf.engine import Json, Pdf, typeset
from missions.pdf.parts import parts_of
from outlets.printing.keepsakes import with_keepsakes

PRINTED_SIZE = (880, 590)  # in pixels: a photo's place on the page, at 250 to the inch
PRINTED_QUALITY = 85


def make_chronicle(
    campaign: Campaign, paper: str, target: Path, on_part: Callable[[], None] = lambda: None
) -> str:
    """Write the PDF to `target`. Returns a warning if no font has some of its letters."""
    from missions.pdf.joining import JoinedPdf  # which loads pypdf

    chronicle = with_keepsakes(format_of(campaign).chronicle(campaign), campaign)
    first_warning = ""
    with target.open("wb") as file:
        joined = JoinedPdf(file, chronicle.title)
        for part in parts_of(chronicle_body(chronicle)):
            if joined.page_count:
                gc.collect()  # pypdf's reading of the last part refers to itself, so only this frees it
            pdf = _set_part(part | {"first_page": joined.page_count + 1}, paper)
            joined.add(pdf.content)
            first_warning = first_warning or pdf.warning
            on_part()
        joined.finish()
    return first_warning


def _set_part(part: Json, paper: str) -> Pdf:
    with TemporaryDirectory(dir=scratch.folder()) as temporary:
        folder = Path(temporary)
        chapters = [_with_photos_in(folder, chapter) for chapter in part["chapters"]]
        return typeset("chronicle", part["title"], part | {"chapters": chapters}, paper, folder)


def _with_photos_in(folder: Path, chapter: Json) -> Json:
    """Copies its photos to the one folder that typst may read. A lost one must not cost the whole chronicle."""
    copies = []
    notes = []
    for stored_name in chapter["photos"]:
        copy = folder / Path(stored_name).name
        jpeg = _printable(stored_name)
        if jpeg is None:
            notes.append("(A photo is missing here: its file is lost or damaged.)")
        else:
            copy.write_bytes(jpeg)
            copies.append(copy.name)
    return chapter | {"photos": copies, "story": chapter["story"] + notes}


def _printable(stored_name: str) -> bytes | None:
    """Cut down to what is printed, since typst unpacks every pixel. None if it is lost or damaged."""
    from PIL import Image, ImageOps

    try:
        with default_storage.open(stored_name) as file:
            stored = file.read()
    except FileNotFoundError:
        return None
    try:
        with Image.open(io.BytesIO(stored), formats=["JPEG"]) as photo:
            printed = ImageOps.fit(photo, PRINTED_SIZE)
    except OSError:
        return None
    jpeg = io.BytesIO()
    printed.save(jpeg, "JPEG", quality=PRINTED_QUALITY)
    return jpeg.getvalue()
