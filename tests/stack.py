"""Room on Python's stack.

Python keeps its frames in blocks of 16 KB, and gives a block back to the system as soon as it is empty. A loop at the
edge of one maps and unmaps memory at every call, and a test's stack is deep enough to have many such edges.
"""

SLOTS = 33_000  # just over 256 KB, for which Python takes a block of 512


def with_room(function):
    """Its frame takes half of a big block, and all that it calls fits in the other half."""
    function.__code__ = function.__code__.replace(co_stacksize=SLOTS)
    return function
