"""A mouse on a board, in a maze of which the host tells it only what its sensors would."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..device.board import Board
from ..errors import Disagreement, NoRoom
from ..maps import MazeMap
from ..output import progress
from ..reference.headings import RIGHT_AND_UP
from ..reference.routes import check_route

QUARTERS = {"left": -1, "right": 1, "back": 2}  # clockwise


@dataclass
class Pose:
    """Where the host has seen the mouse go."""

    x: int = 0
    y: int = 0
    heading: int = 0

    def side(self, quarters: int) -> int:
        return (self.heading + quarters) % 4

    def beside(self, quarters: int) -> tuple[int, int]:
        dx, dy = RIGHT_AND_UP[self.side(quarters)]
        return self.x + dx, self.y + dy

    def follow(self, action: str) -> None:
        if action == "forward":
            self.x, self.y = self.beside(0)
        else:
            self.heading = self.side(QUARTERS[action])


class RemoteMouse:
    """A Mouse as `u` on the board. It is told the maze's size and goals, and none of its walls."""

    def __init__(
        self, board: Board, width: int, height: int, goals: Sequence[int], pose: Pose
    ) -> None:
        self.board = board
        self._seconds = 10 + width * height / 100  # three floods in bytecode on a slow board
        board.run("u=p=i=0")
        board.provide("Mouse")
        board.put_list("g", goals)
        start = pose.y * width + pose.x
        try:
            arguments = f"{width},{height},g,{start},{pose.heading}"
            self.working_bytes = board.make("u", f"Mouse({arguments})", self._seconds)
        except NoRoom:
            raise NoRoom(
                f"not enough memory: a mouse for {width}x{height} cells needs more than "
                f"the {board.free():,} bytes free"
            ) from None

    def act(self, left: bool, front: bool, right: bool) -> str | None:
        """Give it its sensors' readings, and hear what it does."""
        request = f"u.sense({left:d},{front:d},{right:d})or u.act()"
        action: str | None = self.board.eval(request, self._seconds)
        return action

    def result(self) -> tuple[bool, int | None, list[int]]:
        """Whether it is certain, and the cost and the cells of its route."""
        certain, cost = self.board.eval("u.certain(),u.cost()", self._seconds)
        return certain, cost, list(self.board.stream("u.path()", self._seconds))


@dataclass
class Run:
    trail: list[int]  # every cell that the mouse stood on, in order
    turns: int
    cost: int | None
    path: list[int]
    working_bytes: int | None
    poses: list[tuple[int, int]]  # each cell and heading in which it read its sensors


@progress("exploring")
def explore(board: Board, maze: MazeMap, start: int, goals: Sequence[int], heading: int) -> Run:
    """Let a mouse finish. Raises Disagreement unless it ends unhurt, and certain of the truth."""
    pose = Pose(*maze.xy(start), heading)
    mouse = RemoteMouse(board, maze.width, maze.height, goals, pose)
    trail, turns, poses = [start], 0, []
    # It learns of a wall at least once in three crossings of the maze, or it is going in circles.
    seen, patience = set(), 0
    while True:
        poses.append((trail[-1], pose.heading))
        exits = [maze.xy(cell) for cell, _ in maze.arcs(trail[-1])]
        left, front, right = (pose.beside(quarters) not in exits for quarters in (-1, 0, 1))
        patience = patience - 1 if (trail[-1], pose.heading) in seen else 6 * maze.vertices
        seen.add((trail[-1], pose.heading))
        action = mouse.act(left, front, right)
        if action is None:
            break
        if patience < 0 or (action == "forward" and front):
            fault = "goes in circles" if patience < 0 else "drove into a wall"
            raise Disagreement(f"the mouse {fault} at {maze.label(trail[-1])}")
        pose.follow(action)
        if action == "forward":
            trail.append(maze.vertex(pose.x, pose.y))
        else:
            turns += abs(QUARTERS[action])
    certain, cost, path = mouse.result()
    if not certain:
        raise Disagreement("the mouse stopped before it was certain of the best route")
    check_route(maze, start, goals, cost, path)
    return Run(trail, turns, cost, path, mouse.working_bytes, poses)
