"""fifo: labels from the start outward, for any weights, or else a negative cycle.

`prepare`, `begin`, `advance`, `cost_to` and `parent` serve the analyses as well as the Planner.
"""

import micropython
from micropython import const

from ..core.packed import fill, get, put
from ..core.steps import step_cost, too_costly
from ..maps.batches import equip
from .ring import lay_out, seed, spread
from .sizes import label_bits, marks_bytes, vertex_bytes, zero_label

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Job, Map, Plan, object, ptr32

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_EDGE = const(3)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_LABEL_BITS = const(9)
_FOUND = const(1)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_BEGUN = const(5)
_SPREADING = const(6)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)
_BATCH_WORDS = const(124)
_SUSPECT = const(0)
_LABELS = const(10)
_RING = const(11)
_PARENTS = const(12)
_SIZE = const(13)
_HEAD = const(14)
_WAITING = const(15)
_SHIFT = const(16)
_FLOOR = const(17)
_DROPPED = const(18)
_CURSOR = const(19)

# The slots beside the ring's. While it spreads, _CURSOR counts the scans of this lap.
_TEST = const(2)  # what set off the walk along the predecessors
_LAPS = const(20)  # a lap is as many scans as there are vertices
_ZERO = const(21)  # the label that stands for a cost of 0
_BOUND = const(22)
_SUMMED = const(23)  # the vertices whose negative arcs have lowered _FLOOR; once is enough
_FIFO_WORDS = const(24)

# The phases.
_TRACING = const(7)
_CYCLE = const(8)
_LABELLED = const(9)
_REVERSING = const(10)

_BY_SCANS = const(0)  # the paper's first test
_BY_SUM = const(1)  # its second
_EARLY = const(2)  # a look after 4, 8, 16 ... laps, which spares most of the first test's wait


class NegativeCycle(Exception):
    """The start reaches a cycle of negative cost, so some routes have no least cost.

    `cycle` lists its vertices along the arcs, with the first again at the end. `test` says what
    gave it away: "sum" (a label below the sum of all negative weights), "scans" (grey vertices
    after V²/2 scans) or "predecessors" (an earlier look at them).
    """

    cycle: list[int]
    test: str


def measure(graph: Map) -> tuple[int, int, int]:
    """The sizes of the marks, the state and the queue for a search of the whole map."""
    return marks_bytes(graph, None, 0, graph._bound), _FIFO_WORDS, _BATCH_WORDS


def prepare(job: Job[Map], front: int, bound: int) -> None:
    graph = job.graph
    equip(job, _OUT)
    lay_out(job, label_bits(graph, bound), True, 1)
    s = job._state
    s[_ZERO] = s[_FLOOR] = zero_label(graph)
    s[_BOUND] = bound if bound < _NONE - graph._longest else _NONE  # no sum here can pass it
    s[_SUMMED] = 0 if s[_SHIFT] else graph.vertices


def begin(job: Job[Map]) -> None:
    job._state[_CURSOR] = job._state[_LAPS] = 0


def cost_to(job: Job[Map], vertex: int) -> int | None:
    """The cost from the start, or None for an unreached vertex."""
    s = job._state
    label = get(job._marks, 8 * s[_LABELS] + vertex * s[_LABEL_BITS], s[_LABEL_BITS])
    return None if label == _NONE >> (30 - s[_LABEL_BITS]) else label - s[_ZERO]


def entry(job: Job[Map], table: int, index: int) -> int:
    """A vertex from the ring or the predecessors."""
    s = job._state
    size = vertex_bytes(s[_SIZE])
    return get(job._marks, 8 * (s[table] + index * size), 8 * size)


def parent(job: Job[Map], vertex: int) -> int:
    return entry(job, _PARENTS, vertex)


@micropython.viper
def _lower_floor(s: ptr32, b: ptr32, job: object, budget: int) -> object:
    """Take the negative weights of some more vertices off the floor, down to 0."""
    while budget > 0 and s[_SUMMED] < s[_SIZE]:
        b[_NEXT] = count = _VERTICES
        b[_PLACE] = 0
        while count < _ARCS and s[_SUMMED] < s[_SIZE]:
            b[count] = s[_SUMMED]
            s[_SUMMED] = s[_SUMMED] + 1
            count += 1
        b[_COUNT] = count
        budget -= count - _VERTICES
        while b[_NEXT] < count:
            k = int(job._fan(job._queue, job.graph.data, job.graph._shape, job._arc)) - 1
            while k > _ARCS:
                if b[k] < s[_SHIFT]:
                    floor = s[_FLOOR] - s[_SHIFT] + b[k]
                    s[_FLOOR] = floor if floor > 0 else 0
                k -= 2


