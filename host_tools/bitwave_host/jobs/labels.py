"""The labels that a wave leaves in a board's memory."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ..build.cpython import algorithms, firmware
from ..device.targets import Target, connect
from ..errors import InputError
from ..maps import GraphMap, Map
from ..output import progress
from .planning import Job, RemotePlanner, Wish


@progress("running the wave")
def device_labels(map_: Map, start: int, goals: Sequence[int], target: Target) -> dict[int, int]:
    """Run a wave on the target, and give the label of each vertex that it reached.

    The wave is a4's, or a3's where a4 is ruled out, since these keep every label to the end.
    """
    if isinstance(map_, GraphMap) and map_.negative:
        raise InputError("no wave runs over negative weights: plot a .png instead")
    job = Job(map_, Wish("a4"))
    whole = bool(firmware().module("algorithms").refusal(job.twin, algorithms()["a4"]))
    if whole:
        job = Job(map_, Wish("a3"))
    with connect(target, job.heap_wanted()) as board:
        RemotePlanner(board, job).search(start, goals)
        state = list(board.stream("p._state"))
        items = list(board.stream("p._marks"))
    for form, reader in (("tiles", _in_tiles), ("cells", _in_groups)):
        if f"tyurenkov_plain_{form}" in job.modules(job.wish.algorithm):
            return _unwrapped(map_, goals, partial(reader, job.twin, items), 3, 1)
    marks = bytes(items)
    slots = firmware().module("tyurenkov_modular")
    first, width = state[slots._LABELS], state[slots._LABEL_BITS]

    def field(vertex: int) -> int:
        """The label plus one, or 0 for a vertex that was not reached."""
        byte, shift = divmod(first + vertex * width, 8)
        return int.from_bytes(marks[byte : byte + 5], "little") >> shift & (1 << width) - 1

    if whole:
        return {vertex: field(vertex) - 1 for vertex in range(map_.vertices) if field(vertex)}
    return _unwrapped(map_, goals, field, state[slots._MODULUS], state[slots._LONGEST])


def _in_tiles(grid: Any, words: list[int], vertex: int) -> int:
    """A label of a4, as `plain_tiles` stores it."""
    y, x = divmod(vertex, grid.width)
    across = -(-grid.width // 8)
    plane = across * -(-grid.height // 4)
    at, bit = (x + y) % 2 * 2 * plane + y // 4 * across + x // 8, x % 8 + (y & 2) * 4
    return words[at] >> bit & 1 | (words[at + plane] >> bit & 1) << 1


def _in_groups(_: Any, marks: list[int], vertex: int) -> int:
    """The same for `plain_cells`, where φ comes first."""
    at, bit = vertex // 8 * 3, vertex % 8
    return marks[at + 1] >> bit & 1 | (marks[at + 2] >> bit & 1) << 1


def _unwrapped(
    map_: Map, goals: Sequence[int], field: Callable[[int], int], modulus: int, longest: int
) -> dict[int, int]:
    """Labels of neighbours differ by at most ℓ, so residues mod 2ℓ + 1 give the difference."""
    labels = {goal: 0 for goal in goals if map_.free(goal) and field(goal)}
    waiting = list(labels)
    while waiting:
        vertex = waiting.pop()
        here = field(vertex)
        for neighbour, _ in map_.arcs(vertex):
            if neighbour not in labels and (there := field(neighbour)):
                labels[neighbour] = labels[vertex] + (there - here + longest) % modulus - longest
                waiting.append(neighbour)
    return labels
