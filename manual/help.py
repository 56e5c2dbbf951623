"""Which part of the manual explains each page of the site."""

# A page and heading of the manual, and the names of the routes that it explains.
EXPLAINS = {
    "start-solo": "solo-new",
}
TOPICS = {route: topic for topic, routes in EXPLAINS.items() for route in routes.split()}
