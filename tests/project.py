"""A scratch copy of the project, for tests that make the edits a contributor would."""

import re
import shutil
import subprocess
import sys
import tomllib

from tests.processes import ROOT, site_env

PACKAGES = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"][
    "root_packages"
]
PARTS = [*PACKAGES, "docs", "static", "templates", "tests"]
# Bytecode is copied, to save compiling. Not so pytest's, which names the original, or a file being written.
NOT_COPIED = shutil.ignore_patterns("*-pytest-*.pyc", "*.pyc.*")


class Project:
    def __init__(self, folder):
        self.root = folder / "project"
        self.env = site_env(folder / "data", PYTHONPATH=str(self.root))
        for part in PARTS:
            shutil.copytree(ROOT / part, self.root / part, ignore=NOT_COPIED)
        for name in ("manage.py", "pyproject.toml"):
            shutil.copy(ROOT / name, self.root / name)

    def edit(self, path, old, new):
        file = self.root / path
        text = file.read_text("utf-8")
        assert text.count(old) == 1, f"{path} has {old!r} {text.count(old)} times"
        file.write_text(text.replace(old, new), "utf-8")

    def rename(self, old, new):
        """Everywhere in today's code. Migrations and upgrade steps are history, and stay as they are."""
        for file in (*self.root.rglob("*.py"), *self.root.rglob("*.html")):
            path = file.relative_to(self.root)
            if "migrations" not in path.parts and path.parts[0] != "stored":
                text, changes = re.subn(rf"\b{old}\b", new, file.read_text("utf-8"))
                if changes:
                    file.write_text(text, "utf-8")

    def python(self, *args, answers=None):
        command = [sys.executable, *map(str, args)]
        return subprocess.run(
            command,
            cwd=self.root,
            env=self.env,
            input=answers,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
        )

    def succeeds(self, *args, answers=None):
        result = self.python(*args, answers=answers)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def fails(self, *args):
        result = self.python(*args)
        assert result.returncode != 0, result.stdout
        return result.stderr
