"""No Rest for the Weary, for two players or two alliances."""
