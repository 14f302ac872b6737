"""Mazes, whose walls lie between the cells."""
