"""Peak memory of `outrider serve` on the biggest inputs: `python -m benchmarks.memory [CASE...]`.

One server takes every case in turn, through its pages as a browser would. The web figure is its peak so far.
"""

import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, partial

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from benchmarks import big_photos, big_rosters
from benchmarks.server import megabytes, serving
from benchmarks.site import scratch_site

THREADS = 4


def accepted(reply):
    """A form that succeeds redirects."""
    assert reply.status == 302, reply.status
    return "accepted"


def photo(make, server, site):
    organiser, campaign = site.small
    server.sign_in(organiser)
    campaign.refresh_from_db()
    content = make()
    reply = server.post(
        reverse("report-new", args=[campaign.key]),
        version=campaign.version,
        title="A photo",
        photos=SimpleUploadedFile("photo", content),
    )
    return f"{len(content) / 2**20:.1f} MB, {accepted(reply)}"


def import_roster(make, server, site):
    server.sign_in(site.small[0])
    return server.post(
        reverse("roster-import", args=["recon-squad"]), file=SimpleUploadedFile("a.csv", make())
    )


def refused_roster(make, server, site):
    assert import_roster(make, server, site).status == 200  # the form, shown again
    return "refused"


def roster_and_cards(make, server, site):
    """Its pages are asked for on every thread at once."""
    page = import_roster(make, server, site).location
    with ThreadPoolExecutor(THREADS) as phones:
        for suffix in ("", "cards/", "share/"):
            assert {reply.status for reply in phones.map(server.get, [page + suffix] * THREADS)} == {200}
    pdf = server.get(f"{page}cards/a4.pdf").content
    assert pdf.startswith(b"%PDF")
    return f"a PDF of {len(pdf) / 2**20:.1f} MB"


def printout(server, organiser, page):
    server.sign_in(organiser)
    assert server.post(page, paper="a4").status == 302
    for _ in range(900):
        if link := re.search(rb'href="([^"]+/printouts/[^"]+)"', server.get(page).content):
            pdf = server.get(link[1].decode()).content
            assert pdf.startswith(b"%PDF")
            return f"a PDF of {len(pdf) / 2**20:.1f} MB"
        time.sleep(1)
    raise TimeoutError(page)


def chronicle(server, site):
    organiser, campaign = site.with_photos
    return printout(server, organiser, reverse("chronicle", args=[campaign.key]))


def pack(server, site):
    organiser, campaign = site.big
    return printout(server, organiser, reverse("pack", args=[campaign.key, 4]))


def campaign_file(server, site):
    organiser, campaign = site.with_photos
    server.sign_in(organiser)
    content = server.get(reverse("campaign-export", args=[campaign.key])).content
    reply = server.post(reverse("campaign-import"), file=SimpleUploadedFile("a.json", content))
    return f"{len(content) / 2**20:.0f} MB, {accepted(reply)}"


CASES = {
    "48 MP WebP": partial(photo, big_photos.big_webp),
    "48 MP JPEG": partial(photo, big_photos.big_jpeg),
    "48 MP HEIC": partial(photo, big_photos.big_heic),
    "60 MP PNG": partial(photo, big_photos.big_png),
    "7.7 MB CSV": partial(refused_roster, big_rosters.heavy_csv),
    "1 KB CSV that expands": partial(refused_roster, big_rosters.expanding_csv),
    "2,000 plain figures, and their cards": partial(roster_and_cards, big_rosters.plain_roster),
    "The largest roster, and its cards": partial(roster_and_cards, big_rosters.largest_roster),
    "A chronicle with 100 photos": chronicle,
    "Its campaign file, out and in": campaign_file,
    "A pack of 256 tables": pack,
}


class Site:
    """Each is an organiser and a campaign, made when a case first needs it."""

    @cached_property
    def small(self):
        from benchmarks import club

        return club.campaign(8, 200)[:2]

    @cached_property
    def big(self):
        from benchmarks import club

        return club.campaign(512, 200)[:2]

    @cached_property
    def with_photos(self):
        return big_photos.campaign_with_photos(100)


def main(wanted):
    site = Site()
    with serving() as server:
        for name, case in CASES.items():
            if wanted and not any(part in name for part in wanted):
                continue
            with server.heavy_peak() as peaks:
                said = case(server, site)
            web = max(map(megabytes, server.web_processes()))
            kept = sum(megabytes(child, "VmRSS") for child in server.heavy_processes())
            print(
                f"{name} ({said}): web {web:.0f} MB, child {max(peaks):.0f} MB, all children keep {kept:.0f}",
                flush=True,
            )


if __name__ == "__main__":
    with scratch_site():
        main(sys.argv[1:])
