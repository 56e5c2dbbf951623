"""Version 5: figures have careers and pictures, and players write missions."""

from stored.step import Step

STEP = Step(
    5,
    [],
)
