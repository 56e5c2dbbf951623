"""A map in words, for a reader who cannot see it."""

from collections import Counter

from rules.maps.geometry import frame_of
from rules.maps.kinds import TERRAIN
from rules.maps.measuring import in_inches
from rules.maps.shapes import Map, Shape
from rules.maps.themes import LOOKS


def describe(plan: Map) -> str:
    look = LOOKS[plan.style]
    width, depth = plan.size
    sentences = [f"A map of a table {width}″ wide and {depth}″ deep. Places are from its left and top edges"]
    terrain: Counter[str] = Counter()
    for shape in plan.shapes:
        name = look.word_for(shape.kind)
        if shape.kind in TERRAIN and not shape.label:
            terrain[name.lower()] += 1
        else:
            sentences.append(f"{name} {shape.label}".strip() + f": {_where(shape)}")
    if plan.measures:
        sentences.append("Distances shown: " + ", ".join(measure.text for measure in plan.measures))
    if terrain:
        sentences.append("Terrain: " + ", ".join(f"{name} ({count})" for name, count in terrain.items()))
    return ". ".join(sentences) + "."


def _where(shape: Shape) -> str:
    (x, y), width, depth, _ = frame_of(shape)
    place = f"centred {in_inches(x)} and {in_inches(y)}"
    if shape.points:
        return f"{in_inches(width)} by {in_inches(depth)}, {place}"
    if shape.kind in ("objective", "entry", "exit", "building"):
        return place
    return f"{in_inches(width)} across, {place}"
