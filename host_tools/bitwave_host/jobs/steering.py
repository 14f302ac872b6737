"""Routes with few turns, routes that get as near as possible, and moves, from a board."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..device.board import Board
from ..errors import Disagreement, InputError, NoRoom
from ..maps import GridMap, Lattice, Map
from ..reference.headings import HEADINGS, corners_along, moves_along
from ..reference.sight import check_waypoints
from ..reference.steering import check_nearest, check_turns
from .planning import Route, fetch_path

_FINEST = 1000  # a turn's cost is a whole number of this many parts of a step's
_COSTLIEST = 0xFFFFFF


def device_units(map_: Map, cost: Fraction) -> Fraction:
    """A cost in the file's units, which may be metres, in the device's."""
    if not isinstance(map_, GridMap):
        return cost
    unit = map_.scale * (map_.ratio[0] if map_.diagonal else 1)
    return cost * unit / Fraction(str(map_.in_file_units(unit)))


@dataclass(frozen=True)
class Steering:
    """The options of `solve` that are about cells and headings."""

    nearest: bool = False
    fewest_turns: bool = False
    turn_cost: Fraction | None = None
    heading: str | None = None
    moves: bool = False
    smooth: bool = False
    within: Fraction | None = None  # the budget of a movement range

    def __post_init__(self) -> None:
        if self.heading not in (None, *HEADINGS):
            raise InputError(f"heading must be one of {', '.join(HEADINGS)}, not {self.heading!r}")

    @property
    def counts_turns(self) -> bool:
        return self.fewest_turns or self.turn_cost is not None or self.heading is not None

    @property
    def searches(self) -> bool:
        """Whether the search is one of these, and not the planner's."""
        return self.nearest or self.counts_turns or self.within is not None

    @property
    def facing(self) -> int | None:
        return None if self.heading is None else HEADINGS.index(self.heading)

    def check(self, map_: Map) -> None:
        """Refuse what this map cannot be asked."""
        given = [
            name for name, value in vars(self).items() if value is not None and value is not False
        ]
        shaped = isinstance(map_, GridMap) and (map_.layout or map_.wrap)
        for name in given:
            option = f"--{name.replace('_', '-')}"
            if not isinstance(map_, Lattice):
                raise InputError(f"{option} needs a grid or maze, and this is a {map_.describe()}")
            if shaped and name not in ("nearest", "within"):
                raise InputError(f"{option} is not for hexagons, nor for a map that wraps")
            if self.within is not None and name not in ("within", "moves", "smooth"):
                raise InputError(f"{option} does not go with --within")
        if self.fewest_turns and self.turn_cost:
            raise InputError("--fewest-turns keeps the route shortest, --turn-cost not: give one")
        if (self.facing or 0) > 3 and not (isinstance(map_, GridMap) and map_.diagonal):
            raise InputError(f"--heading {self.heading} needs a grid with --diagonal")
        self.prices(map_)

    def prices(self, map_: Map) -> tuple[int, int]:
        """The turn cost and the step cost, as the device's integers."""
        price = device_units(map_, Fraction(self.turn_cost or 0))
        if price.denominator > _FINEST or price.numerator > _COSTLIEST:
            raise InputError("--turn-cost is too large, or has too many decimals, for a board")
        return price.numerator, price.denominator


@dataclass
class Answer:
    route: Route
    algorithm: str
    working_bytes: int | None
    length: int | None = None  # the route's cost without its turns
    turns: int | None = None
    reached: bool | None = None
    moves: list[int | str] | None = None
    corners: list[int] | None = None
    waypoints: list[int] | None = None
    area: dict[int, int] | None = None  # the cost of each cell of a movement range


def make_search(board: Board, maker: str) -> int | None:
    """Make `p` on the map `m`. Returns the bytes that it took."""
    board.run("p=i=0")
    board.provide(maker)
    free = board.free()
    try:
        return board.make("p", maker)
    except NoRoom:
        kind = maker.partition("(")[0]
        raise NoRoom(f"not enough memory: {kind} needs more than the {free:,} bytes free") from None


def _search(
    board: Board, maker: str, start: int, goals: Sequence[int], facing: int | None
) -> Answer:
    """Make `p`, and search in slices."""
    working_bytes = make_search(board, maker)
    board.put_list("g", goals)
    board.run(f"p.begin({start},g,{facing})")
    total = board.finish()
    cost, turns = board.eval("p.cost,p.turns")
    route = Route(cost, fetch_path(board), total)
    return Answer(route, maker, working_bytes, turns=turns)


def get_near(
    board: Board, map_: Lattice, start: int, goals: Sequence[int], verify: bool = True
) -> Answer:
    """The checked route of a Nearest. The map must be on the board as `m`."""
    answer = _search(board, "Nearest(m)", start, goals, None)
    answer.algorithm, answer.turns = "nearest", None
    answer.reached = bool(board.eval("p.reached"))
    answer.length = answer.route.cost
    if verify:
        check_nearest(map_, start, goals, (answer.route.cost, answer.reached, answer.route.path))
    return answer


def mind_turns(
    board: Board,
    map_: Lattice,
    start: int,
    goals: Sequence[int],
    steering: Steering,
    verify: bool = True,
) -> Answer:
    """The checked route of a TurnPlanner. The map must be on the board as `m`."""
    prices = steering.prices(map_)
    answer = _search(board, f"TurnPlanner(m,*{prices})", start, goals, steering.facing)
    answer.algorithm = "turn-cost" if prices[0] else "fewest-turns"
    found = answer.route.cost, answer.turns, answer.route.path
    if verify:
        check_turns(map_, start, goals, steering.facing, prices, found)
    if answer.route.cost is not None:
        answer.length = (answer.route.cost - (answer.turns or 0) * prices[0]) // prices[1]
    return answer


def steer(
    board: Board, map_: Lattice, start: int, goals: Sequence[int], steering: Steering, verify: bool
) -> Answer:
    """Given both, the turns are counted on the way to where Nearest ends."""
    if not steering.nearest:
        return mind_turns(board, map_, start, goals, steering, verify)
    near = get_near(board, map_, start, goals, verify)
    if not steering.counts_turns:
        return near
    ends = goals if near.reached else near.route.path[-1:]
    answer = mind_turns(board, map_, start, ends, steering, verify)
    answer.reached = near.reached
    answer.route.microseconds += near.route.microseconds
    return answer


def read_out(board: Board, map_: Lattice, answer: Answer, facing: int | None, path: str) -> None:
    """Add the checked moves and corners of the route, which on the board is `path`."""
    answer.moves = moves_along(map_, answer.route.path, facing)
    answer.corners = corners_along(map_, answer.route.path)
    if board.form.kind == "flat":  # a micro:bit keeps no planner after its search
        return
    board.provide("moves,corners")
    moves = list(board.stream(f"moves(m,{path},{facing})", 60))
    corners = list(board.stream(f"corners(m,{path})", 60))
    if (moves, corners) != (answer.moves, answer.corners):
        raise Disagreement("the device's moves or corners are not those of its route")


def straighten(board: Board, map_: Lattice, answer: Answer, path: str) -> None:
    """Add the checked waypoints of the route, which on the board is `path`."""
    board.provide("smooth")
    answer.waypoints = fetch_path(board, f"smooth(m,{path})")
    check_waypoints(map_, answer.route.path, answer.waypoints)
