"""Each player's page, which shows only what its viewer could see anyway."""
