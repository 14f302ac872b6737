"""Levin, 1971: the shortest tree through a group of vertices."""
