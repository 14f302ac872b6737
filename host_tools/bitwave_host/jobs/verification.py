"""What `bitwave verify` runs: batches of queries, each batch on one map."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from random import Random

from ..errors import Disagreement, InputError
from ..maps import GraphMap, GridMap, Map, Problem
from ..maps.seeded import random_problem, random_query, reshaped
from ..readers import NotAMap, Reading, read
from ..readers.scenarios import Scenario, is_scenario_file, read_scenarios
from ..reference.routes import check_walk
from ..reference.rules import fitting
from .planning import Job, RemotePlanner, Wish
from .query import Ends, afloat, files_below, resolve_start
from .rules import NO_RULES, Rules
from .solving import NegativeCycle, checked_route

TOLERANCE = 0.01  # published lengths are rounded, and the device's diagonal is 577/408


@dataclass(frozen=True)
class Query:
    name: str
    start: int
    goals: list[int]
    published: float | None = None


@dataclass
class Batch:
    job: Job
    queries: list[Query]  # only one, if the job has rules


@dataclass
class Plan:
    batches: list[Batch] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)  # files that could not be read or run
    skipped: list[str] = field(default_factory=list)  # files in a folder that are no maps


def _batch(map_: Map, wish: Wish, queries: list[Query], rules: Rules = NO_RULES) -> Batch:
    job = Job(map_, wish, rules)
    job.heap_wanted()  # refuses an algorithm that does not suit the map or cannot fit
    for query in queries:
        job.check_cost(query.start, query.goals)
    return Batch(job, queries)


def _scenario_batches(path: Path, wish: Wish) -> Iterator[Batch]:
    """One for each map, and one more for its water."""
    grids: dict[Path, Map] = {}
    groups: dict[tuple[Path, bool], tuple[Map, list[Query]]] = {}
    scenario: Scenario
    for scenario in read_scenarios(path):
        name = f"{path}, line {scenario.line}"
        if scenario.map_path not in grids:
            grids[scenario.map_path] = read(scenario.map_path, Reading(diagonal=True)).map
        land = grids[scenario.map_path]
        if not isinstance(land, GridMap) or (land.width, land.height) != scenario.size:
            size = "x".join(map(str, scenario.size))
            raise InputError(f"{name}: it is for a {size} grid, but the map is a {land.describe()}")
        start, goal = land.vertex(*scenario.start), land.vertex(*scenario.goal)
        grid = afloat(land, start)
        if not grid.free(start):
            raise InputError(f"{name}: the start {grid.label(start)} is inside a wall")
        group = groups.setdefault((scenario.map_path, grid is land), (grid, []))
        group[1].append(Query(name, start, [goal], scenario.length))
    for grid, queries in groups.values():
        yield _batch(grid, wish, queries)


def _file_batch(path: Path, problem: Problem, wish: Wish, random: Random, extra: int) -> Batch:
    """The file's own start and goals, or if it has none a random pair; and `extra` pairs more."""
    queries = []
    if problem.start is not None and problem.goals:
        queries.append(Query(str(path), resolve_start(problem, Ends()), problem.goals))
    map_ = problem.map
    if not any(map(map_.free, range(map_.vertices))):
        raise InputError("every cell is a wall")
    for _ in range(extra or not queries):
        start, goals = random_query(random, map_)
        ends = f"from {map_.label(start)} to {' or '.join(map(map_.label, goals))}"
        queries.append(Query(f"{path}, {ends}", start, goals))
    return _batch(map_, wish, queries)


def plan_files(paths: Sequence[Path], reading: Reading, wish: Wish, seed: int, extra: int) -> Plan:
    plan = Plan()
    parts: set[Path] = set()  # such as a ROS map's picture
    batches: list[tuple[Path, Batch]] = []
    for path in files_below(paths):
        try:
            if is_scenario_file(path):
                batches += [(path, batch) for batch in _scenario_batches(path, wish)]
                continue
            problem = read(path, reading)
            parts |= {each.resolve() for each in problem.sources if each != path}
            batches.append((path, _file_batch(path, problem, wish, Random(seed), extra)))
        except InputError as error:
            if isinstance(error, NotAMap) and path not in paths:
                plan.skipped.append(str(path))
            else:
                plan.errors.append(str(error) if str(path) in str(error) else f"{path}: {error}")
    plan.batches = [
        batch for path, batch in batches if path in paths or path.resolve() not in parts
    ]
    return plan


def _ruled_query(random: Random, grid: GridMap) -> tuple[Rules, int, list[int]]:
    """Open ends, a big unit or both, with ends that are likely to suit them."""
    size = 1 if grid.layout else random.choice([1, 2, 2, 3])
    rules = Rules(size == 1 or random.random() < 0.5, size)
    places = [*filter(fitting(grid, size).free, range(grid.vertices))]
    start, *goals = random.choices(
        places if places and not rules.open_ends else range(grid.vertices), k=random.randint(2, 3)
    )
    return rules, start, goals


def random_batches(count: int, wish: Wish, seed: int) -> list[Batch]:
    """Maps of every kind that the algorithm suits."""
    least = GraphMap(range(1), []) if wish.algorithm in ("dial", "tree") else GridMap(1, 1, [1])
    Job(least, replace(wish, ram=None)).choose()  # refuses an unknown name
    random = Random(seed)
    batches: list[Batch] = []
    while len(batches) < count:
        problem = random_problem(random)
        map_, rules, start, goals = problem.map, NO_RULES, problem.start or 0, problem.goals
        if isinstance(map_, GridMap) and random.random() < 0.4:
            map_ = reshaped(random, map_)
        if isinstance(map_, GridMap) and random.random() < 0.3:
            rules, start, goals = _ruled_query(random, map_)
        name = f"random map {len(batches) + 1} of seed {seed} ({map_.describe()}{rules.describe()})"
        with suppress(InputError):
            rules.check(map_)
            if rules.applied(map_, start, goals).free(start):
                batches.append(_batch(map_, wish, [Query(name, start, goals)], rules))
    return batches


def check(planner: RemotePlanner, query: Query) -> None:
    """Raises Disagreement. A scenario's published length takes the reference's place."""
    if query.published is None:
        with suppress(NegativeCycle):
            checked_route(planner, query.start, query.goals)
        return
    map_ = planner.job.map
    route = planner.route(query.start, query.goals)
    check_walk(map_, query.start, query.goals, route.cost, route.path)
    length = None if route.cost is None else map_.in_file_units(route.cost, route.path)
    if length is None or abs(length - query.published) > TOLERANCE:
        found = "no route" if length is None else f"a length of {length:.5f}"
        raise Disagreement(f"the device found {found}, and {query.published} is published")
