"""An ordinary page while the site is being leaned on, against one PDF: `python -m benchmarks.stalls`."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import count
from statistics import median

from benchmarks.server import CSRF, serving
from benchmarks.site import scratch_site

UPLOADS, PDFS = 40, 16
STALLED = (
    f"POST /accounts/login/ HTTP/1.1\r\nHost: localhost\r\nCookie: csrftoken={CSRF}\r\n"
    "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 100000\r\n\r\n--b\r\n"
)


def main():
    from benchmarks import club

    organiser, campaign, _ = club.campaign(8, 200)
    seeds = count()

    with serving() as server:
        server.sign_in(organiser)

        def page():
            reply = server.get(campaign.get_absolute_url())
            assert reply.status == 200
            return reply.seconds

        def pdf():
            reply = server.get(f"/missions/day-of-wrath/a4.pdf?seed={next(seeds)}")
            assert reply.content.startswith(b"%PDF")
            return reply.seconds

        def report(when, times):
            middle, slowest = median(times), max(times)
            print(
                f"{when}: median {middle * 1000:.0f} ms, slowest {slowest * 1000:.0f} ms of {len(times)}",
                end="",
            )
            print(f" = {middle / one_pdf:.2f} and {slowest / one_pdf:.2f} of a PDF")

        print(f"The first PDF, which starts a child: {pdf() * 1000:.0f} ms")
        one_pdf = median(pdf() for _ in range(5))
        print(f"One PDF: {one_pdf * 1000:.0f} ms")
        page()
        report("The page, with nothing else going on", [page() for _ in range(30)])

        with ExitStack() as stalled:
            for _ in range(UPLOADS):
                stalled.enter_context(socket.create_connection(("127.0.0.1", server.port))).sendall(
                    STALLED.encode()
                )
            report(f"With {UPLOADS} stalled uploads", [page() for _ in range(30)])

        with ThreadPoolExecutor(PDFS) as phones:
            printing = [phones.submit(pdf) for _ in range(PDFS)]
            times = []
            while not all(each.done() for each in printing):
                times.append(page())
            report(f"With {PDFS} different PDFs", times)
            print(f"The last of those PDFs took {max(each.result() for each in printing):.1f} s")


if __name__ == "__main__":
    with scratch_site():
        main()
