"""bitwave bench"""

from dataclasses import asdict
from pathlib import Path
from statistics import geometric_mean

import click

from ..benchmarks import Row
from ..benchmarks.suites import SUITES
from ..device.targets import Target
from ..errors import InputError
from ..output import print_json, print_table
from . import _options as options


def _show(suite: str, rows: list[Row]) -> None:
    cells = [
        [
            row.job,
            row.baseline,
            f"{row.microseconds:,.1f}",
            f"{row.baseline_microseconds:,.1f}",
            f"{row.speedup:,.1f}x",
            f"{row.working_bytes:,}",
            f"{row.baseline_bytes:,}",
        ]
        for row in rows
    ]
    print_table([suite, "against", "µs", "its µs", "faster", "bytes", "its bytes"], cells, text=2)
    print(f"geometric mean: {geometric_mean(row.speedup for row in rows):,.1f}x\n")


@click.command("bench")
@click.argument("paths", nargs=-1, type=click.Path(exists=True, path_type=Path))
@click.option("--suite", "suites", type=click.Choice(SUITES), multiple=True, help="[all]")
@options.target_options
@options.json_option
def command(paths: tuple[Path, ...], suites: tuple[str, ...], target: Target, as_json: bool) -> int:
    """Time bitwave beside hand-written searches, in one interpreter.

    PATHS are scenario files, mazes, or folders of them. Without any, seeded maps are used.
    """
    if target.on == "cpython":
        raise InputError("the benchmark compares code on MicroPython; leave out --on cpython")
    results = {}
    for suite in suites or SUITES:
        if rows := list(SUITES[suite](target, list(paths))):
            results[suite] = {
                "speedup": geometric_mean(row.speedup for row in rows),
                "rows": [{**asdict(row), "speedup": row.speedup} for row in rows],
            }
            if not as_json:
                _show(suite, rows)
    if as_json:
        print_json({"target": target.on, "suites": results})
    return 0
