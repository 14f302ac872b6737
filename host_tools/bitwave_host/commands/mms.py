"""bitwave mms"""

import sys

import click

from ..device.targets import Target, connect
from ..errors import NO_ROUTE
from ..jobs.exploration import Pose, RemoteMouse
from ..jobs.simulator import Simulator, play
from ..maps import MazeMap
from ..output import notice
from . import _options as options


@click.command("mms")
@click.option("--to", "goals", metavar="X,Y", multiple=True, help="A goal cell [the centre].")
@options.target_options
def command(goals: tuple[str, ...], target: Target) -> int:
    """Play the mouse in the mms simulator, as its run command.

    The mouse explores until it is certain of the best route, goes home, and races to the goal.
    Standard input and output belong to the simulator.
    """
    if sys.stdin.isatty():
        notice("this talks to the mms simulator: make `bitwave mms` the run command there")
    simulator = Simulator(sys.stdin, sys.stdout)
    width, height = simulator.size()
    outline = MazeMap(width, height, (), ())
    cells = [outline.parse(text, "the goal") for text in goals] or outline.centre()
    with connect(target, outline.vertices) as board:
        cost = play(simulator, RemoteMouse(board, width, height, cells, Pose()), width)
    notice("the goal cannot be reached" if cost is None else f"the best route costs {cost:,}")
    return NO_ROUTE if cost is None else 0
