"""Waves that label a whole grid or maze, for the robots to follow."""
