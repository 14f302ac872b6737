"""Levin, 1971: the shortest tree through a group of vertices.

Where this differs from the paper, and why:

- A row spreads through the ring queue, which needs no heap. The sums of formula (3) join it in
  bands of cost instead of being sorted, and entries that no tree can use stay unfinished: see
  `table`.
- Zero weights are allowed. So are terrain and one-way arcs, where the tree leads from the first
  terminal to the others.
"""
