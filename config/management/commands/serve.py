import socket
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import connections

from players.services import owner_invitation
from rules.values import RuleError
from ui.commands import Command as Base


class Command(Base):
    help = "Prepare the database and serve the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="fill an empty site with played campaigns")
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)

    def handle(self, *args: Any, demo: bool, host: str, port: int, **options: Any) -> None:
        from granian import Granian
        from granian.constants import Interfaces
        from granian.log import LogLevels

        address = _free_address(host, port)
        url = f"http://{f'[{host}]' if ':' in host else host}:{port}"
        call_command("migrate", verbosity=0, interactive=False)
        lines = [f"Outrider is at {url}/ (Ctrl+C stops it). Its data is in {settings.DATA_DIR}"]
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
