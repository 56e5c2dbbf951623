import subprocess
import sys
import zipfile

from stored.release import RELEASE
from tests.processes import ROOT, site_env

PROBE = """
import sys, django, config.cli
django.setup()
from config.backup import schema
schema.upgrade()
sys.argv[1:] = ["migrate", "--check"]
config.cli.main()
from django.test import Client
assert "unpacked" in config.__file__
client = Client(SERVER_NAME="localhost")
assert b"Warboss" in client.get("/generator/?force=I&points=9&dice=2&seed=1").content
assert client.get("/static/outrider.css").status_code == 200
assert client.get("/manual/CONTRIBUTING/").status_code == 200
assert b"solo-case.webp" in client.get("/manual/start-solo/").content
assert client.get("/static/manual/solo-case.webp").status_code == 200
"""


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    with zipfile.ZipFile(tmp_path / f"outrider-{RELEASE}-py3-none-any.whl") as wheel:
        wheel.extractall(tmp_path / "unpacked")
    assert "outrider = config.cli:main" in next(tmp_path.glob("unpacked/*/entry_points.txt")).read_text()
    env = site_env(tmp_path / "data", DJANGO_SETTINGS_MODULE="config.settings")
    subprocess.run([sys.executable, "-c", PROBE], cwd=tmp_path / "unpacked", env=env, check=True)
