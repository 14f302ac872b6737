"""A micro:bit's build gives the reference's answers, whatever it has folded away."""

from random import Random

import pytest

from bitwave_host.build.cpython import Firmware, firmware
from bitwave_host.build.flat import BUSY, END, FILL, program
from bitwave_host.build.forms import Form
from bitwave_host.build.selection import Selection
from bitwave_host.jobs.planning import Job, Wish
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_graph, random_grid, random_maze, random_query
from bitwave_host.reference.routes import check_route
from support import FAMILY
from support.searches import hidden_negatives


def output_of(steps, data):
    names = {"__builtins__": Firmware().builtins}
    for step in steps:
        if step == FILL:
            names["d"][0][:] = data
        else:
            exec(step.source, names)
            if step.defines_r:
                yield from (value for value in iter(names["r"], END) if value != BUSY)


@pytest.mark.parametrize("algorithm", [*FAMILY, "guided", "frontier", "fifo"])
def test_a_program_for_one_search(algorithm):
    random = Random(algorithm)
    maps = [random_grid(random, 20), random_maze(random, 12)]
    if algorithm not in ("a2", "frontier"):
        maps.append(random_grid(random, 8, 3, diagonal=True))
    if algorithm not in ("a2", "frontier", "guided"):
        maps.append(random_graph(random, 15, 9))
    if algorithm == "fifo":
        maps.append(hidden_negatives(random, 8, 30, 9))
    for map_ in maps:
        job = Job(map_, Wish(algorithm))
        job.twin.data[:] = job.packed.data
        start, goals = random_query(random, map_)
        planner = firmware().package.Planner(job.twin, algorithm)
        steps = program(planner, job.modules(algorithm), start, goals)
        *_, phase, cost = (output := list(output_of(steps, job.packed.data)))[:6]
        check_route(map_, start, goals, cost if phase == 1 else None, output[6:])


@pytest.mark.parametrize("algorithm", [*FAMILY, "guided", "frontier", "fifo"])
@pytest.mark.parametrize("extras", [(), ("terrain",)])
def test_an_installation(algorithm, extras):
    files = Selection(("Grid", "Maze", "Planner", *extras), algorithm).files(Form("flat"))
    names = {"__builtins__": Firmware().builtins}
    exec(files["bitwave_code.py"], names)
    random = Random(algorithm)
    max_cost = 5 if extras and algorithm not in ("a2", "frontier", "guided") else 1
    for map_ in (random_grid(random, 14, max_cost), random_maze(random, 10)):
        packed = pack(map_)
        twin = eval(packed.constructor, names)
        twin.data[:] = packed.data
        planner = names["Planner"](twin)
        for _ in range(4):
            start, goals = random_query(random, map_)
            cost = planner.search(start, goals[0] if len(goals) == 1 else goals)
            check_route(map_, start, goals, cost, list(planner.path()))
    with pytest.raises(ValueError, match="not in this build"):
        names["Planner"](twin, ram=4096)
