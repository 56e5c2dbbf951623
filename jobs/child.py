"""The process behind a lane. It reads calls from standard input, and writes each outcome to standard output."""

import os
import pickle
import queue
import re
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import django

from jobs import queue as tasks

GROWN_MB = 200  # at its peak. It is then replaced, which gives the memory back
MOST_CALLS = 200  # likewise, for a system that does not tell the peak
NICENESS = 5  # so that pages go first


class Call(NamedTuple):
    function: Callable[..., object]
    args: tuple[object, ...]


class Outcome(NamedTuple):
    result: object
    error: str  # a traceback
    tasks: list[tasks.Held]  # that the call queued, for the parent to send
    has_grown: bool


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches us too, but the parent says when we end
    if sys.platform != "win32":
        os.nice(NICENESS)
    outcomes = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that a stray print cannot garble an outcome
    django.setup()

    calls: queue.SimpleQueue[Call] = queue.SimpleQueue()
    threading.Thread(target=_read_calls, args=[calls], daemon=True).start()
    for number in range(1, MOST_CALLS + 1):
        call = calls.get()
        result, error = None, ""
        with tasks.held_back() as held:
            try:
                result = call.function(*call.args)
            except Exception:
                error = traceback.format_exc()
        has_grown = number == MOST_CALLS or _peak_megabytes() > GROWN_MB
        outcomes.write(pickle.dumps(Outcome(result, error, held, has_grown)))
        outcomes.flush()


def _read_calls(calls: queue.SimpleQueue[Call]) -> None:
    """In a thread, so that the parent's end is noticed even in the middle of a call."""
    try:
        while True:
            calls.put(pickle.load(sys.stdin.buffer))
    except EOFError:
        pass
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(0)  # an open transaction is rolled back, and whatever is owed stays owed


def _peak_megabytes() -> float:
    if sys.platform == "linux":  # whose `getrusage` would count the parent's memory too
        peak = re.search(r"VmHWM:\s+(\d+) kB", Path("/proc/self/status").read_text())
        return int(peak[1]) / 1024 if peak else 0
    if sys.platform == "darwin":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024**2
    return 0
