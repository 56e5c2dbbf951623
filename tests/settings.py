"""The real settings, in a scratch folder and with a cheap password hash."""

import atexit
import os
import shutil
import sys
import tempfile

# The tests start a hundred processes, and without bytecode each would compile the whole project.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

_scratch = tempfile.mkdtemp(prefix="outrider-test-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ.update(
    OUTRIDER_DATA_DIR=_scratch,
    DATABASE_URL=os.environ.get("TEST_DATABASE_URL", ""),
    REDIS_URL="",
    DJANGO_ALLOW_ASYNC_UNSAFE="1",  # Playwright keeps an event loop running
)

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would start by listing all the static files
DATABASES["default"]["CONN_MAX_AGE"] = 0
if "sqlite" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["TEST"] = {"NAME": f"{_scratch}/test.sqlite3"}  # a file, for threads and workers
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
