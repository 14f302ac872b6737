"""Korf's frontier search: no bits for any cell but those of the front."""
