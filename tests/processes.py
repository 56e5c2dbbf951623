"""Real servers and workers on the loopback address, started and stopped by a test."""

import io
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import warnings
from pathlib import Path

import pytest
from django.conf import settings
from django.core.management import call_command
from django.db import connection

ROOT = Path(__file__).resolve().parent.parent


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.1)
    return result


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def site_env(data_dir, **more):
    """The environment of a site with its own, empty data folder."""
    env = {k: v for k, v in os.environ.items() if not k.startswith("DJANGO_")}
    return env | {"OUTRIDER_DATA_DIR": str(data_dir), "DATABASE_URL": "", "REDIS_URL": ""} | more


def database_url(name):
    if connection.vendor == "postgresql":
        return f"{os.environ['TEST_DATABASE_URL'].rsplit('/', 1)[0]}/{name}"
    return f"sqlite:///{name}"


def shared_env(**more):
    """The environment of a process that shares this test's database."""
    return site_env(settings.DATA_DIR, DATABASE_URL=database_url(connection.settings_dict["NAME"]), **more)


def outrider(*args, env):
    command = [sys.executable, ROOT / "manage.py", *map(str, args)]
    return subprocess.run(command, env=env, capture_output=True, encoding="utf-8", timeout=180)


def run_here(*args):
    """What a command says with --json. It runs in the test's own process, which saves starting another."""
    output = io.StringIO()
    # A user would see such a warning, as of a date without a zone, where pytest would only list it.
    with warnings.catch_warnings(action="error", category=RuntimeWarning):
        call_command(*args, "--json", stdout=output)
    return json.loads(output.getvalue())


class Processes:
    def __init__(self, folder):
        self.folder, self.running = folder, []

    def start(self, *command, env=None):
        log = self.folder / f"process-{len(self.running)}.log"
        with log.open("w") as file:
            process = subprocess.Popen(
                list(map(str, command)), cwd=ROOT, env=env, stdout=file, stderr=file, start_new_session=True
            )
        process.output = log.read_text
        self.running.append(process)
        return process

    def redis(self, port=None):
        if not shutil.which("redis-server"):
            pytest.skip("needs Redis: redis-server is not on the PATH")
        port = port or free_port()
        process = self.start(
            "redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", self.folder
        )
        wait_for(lambda: listening(port))
        process.port, process.url = port, f"redis://127.0.0.1:{port}/0"
        return process

    def worker(self, redis_url, env=None, options=()):
        command = [sys.executable, "-m", "celery", "-A", "config", "worker", "-c", "1", "-l", "info"]
        process = self.start(
            *command,
            *options,
            "--without-mingle",
            env=(env or shared_env()) | {"REDIS_URL": redis_url, "C_FORCE_ROOT": "1"},
        )
        wait_for(lambda: " ready." in process.output())
        return process

    def serve(self, *args, env):
        port = free_port()
        process = self.start(sys.executable, "manage.py", "serve", "--port", port, *args, env=env)
        wait_for(
            lambda: process.poll() is not None or ("Outrider is at" in process.output() and listening(port)),
            180,
        )
        assert process.poll() is None, process.output()
        process.url = f"http://127.0.0.1:{port}"
        return process

    def kill(self, process):
        if process.poll() is None:
            if hasattr(os, "killpg"):
                os.killpg(process.pid, signal.SIGKILL)
            else:
                process.kill()
            process.wait()

    def stop_all(self):
        for process in self.running:
            self.kill(process)
