"""The maps of the self-test, on the package `b`. Each function stands for its body."""

# ruff: noqa: F841

TYPE_CHECKING = False
if TYPE_CHECKING:
    import bitwave as b


def grid() -> None:
    m = b.Grid(3, 2)
    m.block(1, 0)


def maze() -> None:
    m = b.Maze(3, 2)
    m.set_wall(0, 0, 1)
    m.set_wall(1, 0, 1)


def graph() -> None:
    m = b.Graph(6, [(0, 3), (3, 4), (4, 5), (5, 2)])
