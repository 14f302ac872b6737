"""What the rooms know of each other. Only the type checker reads this."""

from array import array
from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeAlias, TypeVar

# Names that viper's compiler provides. A pointer is a type and a cast; `object` is any value.
object: Any
ptr: Any
ptr8: Any
ptr16: Any
ptr32: Any

Words: TypeAlias = array[int]
Kernel: TypeAlias = Callable[..., int]
Ends: TypeAlias = int | Sequence[int]  # a vertex, or several
End: TypeAlias = int | Sequence[int]  # a vertex, or on cells (x, y)
Route: TypeAlias = tuple[int, list[int]]  # a cost and the vertices

class Buffer(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, at: Any, /) -> Any: ...
    def __setitem__(self, at: int, value: int, /) -> None: ...

class Map(Protocol):
    vertices: int
    data: Buffer
    _shape: Words
    _cells: bool  # whether it is a `Cells`
    _arcs: str  # the module whose `arc` kernel lists a vertex's neighbours
    _edges: int
    _one_way: int  # so many of the edges are arcs
    _zeros: int  # and so many have length 0
    _shortest: int  # no edge is shorter
    _longest: int
    _bound: int  # every shortest route costs less

    def _vertex(self, end: End) -> int:
        """A checked vertex."""

    def _free(self, vertex: int) -> int:
        """The cost of entering a vertex; 0 for a wall."""

class Cells(Map, Protocol):
    width: int
    height: int

    def vertex(self, x: int, y: int) -> int: ...
    def xy(self, vertex: int) -> tuple[int, int]: ...
    def mark_changed(self) -> None: ...

class Algorithm(Protocol):
    """A row of the table in `algorithms`, which explains the columns."""

    name: str
    engine: str
    sizes: str
    needs: int
    label_kind: str
    front_kind: str
    edge_bits: int

_Map = TypeVar("_Map", bound=Map)

class Job(Protocol[_Map]):
    """A search, as its engine sees it: the map, the buffers, and the map's kernels."""

    graph: _Map
    _state: Words
    _marks: Buffer
    _queue: Words
    _arc: Kernel
    _fan: Kernel

class Plan(Job[_Map], Protocol[_Map]):
    """A Planner, likewise."""

    _row: Algorithm
    _jump: Kernel
    _blank: str  # the `struct` format that clears a band of labels
    _goals: Any  # a vertex, or the caller's own list of vertices or of cells: read it by `_goal`
    _engine: Any  # an Engine, with whatever more its own room asks of it

    def _goal(self, index: int) -> int: ...
    def _is_goal(self, vertex: int) -> bool: ...
    def _make(self, name: str, engine: str, marks: Buffer, words: int, slots: int) -> None: ...

class Engine(Protocol[_Map]):
    """A module that runs a Planner's searches. In place of `after` it may have its own `trace`."""

    def prepare(self, planner: Plan[_Map], front: int, bound: int, /) -> None:
        """Set up the buffers, which are allocated already."""

    def begin(self, planner: Plan[_Map], /) -> None:
        """Start a search. The start and the goals have been checked."""

    def step(self, planner: Plan[_Map], budget: int, /) -> None:
        """Do some of it, and leave the phase in the state."""

    def after(self, planner: Plan[_Map], vertex: int, rest: int, /) -> int:
        """The next vertex of the route, or -1. Leaves the step's cost in slot `_OUT`.

        The step must be legal on the map as it is now, which may have changed since the search,
        with or without a new edit count. `vertex` itself may have become a wall, and that is fine.
        It may keep its place in slot `_EDGE`, which is 0 at first and then as it left it.
        """

class Steering(Protocol):
    """What runs the searches of a TurnPlanner or Nearest."""

    goals: Any  # a `Goals`, which the search aims
    flood: Any  # in the end it has the cost, and `follow` leaves each step's cost in its state
    follow: Kernel  # as a flood's, for one step of the route
    parts: Sequence[Any]

    def begin(self, start: int, facing: int) -> None:
        """`facing` is a direction, or -1 for any."""

    def step(self, budget: int) -> bool:
        """True once the route can be followed, or there is none."""

    def ends_at(self, vertex: int) -> bool:
        """Whether the route may end there."""
