"""Grids of characters or numbers, and what their values mean."""
