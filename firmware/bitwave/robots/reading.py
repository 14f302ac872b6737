"""A route as cells, or in the caller's array, from a flood's `follow` kernel."""

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import object


@micropython.native
def as_cells(path: Iterator[int], width: int) -> Iterator[tuple[int, int]]:
    for vertex in path:
        yield vertex % width, vertex // width


@micropython.viper
def write(follow: object, parts: object, step: int, buffer: object, count: int, most: int) -> int:
    """Follow from `step`, as `follow` would return it, and write the vertices from `count` on.

    Returns where they end, though that may be beyond the buffer; at most, just past `most`.
    """
    size = int(len(buffer))
    while step >= 0 and count <= most:
        if count < size:
            buffer[count] = step >> 4
        count += 1
        step = int(follow(parts, step >> 4, step & 7, 1))
    return count
