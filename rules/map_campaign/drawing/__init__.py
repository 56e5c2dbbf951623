"""A campaign's map as SVG: the one drawing for its pages, big screen, poster and link preview."""
