"""Which engine runs each algorithm, and the buffers that it takes, known without loading it."""

from micropython import const

from . import _load
from .checks import bit_length
from .guided import equip, label_words, queue_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LEAST_QUEUE = const(48)
_WAYPOINTS = const(54)  # words for the halves of a route that `frontier` has yet to do

_ENGINES = {
    "guided": "detour",
    "frontier": "frontier",
    "a1": "ford",
    "a2": "front_scan",
    "a3": "front_bits",
    "a4": "front_bits",
    "a5": "front_scan",
    "a6": "front_list",
    "a7": "front_list",
    "a8": "front_list",
    "a6p": "front_field",
    "a7p": "front_field",
    "a8p": "front_field",
    "fifo": "fifo",
}


def refusal(graph: Any, name: str) -> str | None:
    """Why the algorithm could be wrong on this map, or None if it is sound."""
    if name not in _ENGINES:
        return "is not an algorithm"
    if name in ("guided", "frontier") and not hasattr(graph, "width"):
        return "needs a grid or a maze"
    if graph._shortest < 0 and name != "fifo":
        return "cannot take negative weights"
    if name in ("a2", "frontier") and (graph._longest != 1 or graph._zeros):
        return "needs every step to cost 1"
    if name in ("a4", "a5") and (graph._one_way or graph._zeros):
        return "cannot take " + ("one-way arcs" if graph._one_way else "zero weights")
    return None


def engine_for(graph: Any, name: str) -> str:
    """The module that runs an algorithm. Raises ValueError if it is unsound for the map."""
    reason = refusal(graph, name)
    if reason:
        raise ValueError("%s %s" % (name, reason))
    return "best_first" if name == "guided" and graph._longest > 1 else _ENGINES[name]


def capacity(graph: Any, name: str) -> int:
    """The default number of places in the algorithm's list or queue; 0 if it has none."""
    if name == "guided":
        return queue_size(graph)
    if name == "frontier":
        return min(2 * graph.vertices, 7 * (graph.width + graph.height) // 2)
    if name not in ("a6", "a7", "a8"):
        return 0
    if hasattr(graph, "width"):
        # A front is about as long as the map's outline, and thicker when steps differ in length.
        return min(
            graph.vertices, (graph.width + graph.height) * (4 if graph._longest == 1 else 12)
        )
    return graph.vertices


def label_bits(graph: Any, name: str, bound: int) -> int:
    """The width of one label, where every cost is less than `bound`."""
    longest = graph._longest
    if name in ("a4", "a5"):
        return bit_length(2 * longest + 1)
    if name in ("a7", "a8"):
        return bit_length(longest)
    if name in ("a7p", "a8p"):
        return bit_length(longest + 2)
    if name in ("a6", "a6p"):
        return bit_length(bound + 1 if name == "a6p" else bound)
    return bit_length(bound * (graph._zeros + 1))


def marks_bytes(graph: Any, name: str, front: int, bound: int) -> int:
    """The bytes of labels, φ, list and edge marks together: the paper's V."""
    if name == "fifo":
        return _load("fifo_sizes").marks_bytes(graph, bound)
    if name in ("guided", "frontier"):
        return 2 * label_words(graph) if name == "guided" else 0
    vertices = graph.vertices
    width = label_bits(graph, name, bound)
    if name in ("a6", "a7", "a8"):
        bits = 2 * vertices + front * (bit_length(vertices - 1) + width)
    else:
        bits = vertices * (width + (name in ("a3", "a4")))
    if name >= "a6":
        bits += graph._edges * (1 if name >= "a8" else 2)
    return (bits + 7) >> 3


def queue_words(graph: Any, name: str, front: int) -> int:
    """The 32-bit words of the algorithm's queue."""
    if name == "fifo":
        return _load("fifo_sizes").queue_words(graph)
    if name == "guided":
        return max(front, _LEAST_QUEUE)
    return front + _WAYPOINTS if name == "frontier" else 0


def make(planner: Any, name: str, front: int | None, bound: int) -> int:
    """Give a planner its buffers and its engine. Returns the capacity of its list."""
    graph = planner.graph
    engine = engine_for(graph, name)
    front = front or capacity(graph, name)
    if name == "guided":
        equip(planner, front)
    else:
        marks = bytearray(marks_bytes(graph, name, front, bound))
        planner._make(name, engine, marks, queue_words(graph, name, front))
    return front
