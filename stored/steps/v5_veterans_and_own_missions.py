"""Version 5: figures have careers and pictures, and players write missions."""

from stored.operations import Add, Change
from stored.step import Step

STEP = Step(
    5,
    [
        Add("rosters.roster", "listed", False),
        Add("rules.play.Scenario", "map", None),
        Add("rules.play.Scenario", "overtime", True),
        Add("rules.play.Scenario", "origin", ""),
        Add("rules.play.Scenario", "victory", None),
        Add("rules.play.Entry", "worth", None),
        Add("rules.ien.solo.catalogue.MissionSpec", "origin", ""),
        Add("rules.ien.solo.catalogue.MissionSpec", "conduct", ""),
        Add("rules.ien.solo.catalogue.Outcome", "at_least", []),
        Add("rules.ien.solo.catalogue.MissionSpec", "map", None),
        Add("rules.maps.shapes.Measure", "between", []),
        Change("rules.maps.shapes.Shape", "kind"),
        Change("rules.maps.layout.Spot", "kind"),
        Add("rules.maps.layout.Spot", "walls", ""),
        Add("solo.sortie", "deeds", None),
        Add("campaigns.campaign", "experience", False),
        Add("campaigns.campaign", "story", ""),
        Add("campaigns.campaign", "banner", None),
        Add("rosters.roster", "colour", ""),
        Add("campaigns.seat", "colour", ""),
        Add("campaigns.seat", "source", ""),
        Add("campaigns.seat", "painter", None),
        Add("campaigns.photo", "uploader", None),
        Add("rules.ien.enemy.Retinue", "kept", None),
        Add("rules.ien.solo.catalogue.ForceSpec", "table", None),
        Add("campaigns.campaign", "missions_left_out", []),
    ],
)
