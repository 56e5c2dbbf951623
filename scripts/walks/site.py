"""A scratch site, served as a new user would serve it."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
SECONDS_TO_LISTEN = 60


class Site(NamedTuple):
    address: str
    owner_link: str  # the one-time link that creates the site's owner
    demo_password: str  # empty without the demo


@contextmanager
def new_site(*, demo: bool = False) -> Iterator[Site]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-u", "manage.py", "serve", "--port", str(port)]
    if demo:
        command.append("--demo")
    with tempfile.TemporaryDirectory() as folder:
        # No other setting is passed on, since one might name a real site's database.
        environment = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ}
        environment["OUTRIDER_DATA_DIR"] = folder
        with subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True
        ) as server:
            try:
                assert server.stdout
                site = _read_greeting(server.stdout, port)
                _wait_for(port)
                yield site
            finally:
                server.terminate()


def _read_greeting(lines: Iterator[str], port: int) -> Site:
    password = ""
    for line in lines:
        if found := re.search(r"Demo sign-in: .* password (\S+)", line):
            password = found[1]
        if found := re.search(r"one-time link: (\S+)", line):
            return Site(f"http://127.0.0.1:{port}", found[1], password)
    sys.exit("The site did not start.")


def _wait_for(port: int) -> None:
    for _ in range(SECONDS_TO_LISTEN):
        with socket.socket() as caller:
            if caller.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(1)
    sys.exit("The site does not answer.")
