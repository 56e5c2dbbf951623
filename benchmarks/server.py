"""`outrider serve` on the scratch site, over loopback. Memory is read from Linux's /proc."""

import os
import re
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

CSRF = "t" * 32


class Reply(NamedTuple):
    status: int
    content: bytes
    seconds: float
    location: str


class Server:
    def __init__(self, pid, port):
        self.pid = pid
        self.port = port
        self.cookie = f"csrftoken={CSRF}"

    def sign_in(self, player):
        from django.test import Client

        client = Client()
        client.force_login(player)
        self.cookie = f"sessionid={client.cookies['sessionid'].value}; csrftoken={CSRF}"

    def get(self, address):
        return self._ask("GET", address)

    def post(self, address, **fields):
        """A field may be a file, or a list of them."""
        from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

        headers = {"Content-Type": MULTIPART_CONTENT, "X-CSRFToken": CSRF}
        return self._ask("POST", address, encode_multipart(BOUNDARY, fields), headers)

    def _ask(self, method, address, body=None, headers=None):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=900)
        start = time.perf_counter()
        connection.request(method, address, body, {"Cookie": self.cookie} | (headers or {}))
        reply = connection.getresponse()
        content = reply.read()
        connection.close()
        return Reply(reply.status, content, time.perf_counter() - start, reply.getheader("Location", ""))

    def web_processes(self):
        return children_of(self.pid)

    def heavy_processes(self):
        return [child for web in self.web_processes() for child in children_of(web)]

    @contextmanager
    def heavy_peak(self):
        """Yields a list that ends up holding the peak of each child. It is watched, since one that grows is ended."""
        peaks, done = [0], threading.Event()

        def watch():
            while not done.wait(0.01):
                peaks.append(max([0, *map(megabytes, self.heavy_processes())]))

        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            yield peaks
        finally:
            done.set()
            watcher.join()


def children_of(pid):
    try:
        return [
            int(each)
            for file in Path(f"/proc/{pid}/task").glob("*/children")
            for each in file.read_text().split()
        ]
    except OSError:  # a thread ended as we looked
        return []


def megabytes(pid, which="VmHWM"):
    """A process's peak or, with "VmRSS", what it holds now. 0 once it has ended."""
    try:
        return int(re.search(rf"{which}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024
    except (OSError, TypeError):
        return 0


@contextmanager
def serving(workers=1):
    from django.db import connection

    name, url = connection.settings_dict["NAME"], os.environ.get("DATABASE_URL")
    url = urlsplit(url)._replace(path=f"/{name}").geturl() if url else f"sqlite:///{name}"
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "manage.py", "serve", f"--port={port}", f"--workers={workers}"]
    with subprocess.Popen(command, env=os.environ | {"DATABASE_URL": url}, stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            time.sleep(3)  # for every worker to be listening
            yield Server(process.pid, port)
        finally:
            process.send_signal(signal.SIGINT)
