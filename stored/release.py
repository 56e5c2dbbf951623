"""Outrider's own version, which the wheel takes from here.

pip passes over a wheel whose version is already installed, so every release raises it. The middle number is the
stored data's version, and the last counts the releases that share that.
"""

RELEASE = "0.6.0"
NAME_AND_RELEASE = f"Outrider {RELEASE}"
