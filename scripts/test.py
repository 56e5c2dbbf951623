#!/usr/bin/env python3
"""Set everything up and run the tests. Arguments go to pytest.

The suite runs on SQLite, and again on PostgreSQL if TEST_POSTGRES_URL names a server.
"""

import os
import subprocess
import sys

from environment import ROOT, prepare

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
WORKERS = CORES + 1  # one is usually waiting for a browser or a server
DEFAULT_ARGUMENTS = ["-q", "-n", str(WORKERS), "--dist", "worksteal"]


def main() -> None:
    python = prepare("requirements-dev.txt")
    arguments = sys.argv[1:] or DEFAULT_ARGUMENTS
    pytest = [python, "-m", "pytest", *arguments]
    run_or_exit(pytest, "SQLite", database_url="")
    postgres_url = os.environ.get("TEST_POSTGRES_URL", "")
    if postgres_url:
        run_or_exit(pytest, "PostgreSQL", postgres_url)
        return
    print("SKIPPED the second run of every test, on PostgreSQL: set TEST_POSTGRES_URL to make it.")
    if os.environ.get("CI"):
        sys.exit(1)


def run_or_exit(pytest: list[str], database: str, database_url: str) -> None:
    print(f"Testing on {database}", flush=True)
    status = subprocess.call(pytest, cwd=ROOT, env=os.environ | {"TEST_DATABASE_URL": database_url})
    if status != 0:
        sys.exit(status)


if __name__ == "__main__":
    main()
