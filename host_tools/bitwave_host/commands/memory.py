"""bitwave memory"""

from dataclasses import asdict
from pathlib import Path

import click

from ..device.targets import Target, connect
from ..errors import InputError
from ..jobs.planning import Job, Wish
from ..jobs.query import Ends, open_problem, resolve_goals, resolve_start
from ..jobs.survey import ALGORITHMS, CODE_BOARD, Entry, Survey, on_paper
from ..maps import GraphMap, Problem
from ..output import plain, print_json, print_table, progress
from ..readers import Reading
from ..reference.routes import reference_name
from ..saving import check_not_source, write_whole
from . import _options as options

_FOR_GRAPHS = ("dial", "dijkstra", "tree", "fifo")


def _with_ends(problem: Problem) -> Problem:
    """Memory hardly depends on the query, so the first and last cell stand in for marks."""
    vertices = range(problem.map.vertices)
    if problem.start is None:
        problem.start = next(filter(problem.map.free, vertices), 0)
    problem.goals = problem.goals or [next(filter(problem.map.free, reversed(vertices)), 0)]
    return problem


def _show(entries: list[Entry], job: Job, survey: Survey, where: str) -> None:
    def figure(value: float | None, digits: int = 0) -> str:
        return "-" if value is None else f"{value:,.{digits}f}"

    run = [entry for entry in entries if entry.code_bytes]
    everywhere = [name for name in run[0].fits if all(name in entry.fits for entry in run)]
    rows = [
        [
            entry.algorithm,
            entry.formula or "-",
            *map(
                figure,
                (entry.formula_bytes, entry.device_bytes, entry.host_bytes, entry.code_bytes),
            ),
            figure(None if entry.microseconds is None else entry.microseconds / 1000, 2),
        ]
        for entry in run
    ]
    print(f"{job.map.describe()}, {len(job.packed.data):,} bytes; measured on {where}\n")
    print_table(["", "the paper's V in bits", "V", "device", "host", "code", "ms"], rows, text=2)
    print(f"\nAll in bytes. Host is the same planner on CPython; code is for the {CODE_BOARD}.")
    print(
        f"On CPython, {reference_name(job.map)} takes {survey.reference_bytes:,} for this search."
    )

    def boards(entry: Entry, names: list[str]) -> str:
        return ", ".join(name + "*" * (entry.fits[name] == "measured") for name in names)

    print("\nBoards with room for code, map and planner (* measured, the others estimated):")
    groups = {boards(run[0], everywhere): ["all"]}
    for entry in run:
        others = boards(entry, [name for name in entry.fits if name not in everywhere])
        groups.setdefault(others and f"also {others}", []).append(entry.algorithm)
    for names, algorithms in groups.items():
        if names:
            print(f"  {' '.join(algorithms)}: {names}")
    for entry in entries:
        if entry.note:
            print(f"{entry.algorithm}: {entry.note}")


def _query(survey: Survey) -> str:
    label = survey.map.label
    more = f" and {len(survey.goals) - 4:,} more" if len(survey.goals) > 4 else ""
    return plain(f"from {label(survey.start)} to {' or '.join(map(label, survey.goals[:4]))}{more}")


def _time(entry: Entry) -> float | str:
    """Milliseconds, or in a few words why there are none."""
    if entry.microseconds is None:
        return (entry.note or "").partition(":")[0]
    return max(entry.microseconds, 1) / 1000


def _chart(entries: list[Entry], job: Job, survey: Survey, where: str) -> bytes:
    from ..pictures.chart import Panel, bar_chart

    run = [entry for entry in entries if entry.code_bytes]
    sizes = {
        each.algorithm: [each.formula_bytes, each.device_bytes, each.host_bytes] for each in run
    }
    sizes["reference"] = [None, None, None, survey.reference_bytes]
    series = ["the paper's formula", f"on {where}", "on CPython", reference_name(job.map)]
    times = {each.algorithm: [_time(each)] for each in run}
    panels = [
        Panel("Working memory", "B", 560, series, sizes),
        Panel("Time of the search", "ms", 320, [f"on {where}"], times),
    ]
    return bar_chart(f"{job.map.describe()}, {_query(survey)}", panels)


@click.command("memory")
@options.file_argument
@options.ends_options
@options.reading_options
@click.option("--algorithm", "names", type=click.Choice(ALGORITHMS), multiple=True, help="[all]")
@click.option("--front", type=click.IntRange(1, 1 << 24), metavar="N", help="Places in a list.")
@click.option(
    "--seconds",
    type=click.FloatRange(0),
    default=1.0,
    metavar="N",
    help="Stop timing a search after this long [1].",
)
@options.target_options
@click.option("--plot", "picture", type=click.Path(path_type=Path), help="Draw a chart, as PNG.")
@options.json_option
def command(
    file: Path,
    ends: Ends,
    reading: Reading,
    names: tuple[str, ...],
    front: int | None,
    seconds: float,
    target: Target,
    picture: Path | None,
    as_json: bool,
) -> int:
    """Measure every algorithm's memory and time on a map, beside the paper's formulas."""
    if picture and picture.suffix.lower() != ".png":
        raise InputError(f"--plot draws the chart as a .png file, not as {picture.name}")
    problem = _with_ends(open_problem(file, reading))
    start = resolve_start(problem, ends)
    goals = resolve_goals(problem, ends)
    job = Job(problem.map, Wish(front=front))
    job.check_cost(start, goals)
    is_graph = isinstance(problem.map, GraphMap)
    wanted = names or [name for name in ALGORITHMS if name not in _FOR_GRAPHS or is_graph]
    with progress("sizing"):
        entries = [on_paper(job, name) for name in wanted]
    suited = [entry for entry in entries if not entry.note]
    if not suited:
        raise InputError(f"{entries[0].algorithm} {entries[0].note}")

    survey = Survey(problem.map, start, goals, seconds)
    need = len(job.packed.data) + max(entry.host_bytes or 0 for entry in suited)
    with progress(), connect(target, need) as board, progress("measuring", len(suited)) as advance:
        for entry in suited:
            survey.measure(board, entry, front)
            advance()

    if as_json:
        facts = {**board.facts, "map_bytes": len(job.packed.data)}
        facts |= {"vertices": job.twin.vertices, "edges": job.twin._edges}
        facts |= {"longest": job.twin._longest, "reference_bytes": survey.reference_bytes}
        print_json({**facts, "algorithms": [asdict(entry) for entry in entries]})
    else:
        _show(entries, job, survey, board.where)
        print(f"Times are {_query(survey)}.")
    if picture:
        check_not_source(picture, problem.sources, "--plot")
        write_whole(picture, _chart(entries, job, survey, board.where), "chart")
    return 0
