"""The ways a campaign reaches the world beyond its pages: the admin, API, calendars, Discord, files and print."""
