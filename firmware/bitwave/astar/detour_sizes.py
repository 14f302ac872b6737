"""The buffers of `detour`, which is the default planner wherever it suits the map."""

from array import array

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan

_ROW_BYTES = const(2)

_DETOUR_SLOTS = const(30)  # the words of state
_LARGEST_BAND = const(2048)  # bytes of the map whose labels are cleared at a time
_OBJECT_BYTES = const(800)  # a default planner apart from its buffers, with 64-bit words
_LEAST_QUEUE = const(48)  # words; a full queue needs some room to recover in


def measure(graph: Cells) -> tuple[int, int, int] | None:
    """The bytes of labels, the words of the ring, and a cap; None if the map needs another engine.

    Each byte of cells has two, and a few more let all bands be of one size. The ring is a power of
    two: about twice the map's outline, but little beside the labels. The cap is 0, or else what
    the manual promises, if that is too little: the rows of a tall and narrow map waste too much.
    """
    if graph._longest != 1 or graph._arcs != "maps.lattice_arcs":
        return None
    size = graph._shape[_ROW_BYTES] * graph.height
    words = 16
    while words < 2 * (graph.width + graph.height) and words * 128 <= graph.vertices + 20480:
        words *= 2
    marks = 2 * (size + (size - 1) // _LARGEST_BAND)
    promised = (graph.vertices >> 4) * 5 + 2048  # 2.5 bits a cell + 2 KB
    return marks, words, promised if marks + 4 * words + _OBJECT_BYTES > promised else 0


def equip_detour(planner: Plan[Cells], marks: int, words: int) -> None:
    words = max(words, _LEAST_QUEUE)
    try:
        labels = array("H", range(marks >> 1))  # they are cleared later
    except OverflowError:  # MicroPython cuts the numbers down, and so needs no second copy
        labels = array("H", bytes(marks))
    planner._make("guided", "astar.detour", labels, words, _DETOUR_SLOTS)
    planner._engine.prepare(planner)
