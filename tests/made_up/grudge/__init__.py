"""A grudge: a made-up format, in which two players fight one game for a stake."""
