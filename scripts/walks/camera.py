"""Taking pictures, and saving them in docs/images."""

import io
import subprocess

from PIL import Image, ImageDraw
from playwright.sync_api import Page

from walks.site import ROOT

IMAGES = ROOT / "docs" / "images"
GAP = 36  # pixels between the pictures in a row
EDGE = "#8a8578"
QUALITY = 80
PHONE_CORNER = 28
WINDOW_CORNER = 14


def shot(page: Page, address: str = "") -> Image.Image:
    """What is on the screen, after going to the address if one is given."""
    if address:
        page.goto(address)
    page.wait_for_load_state("networkidle")
    return Image.open(io.BytesIO(page.screenshot()))


def scroll_to(page: Page, words: str) -> None:
    """Bring the first thing with these words to the top of the screen."""
    page.locator("main").get_by_text(words).first.evaluate("element => element.scrollIntoView()")


def printed(page: Page, address: str) -> list[Image.Image]:
    """Both sides of a PDF's first sheet."""
    pdf = page.request.get(address, timeout=0).body()
    sides: list[Image.Image] = []
    for number in ("1", "2"):
        command = ["pdftoppm", "-png", "-r", "100", "-f", number, "-l", number, "-"]
        png = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout
        sides.append(Image.open(io.BytesIO(png)))
    return sides


def save_row(name: str, pictures: list[Image.Image], radius: int = PHONE_CORNER) -> None:
    """Side by side, each with an edge, on a clear ground that suits a light page or a dark one."""
    width = sum(picture.width + GAP for picture in pictures) - GAP
    row = Image.new("RGBA", (width, max(picture.height for picture in pictures)))
    left = 0
    for picture in pictures:
        box = (0, 0, picture.width - 1, picture.height - 1)
        mask = Image.new("L", picture.size)
        ImageDraw.Draw(mask).rounded_rectangle(box, radius, fill=255)
        ImageDraw.Draw(picture).rounded_rectangle(box, radius, outline=EDGE, width=2)
        row.paste(picture, (left, 0), mask)
        left += picture.width + GAP
    path = IMAGES / f"{name}.webp"
    row.save(path, quality=QUALITY)
    print(f"{path.relative_to(ROOT)}: {path.stat().st_size // 1000} KB")
