"""Version 6: map campaigns, whose territories choose a game's terrain."""

from stored.operations import Add
from stored.step import Step

STEP = Step(
    6,
    [
        Add("rules.play.Setup", "terrain", ""),
        Add("rules.maps.shapes.Map", "plain_cover", None),
    ],
)
