"""Retakes every picture in docs/images, from a scratch demo site.

Run it with .venv's Python. It needs Chromium and poppler's `pdftoppm` on the PATH.
"""

import io
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw
from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
PHONE = (360, 740)
DESKTOP = (1200, 750)
SECONDS_TO_LISTEN = 60
GAP = 36  # pixels between the pictures in a row
EDGE = "#8a8578"
QUALITY = 80


class Site(NamedTuple):
    address: str
    password: str  # the demo player's


@contextmanager
def demo_site() -> Iterator[Site]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-u", "manage.py", "serve", "--demo", "--port", str(port)]
    with tempfile.TemporaryDirectory() as folder:
        # No other setting is passed on, since one might name a real site's database.
        environment = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ}
        environment["OUTRIDER_DATA_DIR"] = folder
        with subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True
        ) as server:
            try:
                assert server.stdout
                password = _password_in(server.stdout)
                _wait_for(port)
                yield Site(f"http://127.0.0.1:{port}", password)
            finally:
                server.terminate()


def _password_in(greeting: Iterator[str]) -> str:
    for line in greeting:
        if found := re.search(r"Demo sign-in: .* password (\S+)", line):
            return found[1]
    sys.exit("The demo site did not start.")


def _wait_for(port: int) -> None:
    for _ in range(SECONDS_TO_LISTEN):
        with socket.socket() as caller:
            if caller.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(1)
    sys.exit("The demo site does not answer.")


def open_page(browser: Browser, site: Site, size: tuple[int, int], scale: float = 1.5) -> Page:
    width, height = size
    page = browser.new_page(
        base_url=site.address, viewport={"width": width, "height": height}, device_scale_factor=scale
    )
    page.goto("/")
    return page


def sign_in(page: Page, site: Site) -> None:
    page.goto("/accounts/login/")
    page.get_by_label("Login").fill("demo")
    page.get_by_label("Password").fill(site.password)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url("/")


def link(page: Page, words: str) -> str:
    """The address of the first link that has these words."""
    address = page.locator("main a", has_text=words).first.get_attribute("href")
    assert address
    return address


def shot(page: Page, address: str) -> Image.Image:
    page.goto(address, wait_until="networkidle")
    return Image.open(io.BytesIO(page.screenshot()))


def printed(page: Page, address: str) -> list[Image.Image]:
    """Both sides of a PDF's first sheet."""
    pdf = page.request.get(address).body()
    sides: list[Image.Image] = []
    for number in ("1", "2"):
        command = ["pdftoppm", "-png", "-r", "100", "-f", number, "-l", number, "-"]
        png = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout
        sides.append(Image.open(io.BytesIO(png)))
    return sides


def save_row(name: str, pictures: list[Image.Image], radius: int) -> None:
    """Side by side, each with an edge, on a clear ground that suits a light page or a dark one."""
    width, height = pictures[0].size
    row = Image.new("RGBA", ((width + GAP) * len(pictures) - GAP, height))
    box = (0, 0, width - 1, height - 1)
    mask = Image.new("L", (width, height))
    ImageDraw.Draw(mask).rounded_rectangle(box, radius, fill=255)
    for index, picture in enumerate(pictures):
        ImageDraw.Draw(picture).rounded_rectangle(box, radius, outline=EDGE, width=2)
        row.paste(picture, ((width + GAP) * index, 0), mask)
    path = IMAGES / f"{name}.webp"
    row.save(path, quality=QUALITY, method=6)
    print(f"{path.relative_to(ROOT)}: {path.stat().st_size // 1000} KB")


def take_all(browser: Browser, site: Site) -> None:
    visitor = open_page(browser, site, DESKTOP)
    league, solo = link(visitor, "Low Tide"), link(visitor, "Ashes of the Underhive")
    save_row("club", [shot(visitor, "/")], radius=14)

    phone = open_page(browser, site, PHONE)
    sign_in(phone, site)
    campaign = shot(phone, league)
    news = shot(phone, f"{league}news/")
    phone.goto(f"{league}honours/")
    veteran = link(phone, "Captain Ilse Marrow")
    phone.emulate_media(color_scheme="dark")
    record = shot(phone, veteran)
    companion = shot(phone, f"{solo}missions/5/table/")
    save_row("phone", [campaign, record, news, companion], radius=28)

    save_row("briefing", printed(phone, f"{solo}missions/5/a4.pdf"), radius=0)


def main() -> None:
    chromium = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if not chromium or not shutil.which("pdftoppm"):
        sys.exit("Put Chromium and pdftoppm on the PATH.")
    with demo_site() as site, sync_playwright() as playwright:
        take_all(playwright.chromium.launch(executable_path=chromium, args=QUIET), site)


if __name__ == "__main__":
    main()
