"""bitwave connect"""

from pathlib import Path

import click

from ..device.targets import Target
from ..errors import NO_ROUTE, InputError
from ..jobs.analyses.remote import on_target
from ..jobs.analyses.trees import Net, find_net, tree_search
from ..jobs.query import Ends, afloat, open_problem, resolve_start
from ..maps import Lattice, Map, Problem
from ..output import counted, notice, number, plain, print_json
from ..pictures import plot
from ..pictures.terminal import show
from ..readers import Reading
from . import _options as options
from ._plot import plot_option

_LONG_JOB = 10**9  # sums of formula (3); about ten seconds on the unix port


def _terminals(problem: Problem, typed: tuple[str, ...]) -> list[int]:
    """Those typed, else the file's, else the start and goals that are marked on a grid or maze."""
    lattice = isinstance(problem.map, Lattice)
    terminals = [problem.map.parse(text, "the terminal") for text in typed] or problem.terminals
    if not terminals and lattice and problem.start is not None and problem.goals:
        terminals = [resolve_start(problem, Ends()), *problem.goals]
    if not terminals:
        point = "X,Y" if lattice else "VERTEX"
        raise InputError(f"the file marks no terminals: give --terminal {point} for each")
    map_ = problem.map = afloat(problem.map, terminals[0])
    for terminal in terminals:
        if not map_.free(terminal):
            raise InputError(f"the terminal {map_.label(terminal)} is {map_.obstacle(terminal)}")
    return list(dict.fromkeys(terminals))


def _draw(map_: Map, terminals: list[int], net: Net) -> None:
    if isinstance(map_, Lattice):
        wires = {vertex: "*" for edge in net.edges for vertex in edge}
        show(map_, {**wires, **dict.fromkeys(terminals, "T")})
    else:
        for u, v in net.edges:
            print(plain(f"{map_.label(u)} - {map_.label(v)}"))


@click.command("connect")
@options.file_argument
@click.option(
    "--terminal", "typed", metavar="POINT", multiple=True, help="Repeat for each [the file's]."
)
@options.reading_options
@options.target_options
@plot_option
@options.json_option
def command(
    file: Path,
    typed: tuple[str, ...],
    reading: Reading,
    target: Target,
    picture: Path | None,
    as_json: bool,
) -> int:
    """Find the shortest tree through a group of terminals."""
    problem = open_problem(file, reading)
    terminals = _terminals(problem, typed)
    map_ = problem.map
    with on_target(target, tree_search(map_, len(terminals))) as remote:
        if (sums := 3 ** (len(terminals) - 1) * map_.vertices // 2) > _LONG_JOB:
            notice(f"{len(terminals)} terminals take about {sums:,} steps, so this will be slow")
        net = find_net(remote, terminals)

    cost = net.in_file_units(map_)
    if as_json:
        found = {
            "cost": cost,
            "edges": [[map_.point(u), map_.point(v)] for u, v in net.edges],
            "terminals": [map_.point(terminal) for terminal in terminals],
        }
        print_json({**found, **remote.effort().json()})
    else:
        _draw(map_, terminals, net)
        edges = counted(len(net.edges), "edge")
        tree = "no tree" if cost is None else f"cost {number(cost)} in {edges}"
        print(f"{tree} through {counted(len(terminals), 'terminal')}\n{remote.effort()}")
    plot(picture, problem, None, terminals, edges=net.edges)
    return NO_ROUTE if cost is None else 0
