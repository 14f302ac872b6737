"""First-in, first-out label correcting, from the paper on breadth-first search.

Where this differs from the paper, and why:

- Both of its tests for a negative cycle are made: a label below the sum of the negative weights
  ("sum"), and grey vertices after V²/2 scans ("scans"), which are counted in whole laps of V.
- The predecessors need not show the cycle when the second fires, so the search goes on until they
  do. They are also looked at after 4, 8, 16... laps ("predecessors"), which on a large graph finds
  most cycles long before either test.
"""
