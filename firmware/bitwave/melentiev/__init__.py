"""Melentiev: every shortest route, as a refined projection."""