def _scan(job: Job[Map], budget: int) -> int:
    s = job._state
    size = s[_SIZE]
    scans = spread(s, job._marks, job._queue, job, min(budget, size - s[_CURSOR]))
    if scans < 0:
        s[_TEST] = _BY_SUM
        s[_CURSOR] = 0
        return _TRACING
    if not s[_WAITING]:
        return _LABELLED
    s[_CURSOR] = (s[_CURSOR] + scans) % size
    if s[_CURSOR] or not s[_SHIFT]:
        return _SPREADING
    laps = s[_LAPS] = s[_LAPS] + 1
    # Without a negative cycle there are at most 1 + V(V - 1)/2 scans. The predecessors need not
    # show the cycle by then, but they do by lap V, so from then on every lap ends with a look.
    if laps <= size >> 1 and (laps < 4 or laps & (laps - 1)):
        return _SPREADING
    s[_TEST] = _BY_SCANS if laps > size >> 1 else _EARLY
    s[_SUSPECT] = entry(job, _RING, s[_HEAD])
    return _TRACING


def _trace(job: Job[Map], budget: int) -> int:
    """V steps back from the suspect end on a cycle, unless they meet the start at cost 0."""
    s = job._state
    while budget and s[_CURSOR] < s[_SIZE]:
        if s[_SUSPECT] == s[_START] and s[_TEST] != _BY_SUM and not cost_to(job, s[_START]):
            s[_CURSOR] = 0
            return _SPREADING
        s[_SUSPECT] = parent(job, s[_SUSPECT])
        s[_CURSOR] += 1
        budget -= 1
    return _TRACING if budget == 0 else _CYCLE


def _negative_cycle(job: Job[Map]) -> NegativeCycle:
    error = NegativeCycle("the start reaches a negative cycle")
    cycle = error.cycle = [job._state[_SUSPECT]]
    while len(cycle) < 2 or cycle[-1] != cycle[0]:
        cycle.append(parent(job, cycle[-1]))
    cycle.reverse()
    error.test = ("scans", "sum", "predecessors")[job._state[_TEST]]
    return error


def advance(job: Job[Map], budget: int, whole_map: bool = True) -> bool:
    """Work toward the final labels; True once they stand.

    Raises NegativeCycle, or OverflowError for a label that is needed and too large, on every call.
    """
    s = job._state
    phase = s[_PHASE]
    if phase == _BEGUN:
        _lower_floor(s, job._queue, job, budget)
        s[_CURSOR] = fill(job._marks, s[_CURSOR], budget, len(job._marks), 0xFF)
        if s[_CURSOR] == len(job._marks) and s[_SUMMED] == s[_SIZE]:
            seed(job, s[_START], s[_ZERO])
            s[_CURSOR] = 0
            phase = _SPREADING
    elif phase == _SPREADING:
        phase = _scan(job, budget)
    elif phase == _TRACING:
        phase = _trace(job, budget)
    s[_PHASE] = phase
    if phase == _CYCLE:
        # A label can also fall through a floor that is only the end of the integers.
        start = s[_START]
        rooted = s[_SUSPECT] == start and parent(job, start) == start and not cost_to(job, start)
        raise too_costly(job.graph) if rooted and s[_ZERO] >= _NONE >> 1 else _negative_cycle(job)
    if phase == _LABELLED and s[_DROPPED] and (s[_SHIFT] or whole_map):
        raise too_costly(job.graph)
    return phase >= _LABELLED


def _choose_goal(planner: Plan[Map]) -> int:
    s = planner._state
    best = _NONE
    index = 0
    while planner._goal(index) >= 0:
        cost = cost_to(planner, planner._goal(index))
        if cost is not None and cost < best:
            best = cost
            s[_SUSPECT] = planner._goal(index)
        index += 1
    if best == _NONE and not s[_DROPPED]:
        return _NO_ROUTE
    s[_COST] = min(best, s[_BOUND])
    s[_CURSOR] = 0
    return _REVERSING if best < s[_BOUND] else _CLIPPED


def step(planner: Plan[Map], budget: int) -> None:
    s = planner._state
    if not advance(planner, budget, False):
        return
    if s[_PHASE] == _LABELLED:
        s[_PHASE] = _choose_goal(planner)
    # The ring is empty now, and takes the route from the goal back.
    bits = 8 * vertex_bytes(s[_SIZE])
    while budget and s[_PHASE] == _REVERSING:
        budget -= 1
        if s[_SUSPECT] == s[_START]:
            s[_PHASE] = _FOUND
        else:
            put(planner._marks, 8 * s[_RING] + s[_CURSOR] * bits, bits, s[_SUSPECT])
            s[_SUSPECT] = parent(planner, s[_SUSPECT])
            s[_CURSOR] += 1


def after(planner: Plan[Map], vertex: int, rest: int) -> int:
    s = planner._state
    s[_EDGE] += 1
    if s[_EDGE] > s[_CURSOR]:
        return -1
    ahead = entry(planner, _RING, s[_CURSOR] - s[_EDGE])
    s[_OUT] = (cost_to(planner, ahead) or 0) - (cost_to(planner, vertex) or 0)
    fixed = planner.graph._arcs == "maps.graph"
    return ahead if fixed or step_cost(planner, vertex, ahead) == s[_OUT] else -1
