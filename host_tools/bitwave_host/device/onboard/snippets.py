"""Requests that are more than a call. Each function stands for its body: see `body_of`."""

# ruff: noqa: F841  (a local here is a global there)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from agent_names import gc


def install(_bw: Any, weighted: int) -> None:
    """Replace the agent's source with the agent, but only if it arrived intact."""
    _d: Any = {}
    _bw = sum(a * b + b for a, b in enumerate(_bw)) == weighted and (exec(_bw, _d) or _d["serve"])  # type: ignore[func-returns-value]
    del _d


def request(_bw: Any, number: int, check: int, code: bytes) -> None:
    try:
        _bw(_bw(number, check, code)())
    except Exception as _e:
        _bw(_e, 1)


def forget() -> None:
    import sys

    for k in list(getattr(sys, "modules", ())):
        if k.split(".")[0] == "bitwave":
            del sys.modules[k]


def sparing(statements: object, spare: int) -> None:
    """Keep some heap free in one piece, or the board could not compile another request."""
    _s: object = bytearray(spare)
    try:
        statements  # noqa: B018
    finally:
        _s = 0


def weigh(name: object, value: object) -> None:
    """Leave in `n` the bytes that working out the value allocates."""
    name = n = _r = 0
    gc.collect()
    n = gc.mem_alloc()
    name = value
    n = gc.mem_alloc() - n


def catch_cycle(p: Any) -> None:
    c = None
    try:
        p.step()
    except Exception as e:
        c, t = e.cycle, e.test  # type: ignore[attr-defined]


def run_file(file: str, count: int, END: int) -> None:
    """Run a flat program with the agent gone, for its heap, so nothing checks this on its way.

    It only reads a file that was checked, and whatever goes wrong with it shows in the output: each
    number comes with the sum of it and the one before, so even a whole line cannot go missing.
    """
    f = open(file, "rb")  # noqa: SIM115
    b = 0
    for c in range(count):
        r: Any = 0
        exec(f.read(int(f.read(4))))
        gc.collect()
        while r:
            c, b = b, r()
            print(b, b + c)
            if b == END:
                r = 0
