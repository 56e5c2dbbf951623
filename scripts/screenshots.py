"""Retakes the pictures in docs/images, by doing each walk-through on a new site.

Run it with .venv's Python, and name some sets to retake only those: `screenshots.py solo`.
It needs Chromium and poppler's `pdftoppm` on the PATH.
"""

import os
import shutil
import sys

from playwright.sync_api import sync_playwright
from walks import hosting, map_campaign, organising, readme, solo

SETS = {
    "readme": readme.take,
    "solo": solo.take,
    "organising": organising.take,
    "map": map_campaign.take,
    "hosting": hosting.take,
}
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def main(names: list[str]) -> None:
    if unknown := set(names) - set(SETS):
        sys.exit(f"There is no set named {min(unknown)}. Choose from {', '.join(SETS)}.")
    chromium = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if not chromium or not shutil.which("pdftoppm"):
        sys.exit("Put Chromium and pdftoppm on the PATH.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        for name in names or SETS:
            SETS[name](browser)


if __name__ == "__main__":
    main(sys.argv[1:])
