"""Graphs, and the names, weights and directions in them."""
