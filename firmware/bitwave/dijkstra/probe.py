"""A slow second wave from the far end of a search, which ends it if that end is shut in.

It knows no costs, only who can be reached, and takes a turn after each stretch of the main wave. So
a search without a route takes time in proportion to the smaller side. The marks start with the set
of the vertices that wait, and then have a bit for each that was seen.
"""

from struct import pack_into

import micropython
from micropython import const

from ..core.vertex_set import add, following, remove, summary_bytes
from .sizes import probe_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_START = const(5)
_NEXT = const(4)
_COUNT = const(5)
_WANT = const(7)
_VERTICES = const(12)
_ARCS = const(28)

# The slots of the state that both engines have.
_SIZE = const(10)  # the number of vertices
_PATIENCE = const(11)  # the work until the probe's next turn, or _NONE if it has no more turns
_PROBING = const(12)  # 0 before its first turn in a search
_SUMMARY = const(13)  # the set's `top`
_PENDING = const(14)  # the vertices in the set
_LOWEST = const(15)  # none of them is less


def equip_probe(job: Any) -> None:
    job._state[_SUMMARY] = summary_bytes(job.graph.vertices)
    job._probe_zeros = "%ds" % probe_bytes(job.graph)


@micropython.viper
def _see(s: ptr32, m: ptr8, b: ptr32, marks: object, end: int) -> object:
    """Let the vertices in a run of arcs wait, unless they have been seen."""
    k = _ARCS
    while k < end:
        v = b[k]
        k += 2
        at = 9 * s[_SUMMARY] + (v >> 3)
        if not m[at] >> (v & 7) & 1:
            m[at] |= 1 << (v & 7)
            add(marks, s[_SUMMARY], v)
            if not s[_PENDING] or v < s[_LOWEST]:
                s[_LOWEST] = v
            s[_PENDING] = s[_PENDING] + 1


@micropython.viper
def _meets(s: ptr32, b: ptr32, job: object, goals: int, sow: int) -> int:
    """Whether the start, or any of the goals, has been seen. With `sow`, they all wait instead."""
    marks = job._marks
    index = 0
    v = int(job._goal(0)) if goals else s[_START]
    while v >= 0:
        if sow:
            b[_ARCS] = v
            _see(job._state, marks, job._queue, marks, _ARCS + 2)
        elif ptr8(marks)[9 * s[_SUMMARY] + (v >> 3)] >> (v & 7) & 1:
            return 1
        index += 1
        v = int(job._goal(index)) if goals else -1
    return 0


@micropython.viper
def shut_in(job: object, way: int, from_goals: int, most: int) -> int:
    """Go `way` from up to a batch of vertices. Returns 1 if this end cannot meet the other."""
    state = job._state
    marks = job._marks
    batch = job._queue
    s = ptr32(state)
    b = ptr32(batch)
    if not s[_PROBING]:
        pack_into(job._probe_zeros, marks, 0, b"")
        s[_PROBING] = 1
        s[_PENDING] = 0
        _meets(state, batch, job, from_goals, 1)
    want = b[_WANT]
    b[_WANT] = way
    while most and s[_PENDING]:
        b[_NEXT] = count = _VERTICES
        while most and s[_PENDING]:
            most -= 1
            s[_LOWEST] = b[count] = int(following(marks, s[_SUMMARY], s[_LOWEST]))
            remove(marks, s[_SUMMARY], s[_LOWEST])
            s[_PENDING] = s[_PENDING] - 1
            count += 1
        b[_COUNT] = count
        while b[_NEXT] < count:
            end = job._fan(batch, job.graph.data, job.graph._shape, job._arc)
            _see(state, marks, batch, marks, end)
    b[_WANT] = want
    if s[_PENDING]:
        return 0
    s[_PATIENCE] = _NONE
    return 1 - int(_meets(state, batch, job, 1 - from_goals, 0))
