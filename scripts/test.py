#!/usr/bin/env python3
"""Set everything up and run the tests. Arguments go to pytest.

The suite runs on SQLite, and again on PostgreSQL if TEST_POSTGRES_URL names a server.
"""

import os
import subprocess
import sys

from environment import ROOT, prepare

if __name__ == "__main__":
    pytest = [
        prepare("requirements-dev.txt"),
        "-m",
        "pytest",
        *(sys.argv[1:] or ["-q", "-n", "auto", "--dist", "worksteal"]),
    ]
    postgres = os.environ.get("TEST_POSTGRES_URL", "")
    for name, url in [("SQLite", ""), *([("PostgreSQL", postgres)] if postgres else [])]:
        print(f"Testing on {name}", flush=True)
        if status := subprocess.call(pytest, cwd=ROOT, env=os.environ | {"TEST_DATABASE_URL": url}):
            sys.exit(status)
    if not postgres:
        print("SKIPPED the second run of every test, on PostgreSQL: set TEST_POSTGRES_URL to make it.")
        sys.exit(1 if os.environ.get("CI") else 0)
