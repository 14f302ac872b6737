"""A quick proof that a freshly flashed package runs."""

from collections.abc import Collection

from ..build.shrinking import body_of
from ..errors import DeviceError
from ..output import progress
from ..resources import ONBOARD, version
from .board import Board
from .link import ATTEMPTS, BoardException

_ROUTE = [0, 3, 4, 5, 2]  # the only shortest one from 0 to 2, on each of these maps


def _maps(names: Collection[str]) -> dict[str, str]:
    """For each kind of map that can be searched with these names, code that makes one as `m`."""
    kinds = [kind for kind in ("Grid", "Maze", "Graph") if kind in names and "Planner" in names]
    return {kind: body_of(ONBOARD / "selftest.py", kind.lower()) for kind in kinds}


def import_package(board: Board) -> None:
    """Import the package, and make sure that it is the one that was flashed."""
    board.run("import bitwave", 60)
    if board.eval("getattr(bitwave,'__version__',None)") != version():
        raise DeviceError("another module named bitwave is first on the board's path; rename it")


def _check_package(board: Board, names: Collection[str]) -> None:
    board.restart()
    import_package(board)
    board.run("b=bitwave")
    for kind, making in _maps(names).items():
        board.run(f"p=0\n{making}p=b.Planner(m)")
        if board.eval("p.search(0,2),list(p.path())") != (len(_ROUTE) - 1, _ROUTE):
            raise DeviceError(f"the self-test found a wrong route on a {kind}")


def _check_flat(board: Board, names: Collection[str]) -> None:
    """The link does not fit in the heap beside the package, so this runs as a user's program."""
    code, wanted = "import bitwave as b\nprint(b.__version__)", [version()]
    if making := next(iter(_maps(names).values()), None):
        code += f"\n{making}p=b.Planner(m)\nprint(p.search(0,2),list(p.path()))"
        wanted.append(f"{len(_ROUTE) - 1} {_ROUTE}")
    for _ in range(ATTEMPTS):
        output, trace = board.run_bare(code, 60)
        if output.splitlines() == wanted:
            return
        if "MemoryError" in trace:
            raise DeviceError(
                "the package is too large for this board: a micro:bit v1 takes Planner with one "
                "of Grid and Maze, and an --algorithm from a1 to a5"
            )
    raise DeviceError(f"the self-test failed: {' '.join((trace or output).split())}")


@progress("testing")
def self_test(board: Board, names: Collection[str]) -> None:
    """Raise DeviceError unless the board imports this version and finds known routes."""
    try:
        if board.form.kind == "flat":
            _check_flat(board, names)
        else:
            _check_package(board, names)
    except BoardException as error:
        raise DeviceError(f"the self-test failed: {error}") from None
