import os
import time

import pytest

from jobs import child
from jobs.lanes import Failed, Full, Lane
from tests.processes import wait_for


@pytest.fixture
def make_lane(monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "django.conf.global_settings")  # these calls need no site
    lanes = []

    def make(**options):
        lanes.append(Lane("test", room=4, **{"seconds": 120, **options}))
        return lanes[-1]

    yield make
    for lane in lanes:
        lane._end_child()


def test_a_child_is_kept_through_an_error_and_replaced_once_it_has_grown(make_lane):
    lane = make_lane()
    first = lane.submit(os.getpid).result()
    with pytest.raises(Failed, match="ValueError"):
        lane.submit(int, "no number").result()
    assert lane.submit(os.getpid).result() == first != os.getpid()
    assert lane.submit(eval, f"len(b'x' * {child.GROWN_MB} * 2**20)", {}).result() == child.GROWN_MB * 2**20
    assert lane.submit(os.getpid).result() != first


def test_a_call_that_kills_every_child_or_never_ends_fails_and_the_lane_goes_on(make_lane):
    lane = make_lane(tries=2)
    with pytest.raises(Failed, match="killed"):
        lane.submit(os._exit, 1).result()
    assert lane.submit(abs, -1).result() == 1
    lane.seconds = 0.1
    with pytest.raises(Failed, match="took over"):
        lane.submit(time.sleep, 600).result()


def test_a_cancelled_call_gives_up_its_place(make_lane):
    lane = make_lane()
    lane.submit(abs, -1).result()  # starts the child
    wait_for(lane.submit(time.sleep, 600).running)
    waiting = [lane.submit(abs, -1) for _ in range(4)]
    with pytest.raises(Full):
        lane.submit(abs, -1)
    waiting.pop().cancel()
    waiting.append(lane.submit(abs, -1))
    assert all(future.cancel() for future in waiting)
