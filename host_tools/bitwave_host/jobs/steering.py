"""Routes with few turns, routes that get as near as possible, and moves, from a board."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..device.board import Board
from ..device.targets import Target, connect
from ..errors import Disagreement, InputError, NoRoom
from ..maps import GridMap, Lattice, Map
from ..reference.headings import HEADINGS, corners_along, moves_along
from ..reference.steering import check_nearest, check_turns
from .planning import Job, RemotePlanner, Route, Wish
from .solving import checked_route

_FINEST = 1000  # a turn's cost is a whole number of this many parts of a step's
_DEAREST = 0xFFFFFF
_MOST_BYTES = 18  # that a cell takes: four labels of 30 bits, and the map


@dataclass(frozen=True)
class Steering:
    """The options of `solve` that are about cells and headings."""

    nearest: bool = False
    fewest_turns: bool = False
    turn_cost: Fraction | None = None
    heading: str | None = None
    moves: bool = False

    @property
    def counts_turns(self) -> bool:
        return self.fewest_turns or self.turn_cost is not None or self.heading is not None

    @property
    def searches(self) -> bool:
        """Whether the search is one of these, and not the planner's."""
        return self.nearest or self.counts_turns

    @property
    def facing(self) -> int | None:
        return None if self.heading is None else HEADINGS.index(self.heading)

    def check(self, map_: Map) -> None:
        """Refuse what this map cannot be asked."""
        if self != Steering() and not isinstance(map_, Lattice):
            raise InputError(
                f"turns, moves and --nearest need a grid or maze, and this is a {map_.describe()}"
            )
        if self.fewest_turns and self.turn_cost:
            raise InputError("--fewest-turns keeps the route shortest, --turn-cost not: give one")
        if (self.facing or 0) > 3 and not (isinstance(map_, GridMap) and map_.diagonal):
            raise InputError(f"--heading {self.heading} needs a grid with --diagonal")
        self.prices(map_)

    def prices(self, map_: Map) -> tuple[int, int]:
        """The turn cost and the step cost, as the device's integers."""
        price = Fraction(self.turn_cost or 0)
        if isinstance(map_, GridMap):
            unit = map_.scale * (map_.ratio[0] if map_.diagonal else 1)
            price *= unit / Fraction(str(map_.in_file_units(unit)))  # a map may be in metres
        if price.denominator > _FINEST or price.numerator > _DEAREST:
            raise InputError("--turn-cost is too large, or has too many decimals, for a board")
        return price.numerator, price.denominator


@dataclass
class Answer:
    route: Route
    algorithm: str
    working_bytes: int | None
    map_bytes: int = 0
    turns: int | None = None
    reached: bool | None = None
    moves: list[int | str] | None = None
    corners: list[int] | None = None


def _search(
    board: Board, maker: str, start: int, goals: Sequence[int], facing: int | None
) -> Answer:
    """Make `p` on the map `m`, and search in slices."""
    kind = maker.partition("(")[0]
    board.run("p=i=0")
    board.provide(maker)
    free = board.free()
    try:
        working_bytes = board.make("p", maker)
    except NoRoom:
        raise NoRoom(f"not enough memory: {kind} needs more than the {free:,} bytes free") from None
    board.put_list("g", goals)
    board.run(f"p.begin({start},g,{facing})")
    total = board.finish()
    cost, turns = board.eval("p.cost,p.turns")
    route = Route(cost, list(board.stream("p.path()", 60)), total)
    return Answer(route, kind, working_bytes, turns=turns)


def get_near(board: Board, map_: Lattice, start: int, goals: Sequence[int]) -> Answer:
    """The checked route of a Nearest. The map must be on the board as `m`."""
    answer = _search(board, "Nearest(m)", start, goals, None)
    answer.algorithm, answer.turns = "nearest", None
    answer.reached = bool(board.eval("p.reached"))
    check_nearest(map_, start, goals, (answer.route.cost, answer.reached, answer.route.path))
    return answer


def mind_turns(
    board: Board, map_: Lattice, start: int, goals: Sequence[int], steering: Steering
) -> Answer:
    """The checked route of a TurnPlanner. The map must be on the board as `m`."""
    prices = steering.prices(map_)
    answer = _search(board, f"TurnPlanner(m,*{prices})", start, goals, steering.facing)
    answer.algorithm = "turn-cost" if prices[0] else "fewest-turns"
    found = answer.route.cost, answer.turns, answer.route.path
    check_turns(map_, start, goals, steering.facing, prices, found)
    return answer


def _steer(
    board: Board, map_: Lattice, start: int, goals: Sequence[int], steering: Steering
) -> Answer:
    """Given both, the turns are counted on the way to where Nearest ends."""
    if not steering.nearest:
        return mind_turns(board, map_, start, goals, steering)
    near = get_near(board, map_, start, goals)
    if not steering.counts_turns:
        return near
    ends = goals if near.reached else near.route.path[-1:]
    answer = mind_turns(board, map_, start, ends, steering)
    answer.reached = near.reached
    answer.route.microseconds += near.route.microseconds
    return answer


def _read_out(board: Board, map_: Lattice, answer: Answer, facing: int | None) -> None:
    """Add the checked moves and corners of the route that the board's `p` holds."""
    answer.moves = moves_along(map_, answer.route.path, facing)
    answer.corners = corners_along(map_, answer.route.path)
    if board.form.kind == "flat":  # a micro:bit keeps no planner after its search
        return
    board.provide("moves,corners")
    moves = list(board.stream(f"moves(m,p.path(),{facing})", 60))
    corners = list(board.stream("corners(m,p.path())", 60))
    if (moves, corners) != (answer.moves, answer.corners):
        raise Disagreement("the device's moves or corners are not those of its route")


def find_route(
    map_: Map, start: int, goals: Sequence[int], wish: Wish, steering: Steering, target: Target
) -> tuple[Board, Answer]:
    """The route that the options ask for, held against the reference, and where it was found."""
    steering.check(map_)
    job = Job(map_, wish)
    if not steering.searches:
        job.check_cost(start, goals)
    elif wish != Wish():
        raise InputError("--algorithm, --ram and --front do not go with turns or --nearest")
    need = _MOST_BYTES * map_.vertices if steering.searches else job.heap_wanted()
    with connect(target, need) as board:
        if steering.searches and isinstance(map_, Lattice):
            board.put_map(job.packed)
            answer = _steer(board, map_, start, goals, steering)
        else:
            planner = RemotePlanner(board, job)
            route = checked_route(planner, start, goals)
            answer = Answer(route, planner.algorithm, planner.working_bytes)
        if steering.moves and isinstance(map_, Lattice):
            _read_out(board, map_, answer, steering.facing)
    answer.map_bytes = len(job.packed.data)
    return board, answer
