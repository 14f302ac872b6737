"""bitwave flash"""

import click

from ..build.selection import Selection
from ..device.flash import flash
from ..device.selftest import self_test
from ..device.targets import TEMPORARY, Target, attach
from ..errors import InputError
from ..output import print_json
from ..resources import version
from . import _options as options
from ._selection import selection_options


@click.command("flash")
@selection_options
@options.target_options
@options.json_option
def command(selection: Selection, target: Target, as_json: bool) -> int:
    """Put the package on a board, and run a self-test there."""
    if target.from_ram:
        raise InputError("flash writes files; --from-ram is for solve, verify and the other jobs")
    with attach(target) as board:
        if board.target == "cpython":
            raise InputError("there is nothing to flash on CPython; give --on auto or a port")
        report, size = flash(board, selection)
        self_test(board, selection.public_names(board.form))
    if as_json:
        described = {**board.facts, "version": version(), "bytes": size}
        print_json({**described, **vars(report), "self_test": True})
        return 0
    if report.replaced_version:
        print(f"the board had version {report.replaced_version}")
    print(
        f"bitwave {version()} ({board.form}, {size:,} bytes) is on {board.target}: "
        f"{len(report.written)} files written, {len(report.unchanged)} unchanged; self-test passed"
    )
    if board.target in TEMPORARY:
        print("that board was temporary; for a real one, give --on auto")
    return 0
