"""Tyurenkov, 1968: eleven waves that take memory away step by step.

Where this differs from the paper, and why:

- The wave spreads from the goals, against the arcs. The route then reads from the start onward,
  with no buffer, and several goals cost nothing more.
- "Unreached" is 0 and labels are stored plus one, so that a cleared buffer is ready.
- An empty front ends the search, since a map need not be connected.
- D, L and n₁ are not known beforehand. D and L are taken as the least of (n - 1)ℓ, the sum of the
  weights and `bound`, and n₁ as the list's capacity. Passing either is an error.
- One sweep takes all vertices of the least label. Looking for each afresh would be quadratic.
- a4 and a5 refuse one-way arcs and zero weights, with which remainders no longer order neighbours.
- a5 also ends on reaching the start, which by the paper's test might never count as front.
- With z edges of weight 0, a1 and a3 multiply the others by z + 1 and count those as 1. Otherwise
  reading the route could circle for ever. That divides the greatest cost within reach by z + 1.
- When a vertex gets a better parent, a8 also prunes from the former one. The paper leaves stray
  marks: with edges 0-1 (5), 0-2 (4), 1-3 (2) and 2-3 (4), from 0 to 3, it leaves 0-2.
- Weights are integers, since floats allocate on most boards.
- Section 5 chooses an algorithm by the front's share of the graph. The length of the steps proved
  the better guide: see `choice`.
"""
