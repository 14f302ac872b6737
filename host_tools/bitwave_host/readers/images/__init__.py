"""Grids that are pictures, a pixel a cell."""
