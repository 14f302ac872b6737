"""Whole labels for every vertex within reach, for the analyses: as `fifo.correcting` gives them."""

from micropython import const

from ..core.checks import bit_length
from ..core.packed import get
from ..core.steps import too_costly
from .setting import begin, cleared, lay_out, parent, seed, spread
from .sizes import places, queue_words, record_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Job, Map

    __all__ = ["advance", "begin", "cost_to", "measure", "parent", "prepare"]

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_BEGUN = const(5)
_SPREADING = const(6)
_SIZE = const(10)
_HUE = const(19)
_LABEL_BYTES = const(20)
_RECORD_BYTES = const(21)
_STATE_WORDS = const(24)
_CLOSED = const(3)


def _label_bytes(graph: Map) -> int:
    return (bit_length(min(graph._bound, _NONE)) + 7) >> 3


def measure(graph: Map) -> tuple[int, int, int]:
    marks = graph.vertices * (1 + record_bytes(graph, _label_bytes(graph)))
    return marks, _STATE_WORDS, queue_words(places(graph, None))


def prepare(job: Job[Map], front: int, bound: int) -> None:
    lay_out(job, 0, places(job.graph, None), min(bound, _NONE - 1), _label_bytes(job.graph))


def advance(job: Job[Map], budget: int) -> bool:
    """Work toward the final labels; True once they stand. Raises OverflowError, on every call."""
    s = job._state
    if s[_PHASE] == _BEGUN:
        if not cleared(job, budget):
            return False
        seed(s, job._queue, job)
        s[_PHASE] = _SPREADING
    phase = spread(s, job._queue, job, budget)
    if phase == _CLIPPED:
        raise too_costly(job.graph)
    return phase == _NO_ROUTE


def cost_to(job: Job[Map], vertex: int) -> int | None:
    s = job._state
    if job._marks[vertex] != s[_HUE] + _CLOSED:
        return None
    at = s[_SIZE] + vertex * s[_RECORD_BYTES]
    return get(job._marks, 8 * at, min(8 * s[_LABEL_BYTES], 30))
