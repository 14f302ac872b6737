"""bitwave pack"""

from pathlib import Path

import click

from ..jobs.planning import Job, Wish
from ..jobs.query import Ends, open_problem, resolve_goals, resolve_start
from ..maps.packed_file import format_of, to_bytes, to_module
from ..output import notice, print_json
from ..readers import Reading
from ..saving import check_not_source, write_whole
from . import _options as options


@click.command("pack")
@options.file_argument
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(path_type=Path),
    help="A file for bitwave.load(); or, ending in .py, a module to freeze.",
)
@options.ends_options
@options.reading_options
@options.json_option
def command(file: Path, output: Path, ends: Ends, reading: Reading, as_json: bool) -> int:
    """Write a map in the device's own format."""
    problem = open_problem(file, reading)
    if ends.start is not None or problem.fence:
        problem.start = resolve_start(problem, ends)
    if ends.goals:
        problem.goals = resolve_goals(problem, ends)
    Job(problem.map, Wish())  # refuses a map that no board can hold
    check_not_source(output, problem.sources, "-o")
    content = to_module(problem).encode() if output.suffix == ".py" else to_bytes(problem)
    write_whole(output, content, "map")
    if (scale := getattr(problem.map, "scale", 1)) != 1:
        notice(f"costs on the board are {scale} times those in {file}")
    if reading.metres:
        notice("the packed map counts in cells, not in metres")
    if as_json:
        marks = {"start": problem.start, "goals": problem.goals}
        stored = {"file": str(output), "bytes": len(content), "format": format_of(problem.map)}
        print_json({**stored, **marks})
        return 0
    print(f"{output}: {problem.map.describe()}, {len(content):,} bytes")
    if problem.start is not None and problem.goals:
        print(f"on the board, the start is vertex {problem.start} and the goals {problem.goals}")
    return 0
