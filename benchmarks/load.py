"""Fifty clients against `outrider serve` on loopback: `python -m benchmarks.load`."""

import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from itertools import cycle, islice
from statistics import quantiles

from benchmarks.server import megabytes, serving
from benchmarks.site import scratch_site

CLIENTS, SECONDS = 50, 20


def browse(port, cookie, addresses, until):
    """Asks again as soon as it is answered. Returns (seconds, status) for each request."""
    server, found = HTTPConnection("127.0.0.1", port, timeout=60), []
    for address in addresses:
        if (start := time.perf_counter()) > until:
            break
        server.request("GET", address, headers={"Cookie": cookie})
        reply = server.getresponse()
        reply.read()
        found.append((time.perf_counter() - start, reply.status))
    return found


def main():
    from django.db import connection

    from benchmarks import club

    organiser, campaign, roster = club.campaign(8, 200)
    pages = list(club.pages(campaign, roster).values())
    for workers in (1, 2):
        with serving(workers) as server:
            server.sign_in(organiser)
            browse(server.port, server.cookie, pages * 3, float("inf"))
            start = time.perf_counter()
            with ThreadPoolExecutor(CLIENTS) as pool:
                runs = [
                    pool.submit(
                        browse, server.port, server.cookie, islice(cycle(pages), n, None), start + SECONDS
                    )
                    for n in range(CLIENTS)
                ]
            replies = [reply for run in runs for reply in run.result()]
            took = time.perf_counter() - start
            print(
                f"{connection.vendor}, {workers} web: {len(replies) / took:.0f} requests a second, "
                f"p95 {quantiles([seconds for seconds, _ in replies], n=20)[-1] * 1000:.0f} ms, "
                f"{sum(status != 200 for _, status in replies)} errors, "
                f"peak {max(map(megabytes, server.web_processes())):.0f} MB a process"
            )


if __name__ == "__main__":
    with scratch_site():
        main()
