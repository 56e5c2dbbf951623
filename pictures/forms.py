"""The field for choosing, cropping, replacing and removing a picture."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms
from django.core.files.uploadedfile import UploadedFile

from pictures.cropping import CENTRE, MAX_ZOOM, Crop, Shape, cropped
from pictures.photos import ACCEPTED
from pictures.services import Choice
from rules.values import RuleError
from ui.sizes import MB

UPLOAD_BYTES = 64 * MB  # for its route: more than the field takes, whose refusal is the more helpful one


class Sent(NamedTuple):
    file: "UploadedFile[bytes] | None"
    crop: str  # as `static/cropper.js` writes it: across, down and zoom. Empty without JavaScript
    remove: bool


class Cropper(forms.FileInput):
    template_name = "pictures/cropper.html"

    def __init__(self, shape: Shape, current: str) -> None:
        super().__init__({"accept": ACCEPTED})
        self.shape = shape
        self.current = current

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        return context | {"shape": self.shape, "current": self.current, "max_zoom": MAX_ZOOM}

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Sent:
        file = files.get(name)
        return Sent(file, crop=data.get(f"{name}-crop", ""), remove=f"{name}-remove" in data)


class PictureField(forms.Field):
    """It cleans to a `Choice`. `current` is the address of the picture that is there, if there is one."""

    def __init__(self, shape: Shape, current: str = "", **kwargs: Any) -> None:
        super().__init__(required=False, widget=Cropper(shape, current), **kwargs)
        self.shape = shape

    def clean(self, value: Sent) -> Choice:
        if value.file is None:
            return Choice(remove=value.remove)
        try:
            return Choice(cropped(value.file, value.file.name or "The photo", self.shape, _crop(value.crop)))
        except RuleError as error:
            raise forms.ValidationError(str(error)) from error

    def has_changed(self, initial: Any, data: Any) -> bool:
        return bool(data.file or data.remove)


def _crop(text: str) -> Crop:
    """No player types this, so one that makes no sense costs only the crop, and not the photo."""
    try:
        across, down, zoom = map(float, text.split())
    except ValueError:
        return CENTRE
    fits = 0 <= across <= 1 and 0 <= down <= 1 and 1 <= zoom <= MAX_ZOOM
    return Crop(across, down, zoom) if fits else CENTRE
