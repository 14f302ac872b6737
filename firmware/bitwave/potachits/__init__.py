"""Potachits, 2006: routes with a limit on their edges.

Where this differs from the paper, and why:

- One row of the matrices is held at a time, and a layer follows only the vertices whose cost fell.
- Routes are not stored but read from the layers, since a prefix of a best route need not be best:
  remark 3 holds only within a layer. Parallel arcs give one route, over the lightest.
- Ranking makes a pass for each distinct cost, so without a pool, a long list with few ties takes
  quadratic time. The route of no edges from a vertex to itself is ranked too.
"""
