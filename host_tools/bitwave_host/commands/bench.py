"""bitwave bench"""

from dataclasses import asdict
from pathlib import Path
from statistics import geometric_mean

import click

from ..benchmarks import Bench, Row
from ..benchmarks.suites import SUITES
from ..device.targets import Target
from ..errors import DeviceError, InputError
from ..output import notice, print_json, print_table, progress
from . import _options as options


def _show(suite: str, rows: list[Row]) -> None:
    cells = [
        [
            row.job,
            row.baseline,
            f"{row.microseconds:,.1f}",
            f"{row.baseline_microseconds:,.1f}",
            f"{row.speedup:,.2f}x",
            f"{row.working_bytes:,}",
            f"{row.baseline_bytes:,}",
        ]
        for row in rows
    ]
    print_table([suite, "against", "µs", "its µs", "faster", "bytes", "its bytes"], cells, text=2)
    print(f"geometric mean: {geometric_mean(row.speedup for row in rows):,.2f}x\n")


def _tell_what_was_left_out(suite: str, left_out: list[tuple[str, str]]) -> None:
    for reason in dict.fromkeys(reason for _, reason in left_out):
        rows = dict.fromkeys(row for row, why in left_out if why == reason)
        notice(f"{suite} leaves out {'; '.join(rows)}: {reason}")
    left_out.clear()


@click.command("bench")
@click.argument("paths", nargs=-1, type=click.Path(exists=True, path_type=Path))
@click.option(
    "--suite",
    "suites",
    type=click.Choice(SUITES),
    multiple=True,
    metavar="NAME",
    help=f"{', '.join(SUITES)} [all].",
)
@click.option(
    "--only", metavar="TEXT", multiple=True, help="Just the rows with this in their name, as 32x32."
)
@options.target_options
@options.json_option
def command(
    paths: tuple[Path, ...],
    suites: tuple[str, ...],
    only: tuple[str, ...],
    target: Target,
    as_json: bool,
) -> int:
    """Time bitwave beside hand-written searches, in one interpreter.

    PATHS are Moving AI maps and scenarios, mazes, or folders of them.
    Without any, seeded maps are used.
    """
    if target.on == "cpython":
        raise InputError("the benchmark compares code on MicroPython; leave out --on cpython")
    bench, results = Bench(target, list(paths), only), {}
    unfit = False
    for suite in suites or SUITES:
        rows = []
        try:
            with progress(suite):
                for row in SUITES[suite](bench):
                    rows.append(row)
        finally:  # a suite may take long, so what it has measured is shown even if it is stopped
            if rows and not as_json:
                _show(suite, rows)
        unfit = unfit or bool(bench.left_out)
        _tell_what_was_left_out(suite, bench.left_out)
        if rows:
            results[suite] = {
                "speedup": geometric_mean(row.speedup for row in rows),
                "rows": [{**asdict(row), "speedup": row.speedup} for row in rows],
            }
    if not results and unfit:
        raise DeviceError(f"{target.on} can run none of these rows")
    if not results and only:
        raise InputError(f"no row has {' or '.join(only)} in its name; leave out --only")
    if as_json:
        print_json({"target": target.on, "suites": results})
    return 0
