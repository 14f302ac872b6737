"""A route on a Grid or Maze, from any planner, as moves or as corner points."""

from ..core.checks import vertex_of
from ..maps.compass import WORDS, angle, between, direction_of, mirror
from ..maps.kinds import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from ..core.contracts import Cells, End


def _step(graph: Cells, vertex: int, ahead: int) -> int:
    """The direction from one vertex to the next; -1 to the route's first, which follows -1."""
    if vertex < 0:
        return -1
    direction = between(graph.width, vertex, ahead)
    if direction < 0:
        raise ValueError("vertices %d and %d are not neighbours" % (vertex, ahead))
    return direction


def moves(
    graph: Cells, path: Iterable[End] | None, heading: int | None = None
) -> Iterator[int | str]:
    """Yield a number for so many cells forward, and "left", "right" or "back" for a turn.

        list(moves(maze, planner.path(), NORTH))  # [3, "right", 2]

    `heading` is the way faced at the start, by default that of the first step. Diagonals add "half
    left" (45 degrees), "sharp left" (135), and the same to the right. No move allocates. No
    route, which is empty or None, has no moves.

    Raises ValueError for no such heading, or for a step between cells that do not touch.
    """
    plain(graph, "moves")
    facing = -1 if heading is None else direction_of(graph, heading)
    vertex = -1
    run = 0
    for end in () if path is None else path:
        ahead = vertex_of(graph, end)
        direction = _step(graph, vertex, ahead)
        vertex = ahead
        if direction < 0:
            continue
        if facing >= 0 and direction != facing:
            if run:
                yield run
            yield WORDS[angle(mirror(graph, facing), mirror(graph, direction))]
            run = 0
        facing = direction
        run += 1
    if run:
        yield run


def corners(graph: Cells, path: Iterable[End] | None) -> Iterator[int]:
    """Yield the route's first vertex, each at which it turns, and its last.

        [grid.xy(vertex) for vertex in corners(grid, planner.path())]  # [(0, 0), (0, 3), (2, 3)]

    An empty route or None has none. Raises ValueError for a step between cells that do not touch.
    """
    plain(graph, "corners")
    vertex = facing = -1
    for end in () if path is None else path:
        ahead = vertex_of(graph, end)
        direction = _step(graph, vertex, ahead)
        if direction != facing:
            yield vertex
        facing = direction
        vertex = ahead
    if vertex >= 0:
        yield vertex
