"""A mouse in the mms simulator, which takes a command a line and answers some of them."""

from typing import TextIO

from ..errors import Disagreement, InputError
from ..maps import MAX_VERTICES
from .exploration import QUARTERS, Pose, RemoteMouse

_LONGEST_ANSWER = 80


class _Reset(Exception):
    """The reset button was pressed."""


class Simulator:
    """The line protocol, and where the mouse is. It starts at 0,0 and faces north."""

    def __init__(self, answers: TextIO, commands: TextIO) -> None:
        self._answers = answers
        self._commands = commands
        self._drawn: set[str] = set()
        self.pose = Pose()

    def tell(self, command: str) -> None:
        print(command, file=self._commands, flush=True)

    def ask(self, command: str, *allowed: str) -> str:
        self.tell(command)
        try:
            line = self._answers.readline(_LONGEST_ANSWER)
        except UnicodeError:
            raise InputError(f"the simulator's answer to {command} is not text") from None
        if not line:
            raise InputError(f"no answer to {command}: make `bitwave mms` the run command in mms")
        if allowed and line.strip() not in allowed:
            wanted = " or ".join(allowed)
            raise InputError(
                f"the simulator answered {command} with {line.strip()!r}, not {wanted}"
            )
        return line.strip()

    def size(self) -> tuple[int, int]:
        sides = []
        for command in ("mazeWidth", "mazeHeight"):
            answer = self.ask(command)
            if not (answer.isascii() and answer.isdigit() and int(answer)):
                raise InputError(f"the simulator answered {command} with {answer!r}, not a size")
            sides.append(int(answer))
        if sides[0] * sides[1] > MAX_VERTICES:
            raise InputError(f"a maze of {sides[0]}x{sides[1]} is too large for a board")
        return sides[0], sides[1]

    def wall(self, command: str, quarters: int) -> bool:
        """Read a sensor, and show the wall if there is one."""
        present = self.ask(command, "true", "false") == "true"
        drawing = f"setWall {self.pose.x} {self.pose.y} {'nesw'[self.pose.side(quarters)]}"
        if present and drawing not in self._drawn:
            self._drawn.add(drawing)
            self.tell(drawing)
        return present

    def drive(self, move: int | str) -> None:
        """Go so many cells forward, or turn. Raises _Reset instead if the button was pressed."""
        if self.ask("wasReset", "true", "false") == "true":
            raise _Reset
        if isinstance(move, str):
            for _ in range(abs(QUARTERS[move])):
                self.ask("turnLeft" if move == "left" else "turnRight", "ack")
            self.pose.follow(move)
            return
        if self.ask("moveForward" + f" {move}" * (move > 1), "ack", "crash") == "crash":
            raise Disagreement(
                f"the mouse crashed after {self.pose.x},{self.pose.y}, where it had sensed no wall"
            )
        for _ in range(move):
            self.pose.follow("forward")


def _explore(simulator: Simulator, mouse: RemoteMouse) -> None:
    while True:
        simulator.tell(f"setColor {simulator.pose.x} {simulator.pose.y} B")
        left = simulator.wall("wallLeft", -1)
        front = simulator.wall("wallFront", 0)
        action = mouse.act(left, front, simulator.wall("wallRight", 1))
        if action is None:
            return
        simulator.drive(1 if action == "forward" else action)


def _race(simulator: Simulator, mouse: RemoteMouse, width: int) -> None:
    """Drive the shortest proven route that has the fewest turns, in whole straights."""
    board = mouse.board
    board.provide("TurnPlanner(Maze(1,1)),moves")
    board.run("p=i=0;p=TurnPlanner(u.proven);p.search(u.vertex,u.goals,u.heading)", 60)
    for cell in board.stream("p.path()"):
        simulator.tell(f"setColor {cell % width} {cell // width} g")
    for move in list(board.stream("moves(u.proven,p.path(),u.heading)")):
        simulator.drive(move)


def play(simulator: Simulator, mouse: RemoteMouse, width: int) -> int | None:
    """Explore, then race to the goal. Returns the route's steps, or None if there is no route."""
    while True:
        try:
            _explore(simulator, mouse)
            certain, cost, _ = mouse.result()
            if not certain:
                raise Disagreement("the simulator's walls changed, and shut the mouse in")
            if cost is not None:
                _race(simulator, mouse, width)
            return cost
        except _Reset:
            simulator.ask("ackReset", "ack")
            simulator.pose = Pose()
            mouse.board.run("u.place(0,0)")
