"""Which formats this site has: every installed app in the `formats` package."""

from importlib import import_module
from typing import Any

from django.conf import settings

# The app `formats.no_rest` is the format "no-rest". Django refuses two apps of one name, so no slug repeats.
PACKAGES = {
    app.removeprefix("formats.").replace("_", "-"): app
    for app in settings.INSTALLED_APPS
    if app.startswith("formats.")
}


def load_format(slug: str) -> Any:
    """A `campaigns.formats.Format`. The models need it too, and come before that type is defined."""
    return import_module(f"{PACKAGES[slug]}.format").FORMAT
