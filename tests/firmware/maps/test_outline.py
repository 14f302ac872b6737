"""The walk along the wall, on its own: it must say "no route" only when that is so."""

from array import array
from dataclasses import replace
from random import Random
from types import SimpleNamespace

import pytest

from bitwave_host.build.cpython import Firmware, firmware
from bitwave_host.maps import GridMap
from bitwave_host.maps.seeded import random_grid, random_maze, reshaped
from support.tilings import on_device

_START, _SERIAL = 5, 8


def region(map_, start):
    found = [start]
    for vertex in found:
        found += {near for near, _ in map_.arcs(vertex)}.difference(found)
    return set(found)


def some_map(random):
    if random.random() < 0.2:
        return random_maze(random, 12)
    grid = random_grid(random, 12, random.choice([1, 1, 5, 300]), random.random() < 0.6)
    walls = random.choice([0, 0.2, 0.4])
    grid = replace(grid, costs=[cost * (random.random() > walls) for cost in grid.costs])
    return reshaped(random, grid) if random.random() < 0.5 else grid


@pytest.mark.parametrize(("checked", "maps"), [(True, 40), (False, 250)])
def test_the_walk_agrees_with_a_flood(checked, maps):
    package = (Firmware(checked=True) if checked else firmware()).package
    walled_in, random, verdicts = package._load("maps_outline").walled_in, Random(maps), []
    for _ in range(maps):
        map_ = some_map(random)
        graph, state = on_device(package, map_), array("i", range(20))
        for start in filter(map_.free, random.choices(range(map_.vertices), k=5)):
            reached = region(map_, start)
            outside = [vertex for vertex in range(map_.vertices) if vertex not in reached]
            goals = random.choices(outside, k=random.choice([1, 1, 6])) if outside else []
            goals += random.choices([*reached], k=not goals or random.randrange(2))
            planner = SimpleNamespace(graph=graph, _state=state, _goal=[*goals, -1].__getitem__)
            state[_START] = start
            state[_SERIAL] += 99
            slices = [random.randint(1, 9) for _ in range(9)] + [1 << 20]
            verdicts.append(any(walled_in(planner, budget) for budget in slices))
            cut_off = reached.isdisjoint(goals)
            may_give_up = isinstance(map_, GridMap) and map_.wrap
            assert verdicts[-1] == cut_off or (cut_off and may_give_up), (map_, start, goals)
    assert 0.15 < sum(verdicts) / len(verdicts) < 0.6
