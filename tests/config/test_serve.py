import re
import socket
from urllib.request import urlopen

import pytest
from django.core.management import call_command

from stored.release import RELEASE
from tests.processes import site_env


@pytest.mark.early
def test_serve_makes_a_site_with_a_demo_and_an_owner_link(processes, tmp_path):
    server = processes.serve("--demo", env=site_env(tmp_path / "site"))
    assert re.search(r"username demo, password \S{12}", server.output())
    assert f"This is Outrider {RELEASE}." in server.output()
    link = re.search(r"http://\S+/welcome/\S+", server.output())[0]
    assert "The Governor&#x27;s Silence" in (home := urlopen(server.url).read().decode())
    assert (
        b"--signal" in urlopen(server.url + re.search(r'href="(/static/outrider.css[^"]*)', home)[1]).read()
    )
    assert urlopen(link).url.endswith("/accounts/signup/")
    key = (tmp_path / "site/secret-key").read_text()
    processes.kill(server)

    again = processes.serve("--demo", env=site_env(tmp_path / "site"))
    assert "not empty" in again.output()
    assert (tmp_path / "site/secret-key").read_text() == key


def test_a_busy_port_gets_one_line(capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy, pytest.raises(SystemExit) as stop:
        call_command("serve", "--port", busy.getsockname()[1])
    (line,) = capsys.readouterr().err.splitlines()
    assert stop.value.code == 2
    assert "another --port" in line
