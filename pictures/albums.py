"""How one roster looks: its colour, its photo, and each figure's portrait or emblem."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from django.utils.safestring import SafeString, mark_safe

from pictures import serving
from pictures.models import SMALL, Picture
from rules.colours import INK, Colour
from rules.emblems import emblem
from ui.addresses import address, stem

Size = Literal["tiny", "small", "medium", "large"]
PIXELS = {"tiny": 24, "small": 44, "medium": 72, "large": 160}  # as the stylesheet draws each


class Artwork(NamedTuple):
    """For a PDF."""

    content: bytes
    format: Literal["jpg", "svg"]


class Showing(NamedTuple):
    """Where an album is shown. Each kind of place has a route for its `picture`, `portrait`, `look` and `record`."""

    kind: Literal["roster", "seat"]
    arguments: tuple[str | int, ...]

    def address(self, page: str, *more: str) -> str:
        return address(f"{self.kind}-{page}", *self.arguments, *more)


@dataclass
class Album:
    """Once it is loaded, nothing here makes a query."""

    colour: Colour
    emblem_key: str  # for the roster's own emblem
    place: Showing
    portraits: dict[str, str] = field(default_factory=dict)  # the pictures' keys, by their figures'
    photo: str = ""  # the key of the roster's own picture
    # A page sets it if its viewer may change the pictures, and they then lead to their forms.
    editable: bool = False

    def add(self, kind: str, subject: str, key: str) -> None:
        if kind == Picture.Kind.PORTRAIT:
            self.portraits[subject] = key
        else:
            self.photo = key

    def portrait(self, figure_key: str, size: Size = "small") -> SafeString:
        """A figure's photo or else its emblem, as HTML. It has no text, so put the name beside it."""
        key = self.portraits.get(figure_key)
        if key is None:
            return mark_safe(emblem(figure_key, self.colour, f"portrait {size}"))
        return self._image(key if size == "large" else key + SMALL, size)

    def badge(self, size: Size = "small") -> SafeString:
        """The same for the roster itself. It shows the middle of a photo."""
        if not self.photo:
            return mark_safe(emblem(self.emblem_key, self.colour, f"portrait {size}"))
        return self._image(self.photo + SMALL, size)

    def _image(self, name: str, size: Size) -> SafeString:
        side = PIXELS[size]
        source = self.place.address("picture", name)
        return mark_safe(
            f'<img class="portrait {size} {self.colour.css_class}" src="{source}" '
            f'alt="" width="{side}" height="{side}">'
        )

    def record_address(self, figure_key: str) -> str:
        """Of the figure's own page, which has its service record."""
        if not self.place.arguments:  # its roster has been deleted
            return ""
        return f"{stem(f'{self.place.kind}-record', *self.place.arguments)}{figure_key}/"

    def portrait_address(self, figure_key: str) -> str:
        """Of the full size. Empty if the figure has no photo."""
        key = self.portraits.get(figure_key)
        return self.place.address("picture", key) if key else ""

    def form_address(self, figure_key: str) -> str:
        """Of the form for a figure's photo. Add `?next=` to have it lead back to another page than the roster's."""
        return self.place.address("portrait", figure_key)

    @property
    def look_address(self) -> str:
        """Of the form for the roster's photo and colour."""
        return self.place.address("look")

    @property
    def photo_address(self) -> str:
        return self.place.address("picture", self.photo) if self.photo else ""

    @property
    def small_photo_address(self) -> str:
        return self.place.address("picture", self.photo + SMALL) if self.photo else ""

    def artwork(self, figure_key: str, *, large: bool = False) -> Artwork:
        """A figure's photo, or else its emblem in black on white. The small size prints well up to 20 mm."""
        key = self.portraits.get(figure_key)
        if key and (jpeg := serving.read(key if large else key + SMALL)):
            return Artwork(jpeg, "jpg")
        return Artwork(emblem(figure_key, INK).encode(), "svg")
