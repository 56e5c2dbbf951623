"""Pages against Django's own admin login page, in one process: `python -m benchmarks.pages`."""

from statistics import median
from time import perf_counter

from benchmarks.site import scratch_site

YARDSTICK = "/yardstick/login/"
SIZES = [(8, 200), (8, 2000), (512, 200)]  # players, and journal entries at least


def compare(client, address):
    """Median milliseconds of 30 for the page and the yardstick, taken in turns."""
    times = {address: [], YARDSTICK: []}
    for _ in range(33):
        for each, taken in times.items():
            start = perf_counter()
            assert client.get(each).status_code == 200
            taken.append((perf_counter() - start) * 1000)
    return [median(taken[3:]) for taken in times.values()]


def main():
    from django.contrib.admin import AdminSite
    from django.db import connection
    from django.test import Client
    from django.urls import path

    from benchmarks import club
    from config.urls import urlpatterns

    urlpatterns.append(path("yardstick/", AdminSite(name="yardstick").urls))
    for players, entries in SIZES:
        organiser, campaign, roster = club.campaign(players, entries)
        client = Client()
        client.force_login(organiser)
        print(f"{connection.vendor}, {players} players, {campaign.version} journal entries")
        for name, address in club.pages(campaign, roster).items():
            page, yardstick = compare(client, address)
            print(f"  {name:16}{page:7.1f} ms / {yardstick:.1f} ms = {page / yardstick:.1f}")


if __name__ == "__main__":
    with scratch_site():
        main()
