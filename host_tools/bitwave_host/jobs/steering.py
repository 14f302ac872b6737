"""Routes with few turns, routes that get as near as possible, and moves, from a board."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..device.board import Board
from ..errors import Disagreement, InputError, NoRoom
from ..maps import GridMap, Lattice, Map
from ..reference.headings import HEADINGS, corners_along, moves_along
from ..reference.steering import check_nearest, check_turns
from .planning import Route, fetch_path

_FINEST = 1000  # a turn's cost is a whole number of this many parts of a step's
_DEAREST = 0xFFFFFF


@dataclass(frozen=True)
class Steering:
    """The options of `solve` that are about cells and headings."""

    nearest: bool = False
    fewest_turns: bool = False
    turn_cost: Fraction | None = None
    heading: str | None = None
    moves: bool = False

    def __post_init__(self) -> None:
        if self.heading not in (None, *HEADINGS):
            raise InputError(f"heading must be one of {', '.join(HEADINGS)}, not {self.heading!r}")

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
        if self != Steering() and isinstance(map_, GridMap) and (map_.layout or map_.wrap):
            raise InputError(
                "turns, moves and --nearest are not for hexagons, nor a map that wraps"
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
    length: int | None = None  # the route's cost without its turns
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
    route = Route(cost, fetch_path(board), total)
    return Answer(route, kind, working_bytes, turns=turns)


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


def read_out(board: Board, map_: Lattice, answer: Answer, facing: int | None) -> None:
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
