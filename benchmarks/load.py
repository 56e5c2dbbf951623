"""Fifty clients against `outrider serve` on loopback: `python -m benchmarks.load`. Memory is read from Linux's /proc."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from itertools import cycle, islice
from pathlib import Path
from statistics import quantiles
from urllib.parse import urlsplit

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


def peak_megabytes(pid):
    children = [
        child for each in Path(f"/proc/{pid}/task").glob("*/children") for child in each.read_text().split()
    ]
    return (
        max(
            int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{each}/status").read_text())[1])
            for each in [pid, *children]
        )
        / 1024
    )


def main():
    from django.db import connection
    from django.test import Client

    from benchmarks import club

    organiser, campaign, roster = club.campaign(8, 200)
    (client := Client()).force_login(organiser)
    cookie, pages = (
        f"sessionid={client.cookies['sessionid'].value}",
        list(club.pages(campaign, roster).values()),
    )
    name, url = connection.settings_dict["NAME"], os.environ.get("DATABASE_URL")
    url = urlsplit(url)._replace(path=f"/{name}").geturl() if url else f"sqlite:///{name}"
    for workers in (1, 2):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        command = [sys.executable, "manage.py", "serve", f"--port={port}", f"--workers={workers}"]
        with subprocess.Popen(
            command, env=os.environ | {"DATABASE_URL": url}, stdout=subprocess.PIPE
        ) as server:
            try:
                server.stdout.readline()
                time.sleep(3)
                browse(port, cookie, pages * 3, float("inf"))
                start = time.perf_counter()
                with ThreadPoolExecutor(CLIENTS) as pool:
                    runs = [
                        pool.submit(browse, port, cookie, islice(cycle(pages), n, None), start + SECONDS)
                        for n in range(CLIENTS)
                    ]
                replies, took = [reply for run in runs for reply in run.result()], time.perf_counter() - start
                memory = peak_megabytes(server.pid)
                browse(
                    port, cookie, [f"/missions/day-of-wrath/a4.pdf?seed={n}" for n in range(40)], float("inf")
                )
                print(
                    f"{connection.vendor}, {workers} web: {len(replies) / took:.0f} requests a second, "
                    f"p95 {quantiles([seconds for seconds, _ in replies], n=20)[-1] * 1000:.0f} ms, "
                    f"{sum(status != 200 for _, status in replies)} errors, "
                    f"peak {memory:.0f} MB a process ({peak_megabytes(server.pid):.0f} MB after 40 PDFs)"
                )
            finally:
                server.send_signal(signal.SIGINT)


if __name__ == "__main__":
    with scratch_site():
        main()
