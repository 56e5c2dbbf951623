import os
import socket
import sys
from argparse import ArgumentParser
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.db import connections

from config import network
from config.backup.schema import upgrade
from players.services import owner_invitation
from rules.library import listings
from rules.values import RuleError
from ui.commands import Command as Base


class Command(Base):
    help = "Prepare the database and serve the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="fill an empty site with played campaigns")
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets in phones on this network")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=1, help="how many web processes")

    def handle(self, *args: Any, demo: bool, host: str, port: int, workers: int, **options: Any) -> None:
        from granian import Granian
        from granian.constants import Interfaces
        from granian.log import LogLevels

        if not 1 <= workers <= 64:
            raise RuleError(f"--workers runs from 1 to 64, not {workers}.")
        listings()  # loads every mission, so that a fault in their data stops the start and not a page
        address = _free_address(host, port)
        names = network.names(host, address)
        # Forked web processes inherit the settings, and spawned ones the environment.
        settings.ALLOWED_HOSTS += names
        os.environ["ALLOWED_HOSTS"] = ",".join(settings.ALLOWED_HOSTS)
        url = settings.SITE_URL or f"http://{names[0]}:{port}"
        lines = [f"Outrider is at {url}/ (Ctrl+C stops it). Its data is in {settings.DATA_DIR}"]
        if not ip_address(address).is_loopback:
            lines.append(network.qr_code(f"{url}/", sys.stdout.encoding))
        if copy := upgrade():
            lines.append(f"The database was upgraded. Its earlier state is in {copy}")
        if demo:
            lines.append(_demo())
        if invitation := owner_invitation():
            lines.append(
                f"Create the site owner with this one-time link: {url}{invitation.get_absolute_url()}"
            )
        connections.close_all()
        server = Granian(
            "config.wsgi:application",
            address=address,
            port=port,
            interface=Interfaces.WSGI,
            workers=workers,
            blocking_threads=4,
            websockets=False,
            respawn_failed_workers=True,
            workers_kill_timeout=3,
            log_level=LogLevels.error,
        )
        server.on_startup(lambda: print("\n".join(lines), flush=True))
        server.serve()


def _free_address(host: str, port: int) -> str:
    if not 1 <= port <= 65535:
        raise RuleError(f"A port runs from 1 to 65535, not {port}.")
    try:
        family, *_, target = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        socket.create_server(target, family=family).close()
    except OSError as error:
        raise RuleError(f"Cannot listen on {host}:{port} ({error.strerror}). Try another --port.") from error
    return str(target[0])


def _demo() -> str:
    from config.demo import USERNAME, fill_site

    if password := fill_site():
        return f"Demo sign-in: username {USERNAME}, password {password}"
    return f"The site is not empty: no demo added. `outrider changepassword {USERNAME}` resets an old one's."
