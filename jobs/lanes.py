"""A short queue in front of one child process.

Python seldom gives memory back, and one thread's work slows the others. A child can be ended and started afresh.
"""

import contextlib
import logging
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, NamedTuple, TypeVar

from jobs import queue as tasks
from jobs.child import Call, Outcome

IDLE_SECONDS = 300  # starting a child takes a second or two, so one is kept for a while
log = logging.getLogger(__name__)
T = TypeVar("T")


class Full(Exception):
    """The queue has no room."""


class Failed(Exception):
    """The call raised an error, or its child died or ran out of time."""


class _Waiting(NamedTuple):
    call: Call
    future: Future[Any]


class Lane:
    """Runs calls one at a time. A call's function, arguments and result must be ones that pickle."""

    def __init__(self, name: str, *, room: int, seconds: float, tries: int = 1) -> None:
        """`seconds` is the longest that a call may run, and `tries` how many children may die under it."""
        self.name = name
        self.seconds = seconds
        self.tries = tries
        self.room = room
        self._waiting: list[_Waiting] = []
        self._arrival = threading.Condition()
        self._child: subprocess.Popen[bytes] | None = None
        threading.Thread(target=self._work, name=f"outrider-{name}", daemon=True).start()

    def submit(self, function: Callable[..., T], *args: object) -> Future[T]:
        future: Future[T] = Future()
        with self._arrival:
            self._waiting = [each for each in self._waiting if not each.future.cancelled()]
            if len(self._waiting) >= self.room:
                raise Full(self.name)
            self._waiting.append(_Waiting(Call(function, args), future))
            self._arrival.notify()
        return future

    def _next(self) -> _Waiting | None:
        """None after `IDLE_SECONDS` with nothing to do."""
        with self._arrival:
            self._arrival.wait_for(lambda: self._waiting, IDLE_SECONDS)
            return self._waiting.pop(0) if self._waiting else None

    def _work(self) -> None:
        while True:
            waiting = self._next()
            if waiting is None:
                self._end_child()
                continue
            call, future = waiting
            if not future.set_running_or_notify_cancel():
                continue
            try:
                future.set_result(self._run(call))
            except Exception as error:  # nothing may end this thread
                log.error("The %s process failed: %s", self.name, error)
                future.set_exception(Failed(str(error)))

    def _run(self, call: Call) -> object:
        if self._child and self._child.poll() is not None:  # it died while idle, which costs no try
            self._end_child()
        for _ in range(self.tries):
            outcome = self._try(call)
            if outcome:
                break
        else:
            raise Failed("it was killed")
        if outcome.has_grown:
            self._end_child()
        tasks.send_all(outcome.tasks)
        if outcome.error:
            raise Failed(outcome.error)
        return outcome.result

    def _try(self, call: Call) -> Outcome | None:
        """None if the child died."""
        child = self._child = self._child or self._start_child()
        assert child.stdin and child.stdout
        too_slow = threading.Event()

        def give_up() -> None:
            too_slow.set()
            child.kill()

        timer = threading.Timer(self.seconds, give_up)
        timer.daemon = True
        timer.start()
        try:
            child.stdin.write(pickle.dumps(call))
            child.stdin.flush()
            outcome: Outcome = pickle.load(child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self._end_child()
            if too_slow.is_set():
                raise Failed(f"it took over {self.seconds} seconds") from None
            return None
        finally:
            timer.cancel()
        return outcome

    def _start_child(self) -> subprocess.Popen[bytes]:
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(sys.path),
            "MALLOC_ARENA_MAX": "2",  # glibc otherwise keeps freed memory apart for each thread
        }
        # -P keeps the working folder off its path. The name is only for whoever lists the processes.
        command = [sys.executable, "-P", "-c", "from jobs.child import main; main()", f"outrider-{self.name}"]
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)

    def _end_child(self) -> None:
        child, self._child = self._child, None
        if child:
            with contextlib.suppress(OSError), child:  # which closes its pipes, and waits for it
                child.kill()
