"""This build's own code on the board. Each function stands for its body: see `body_of`."""

# ruff: noqa: F841  (a local here is a global there)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from bitwave.planner import Planner


def loading() -> None:
    def _load(a: str) -> object:
        return globals().get(a) or __import__(a)


def loader(version: str, count: int) -> None:
    """Each piece of the code follows a comment with its length. Level 3 drops line numbers."""
    import gc

    import micropython

    __version__ = version
    micropython.opt_level(3)
    with open("bitwave_code.py") as b:
        for c in range(count):  # noqa: B007
            gc.collect()
            exec(b.read(int(b.read(6)[1:5])))
    del b, c
    micropython.opt_level(0)
    gc.collect()


def report(value: int, END: int) -> None:
    r = [END, value].pop


def search(p: Planner, step: Callable[..., None], PHASE: int, BEGUN: int, END: int) -> None:
    def r() -> int:
        if p._state[PHASE] < BEGUN:
            return END
        step(p, 16)
        return -1


def route(
    p: Planner, trace: Callable[..., int], PHASE: int, FOUND: int, SERIAL: int, END: int
) -> None:
    i = [p._state[SERIAL], 0, 0, 0, 0]  # a cursor

    def r() -> int:
        a = trace(p, i, 0) if p._state[PHASE] == FOUND else -1
        return END if a < 0 else a
