"""The memory V that Tyurenkov gives for each algorithm, written out apart from the firmware."""

from dataclasses import dataclass

FORMULAS = {
    "a1": "n(1+lg L)",
    "a2": "n(1+lg D)",
    "a3": "n(2+lg(D+l))",
    "a4": "n(2+lg(2l+1))",
    "a5": "n(1+lg(2l+1))",
    "a6": "(n1+1)(k+1+lg(D+l))+2n+2m",
    "a7": "(n1+1)(k+1+lg l)+2n+2m",
    "a8": "(n1+1)(k+1+lg l)+2n+m",
    "a6p": "n(1+lg(D+l+2))+2m",
    "a7p": "n(1+lg(l+2))+2m",
    "a8p": "n(1+lg(l+2))+m",
}


def _lg(value: int) -> int:
    return max(value.bit_length() - 1, 0)


@dataclass(frozen=True)
class Terms:
    """The formulas' letters: n, m, ℓ, the bound that stands for both D and L, and n₁."""

    vertices: int
    edges: int
    longest: int
    bound: int
    front: int


def formula_bytes(algorithm: str, terms: Terms) -> int:
    n, m, longest, bound = terms.vertices, terms.edges, terms.longest, terms.bound
    k = max((n - 1).bit_length(), 1)
    rows = terms.front + 1
    bits = {
        "a1": n * (1 + _lg(bound)),
        "a2": n * (1 + _lg(bound)),
        "a3": n * (2 + _lg(bound + longest)),
        "a4": n * (2 + _lg(2 * longest + 1)),
        "a5": n * (1 + _lg(2 * longest + 1)),
        "a6": rows * (k + 1 + _lg(bound + longest)) + 2 * n + 2 * m,
        "a7": rows * (k + 1 + _lg(longest)) + 2 * n + 2 * m,
        "a8": rows * (k + 1 + _lg(longest)) + 2 * n + m,
        "a6p": n * (1 + _lg(bound + longest + 2)) + 2 * m,
        "a7p": n * (1 + _lg(longest + 2)) + 2 * m,
        "a8p": n * (1 + _lg(longest + 2)) + m,
    }
    return (bits[algorithm] + 7) // 8
