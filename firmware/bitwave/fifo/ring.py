"""First-in, first-out label correcting: the ring queue, the colours, and inequality (1).

The marks hold two bits of colour for each vertex, the ring, the predecessors if they are kept, and
the labels. A vertex number takes whole bytes. Every bit is set at first: all vertices are white,
with the label "unreached", which is greater than any other. A vertex is grey exactly while it waits
to be scanned, so the ring never holds more than all of them.
"""

import micropython
from micropython import const

from .sizes import vertex_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Job, Map, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_LABEL_BITS = const(9)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)

# The slots of the state.
_SUSPECT = const(0)  # the vertex whose label fell through the floor, and then its predecessors
_LEAST = const(3)  # the least label that is held, or _NONE
_LABELS = const(10)  # the byte offset of the labels
_RING = const(11)
_PARENTS = const(12)  # 0 if predecessors are not kept
_SIZE = const(13)  # the number of vertices
_HEAD = const(14)
_WAITING = const(15)
_SHIFT = const(16)  # how much less than its length each arc weighs
_FLOOR = const(17)  # a lower label proves a negative cycle
_FAR = const(17)  # or where predecessors are not kept: a greater label is held
_DROPPED = const(18)  # 1 once a label was too large to keep
_CURSOR = const(19)  # how far the phase has come; the later slots are the caller's

# The caller's slots of the batch.
_TAIL = const(8)  # the vertex being scanned
_BASE = const(9)  # its label
_SCALE = const(10)  # lengths are multiplied by this, and 0 counts as 1 unless it is 1
_CEILING = const(11)  # no greater label is wanted

_BLACK = const(2)  # grey is 0, and white is 3
_HELD = const(1)  # such a vertex waits outside the ring, until the caller fetches it


def lay_out(job: Job[Map], width: int, parents: bool, scale: int) -> None:
    """Place the ring, any predecessors, and the first labels."""
    s = job._state
    vertices = s[_SIZE] = job.graph.vertices
    places = vertices * vertex_bytes(vertices)
    s[_RING] = (vertices + 3) >> 2
    s[_PARENTS] = s[_RING] + places if parents else 0
    s[_LABELS] = (s[_PARENTS] or s[_RING]) + places
    s[_LABEL_BITS] = width
    s[_SHIFT] = max(-job.graph._shortest, 0)
    s[_FLOOR] = 0
    job._queue[_SCALE] = scale
    job._queue[_CEILING] = _NONE


def seed(job: Job[Map], vertex: int, label: int) -> None:
    """Start from one vertex, with an empty ring."""
    s = job._state
    batch = job._queue
    s[_HEAD] = s[_WAITING] = s[_DROPPED] = batch[_PLACE] = 0
    batch[_TAIL] = batch[_ARCS] = vertex
    batch[_BASE] = label
    batch[_ARCS + 1] = s[_SHIFT]
    relax(s, job._marks, batch, _ARCS + 2)


@micropython.viper
def relax(s: ptr32, m: ptr8, b: ptr32, end: int) -> int:
    """Steps 2.1 to 2.4 for the pairs of a batch. Returns 1 if a label fell through the floor."""
    labels = s[_LABELS]
    width = s[_LABEL_BITS]
    mask = _NONE >> (30 - width)
    size = s[_SIZE]
    step = 1 if size <= 0x100 else 2 if size <= 0x10000 else 3
    base = b[_BASE]
    shift = s[_SHIFT]
    k = _ARCS
    while k < end:
        v = b[k]
        new = b[k + 1]
        k += 2
        at = v * width
        i = labels + (at >> 3)
        at &= 7
        label = (m[i] | m[i + 1] << 8 | m[i + 2] << 16) >> at & mask
        if width > 17:
            label |= ((m[i + 3] | m[i + 4] << 8) & mask >> (24 - at)) << (24 - at)
        if new == _NONE:
            m[v >> 2] |= _BLACK << (v << 1 & 6)
            b[_TAIL] = v
            b[_BASE] = base = label
            continue
        new -= shift
        if new >= label - base:
            if label == mask:
                s[_DROPPED] = 1
            continue
        new += base
        if new > b[_CEILING]:
            continue
        held = 0
        if s[_PARENTS]:
            place = s[_PARENTS] + v * step
            m[place] = b[_TAIL] & 0xFF
            if step > 1:
                m[place + 1] = b[_TAIL] >> 8 & 0xFF
                if step > 2:
                    m[place + 2] = b[_TAIL] >> 16
            if new < s[_FLOOR]:
                s[_SUSPECT] = v
                return 1
        elif new > s[_FAR]:
            held = 1
            if new < s[_LEAST]:
                s[_LEAST] = new
        new ^= label
        m[i] ^= (new & 0xFF) << at & 0xFF
        new >>= 8 - at
        m[i + 1] ^= new & 0xFF
        if width > 9:
            m[i + 2] ^= new >> 8 & 0xFF
            if width > 17:
                m[i + 3] ^= new >> 16 & 0xFF
                m[i + 4] ^= new >> 24
        colour = m[v >> 2] & 3 << (v << 1 & 6)
        if held:
            m[v >> 2] ^= colour ^ _HELD << (v << 1 & 6)
        elif colour:
            m[v >> 2] ^= colour
            place = s[_HEAD] + s[_WAITING]
            s[_WAITING] = s[_WAITING] + 1
            place = s[_RING] + (place if place < size else place - size) * step
            m[place] = v & 0xFF
            if step > 1:
                m[place + 1] = v >> 8 & 0xFF
                if step > 2:
                    m[place + 2] = v >> 16
    return 0


@micropython.viper
def spread(s: ptr32, m: ptr8, b: ptr32, job: object, budget: int) -> int:
    """Scan up to `budget` grey vertices. Returns how many, or -1 as `relax` returns 1."""
    state = job._state
    marks = job._marks
    batch = job._queue
    fan = job._fan
    arc = job._arc
    data = job.graph.data
    shape = job.graph._shape
    size = s[_SIZE]
    step = 1 if size <= 0x100 else 2 if size <= 0x10000 else 3
    mask = 0xFFFFFF >> (24 - 8 * step)
    most = (_NONE >> 1) // b[_SCALE]  # a longer arc is too long for any label
    scans = 0
    while s[_WAITING] and scans < budget:
        count = _ARCS - _VERTICES
        if count > s[_WAITING]:
            count = s[_WAITING]
        if count > budget - scans:
            count = budget - scans
        scans += count
        s[_WAITING] = s[_WAITING] - count
        head = s[_HEAD]
        b[_NEXT] = k = _VERTICES
        b[_COUNT] = count = k + count
        while k < count:
            i = s[_RING] + head * step
            b[k] = (m[i] | m[i + 1] << 8 | m[i + 2] << 16) & mask
            k += 1
            head += 1
            if head == size:
                head = 0
        s[_HEAD] = head
        while b[_NEXT] < count:
            end = int(fan(batch, data, shape, arc))
            k = _ARCS + 1 if b[_SCALE] > 1 else end
            while k < end:
                if b[k] <= most:
                    b[k] = b[k] * b[_SCALE] or 1
                elif b[k] != _NONE:
                    b[k] = _NONE >> 1
                k += 2
            if int(relax(state, marks, batch, end)):
                return -1
    return scans
