"""The benchmarks are too slow to run here, and most of their imports wait until a site is set up."""

import ast
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

BENCHMARKS = Path(__file__).parents[2] / "benchmarks"
NOT_INSTALLED = "weasyprint"


def test_everything_that_a_benchmark_imports_is_still_there():
    missing = []
    for path in BENCHMARKS.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and not node.module.startswith(NOT_INSTALLED):
                module = import_module(node.module)
                for name in (alias.name for alias in node.names):
                    is_package = hasattr(module, "__path__")
                    if not (hasattr(module, name) or (is_package and find_spec(f"{node.module}.{name}"))):
                        missing.append(f"{path.name}: {node.module}.{name}")
    assert missing == []
