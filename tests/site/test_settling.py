"""Reading ahead as a web process starts."""

import os
import subprocess
import sys

import pytest
from django.db import OperationalError

from campaigns.rankings import club
from config import settling
from stored.edition import ROOT

FORKS_AT_ONCE = """
import os, time
from config import settling

done = []
settling._read_ahead = lambda: done.append(time.sleep(0.1))
settling.start_reading_ahead()
if os.fork() == 0:
    print("finished" if done else "cut off", flush=True)
    os._exit(0)
os.wait()
"""


def test_a_server_that_forks_after_loading_the_site_waits_for_the_reading():
    """A child would otherwise inherit whatever locks the thread held, and no thread to release them."""
    if not hasattr(os, "fork"):
        pytest.skip("This system cannot fork.")
    run = subprocess.run([sys.executable, "-c", FORKS_AT_ONCE], cwd=ROOT, capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("finished\n", "")


def test_a_database_that_is_not_ready_costs_one_line_of_the_log(monkeypatch, caplog):
    def read_ahead():
        raise OperationalError("no such table")

    monkeypatch.setattr(club, "read_ahead", read_ahead)
    settling.start_reading_ahead().join()
    assert caplog.messages == ["The rankings are left to their first visit: no such table"]
