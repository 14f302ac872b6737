"""Tyurenkov, 1968: eleven waves that take memory away step by step."""
