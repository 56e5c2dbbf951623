"""`outrider serve`: bring the database up to date, and run the site."""

import os
import signal
import socket
import sys
from argparse import ArgumentParser
from ipaddress import ip_address
from typing import Any
from urllib.parse import urljoin

from django.conf import settings
from django.db import connections

from config import network
from config.backup.schema import upgrade
from config.settling import settle
from players.services import owner_invitation
from rules.library import listings
from rules.values import RuleError
from stored.release import NAME_AND_RELEASE
from ui.commands import Command as Base

MOST_WORKERS = 64
SECONDS_TO_STOP = 3  # after which a worker is killed
HIGHEST_PORT = 65535


class Command(Base):
    help = "Prepare the database and serve the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="fill an empty site with played campaigns")
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets in phones on this network")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=1, help="how many web processes")

    def handle(self, *args: Any, demo: bool, host: str, port: int, workers: int, **options: Any) -> None:
        if not 1 <= workers <= MOST_WORKERS:
            raise RuleError(f"--workers runs from 1 to {MOST_WORKERS}, not {workers}.")
        listings()  # loads every mission, so that a fault in their data stops the start and not a page
        address = _free_address(host, port)
        names = network.names(host, address)
        _allow_hosts(names)
        site = settings.SITE_URL or f"http://{names[0]}:{port}"

        greeting = [
            f"Outrider is at {site}/ (Ctrl+C stops it). Its data is in {settings.DATA_DIR}",
            f"This is {NAME_AND_RELEASE}. Its manual is at {site}/manual/",
        ]
        if not ip_address(address).is_loopback:
            greeting.append(network.qr_code(f"{site}/", sys.stdout.encoding))
        greeting += _prepare_database(site, demo=demo)
        settle()  # once, for all the web processes that are forked from this one
        connections.close_all()  # a forked web process must not share one
        _serve(address, port, workers, "\n".join(greeting))


def _free_address(host: str, port: int) -> str:
    """The IP address to listen on. Trying it first gives a plainer message than the server would."""
    if not 1 <= port <= HIGHEST_PORT:
        raise RuleError(f"A port runs from 1 to {HIGHEST_PORT}, not {port}.")
    try:
        candidates = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, socket_address = min(candidates)  # IPv4 sorts before IPv6
        socket.create_server(socket_address, family=family).close()
    except OSError as error:
        raise RuleError(f"Cannot listen on {host}:{port} ({error.strerror}). Try another --port.") from error
    address, *_ = socket_address
    return str(address)


def _allow_hosts(names: list[str]) -> None:
    """Forked web processes inherit the settings, and spawned ones the environment."""
    settings.ALLOWED_HOSTS += names
    os.environ["ALLOWED_HOSTS"] = ",".join(settings.ALLOWED_HOSTS)


def _prepare_database(site: str, *, demo: bool) -> list[str]:
    """Returns the lines that say what was done."""
    lines = []
    if copy := upgrade():
        lines.append(f"The database was upgraded. Its earlier state is in {copy}")
    if demo:
        lines.append(_add_demo())
    if invitation := owner_invitation():
        link = urljoin(site, invitation.get_absolute_url())
        lines.append(f"Create the site owner with this one-time link: {link}")
    return lines


def _add_demo() -> str:
    from config.demo import USERNAME, fill_site

    if password := fill_site():
        return f"Demo sign-in: username {USERNAME}, password {password}"
    return f"The site is not empty: no demo added. `outrider changepassword {USERNAME}` resets an old one's."


def _serve(address: str, port: int, workers: int, greeting: str) -> None:
    from granian import Granian
    from granian.constants import Interfaces
    from granian.log import LogLevels

    server = Granian(
        "config.asgi:application",
        address=address,
        port=port,
        interface=Interfaces.ASGINL,
        workers=workers,
        websockets=False,
        respawn_failed_workers=True,
        workers_kill_timeout=SECONDS_TO_STOP,
        log_level=LogLevels.error,
    )
    hang_up = getattr(signal, "SIGHUP", None)  # Windows has none
    under_nohup = hang_up and signal.getsignal(hang_up) == signal.SIG_IGN

    def on_startup() -> None:
        if hang_up:  # granian takes it to mean "restart", which would outlive a closed terminal
            signal.signal(hang_up, signal.SIG_IGN if under_nohup else server.signal_handler_interrupt)
        print(greeting, flush=True)

    server.on_startup(on_startup)
    server.serve()
