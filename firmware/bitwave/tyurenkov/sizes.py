"""The paper's V, as the engines lay it out."""

from ..core.checks import bit_length

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Algorithm, Cells, Map


def places(graph: Cells, row: Algorithm) -> int:
    """A front is about as long as the map's outline, and thicker when steps differ in length."""
    if row.front_kind != "list":
        return 0
    if not graph._cells:
        return graph.vertices
    return min(graph.vertices, (graph.width + graph.height) * (4 if graph._longest == 1 else 12))


def label_bits(graph: Map, row: Algorithm, bound: int) -> int:
    """The width of one label, where every cost is less than `bound`."""
    if row.label_kind == "modular":
        return bit_length(2 * graph._longest + 1)
    if row.label_kind == "relative":
        return bit_length(graph._longest + 2 * (row.front_kind == "field"))
    if row.edge_bits:
        return bit_length(bound + (row.front_kind == "field"))
    return bit_length(bound * (graph._zeros + 1))


def marks_bytes(graph: Map, row: Algorithm, front: int, bound: int) -> int:
    """Labels, φ, list and edge marks together."""
    width = label_bits(graph, row, bound)
    if row.front_kind == "list":
        bits = 2 * graph.vertices + front * (bit_length(graph.vertices - 1) + width)
    else:
        bits = graph.vertices * (width + (row.front_kind == "phi"))
    if row.edge_bits:
        bits += graph._edges * row.edge_bits
    return (bits + 7) >> 3


def queue_words(front: int) -> int:
    return 0
