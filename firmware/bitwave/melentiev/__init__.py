"""Melentiev: every shortest route, as a refined projection.

Where this differs from the paper, and why:

- The search also stops on an empty level, since a vertex may be out of reach.
- Its time is linear in vertices and arcs, not in vertices alone.
- Weighted graphs are an addition: an arc is kept if the costs of its ends differ by its weight.
  Routes that can pass a cycle of cost 0 are listed as simple paths.
"""
