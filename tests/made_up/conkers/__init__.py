"""Conkers: a made-up game, as small as one can be."""
