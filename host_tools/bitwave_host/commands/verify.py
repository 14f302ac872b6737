"""bitwave verify"""

from pathlib import Path

import click

from ..device.targets import Target, connect
from ..errors import Disagreement, InputError, NoRoom
from ..jobs.planning import RemotePlanner, Wish
from ..jobs.verification import check, plan_files, random_batches
from ..output import notice, print_json, progress
from ..readers import Reading
from . import _options as options

_RANDOM_MAPS = 100


@click.command("verify")
@click.argument("paths", nargs=-1, type=click.Path(exists=True, allow_dash=True, path_type=Path))
@click.option(
    "--random",
    "count",
    type=click.IntRange(1, 100_000),
    metavar="N",
    help=f"Add N random grids, mazes and graphs [{_RANDOM_MAPS}, if no path is given].",
)
@click.option(
    "--pairs",
    type=click.IntRange(0, 100_000),
    default=0,
    metavar="N",
    help="Add N random queries on each file.",
)
@click.option("--seed", type=int, default=0, help="For what is random [0].")
@options.reading_options
@options.wish_options
@options.target_options
@options.json_option
def command(
    paths: tuple[Path, ...],
    count: int | None,
    pairs: int,
    seed: int,
    reading: Reading,
    wish: Wish,
    target: Target,
    as_json: bool,
) -> int:
    """Check the device against the reference on files, folders, scenarios or random maps."""
    with progress("reading"):
        plan = plan_files(paths, reading, wish, seed, pairs)
        plan.batches += random_batches(count or _RANDOM_MAPS * (not paths), wish, seed)
    if not plan.batches:
        *others, last = plan.errors or [f"there is no map in {', '.join(map(str, paths))}"]
        for error in others:
            notice(error)
        raise InputError(last)

    passed, failures, unfit = 0, [], []
    total = sum(len(batch.queries) for batch in plan.batches)
    need = max(batch.job.heap_wanted() for batch in plan.batches)
    with progress(), connect(target, need) as board, progress("verifying", total) as advance:
        for batch in plan.batches:
            first = batch.queries[0]
            try:
                planner = RemotePlanner(board, batch.job.suited(board, first.start, first.goals))
                for query in batch.queries:
                    try:
                        check(planner, query)
                        passed += 1
                    except Disagreement as error:
                        failures.append(f"{query.name}: {error}")
                    advance()
            except NoRoom as error:
                unfit.append(f"{first.name}: {error}")

    errors = plan.errors + unfit
    for line in failures + errors:
        notice(line)
    if as_json:
        counts = {"passed": passed, "failed": len(failures), "failures": failures}
        print_json({**counts, "errors": errors, "skipped": plan.skipped, **board.facts})
    else:
        more = f", {len(errors):,} not run" * bool(errors)
        more += f"; {len(plan.skipped):,} other files skipped" * bool(plan.skipped)
        print(f"on {board.where}: {passed:,} passed, {len(failures):,} failed{more}")
    kinds = ((failures, Disagreement), (unfit, NoRoom), (plan.errors, InputError))
    return next((kind.status for found, kind in kinds if found), 0)
