"""bitwave build"""

from pathlib import Path

import click

from ..build.selection import Selection
from ..device.folders import USES, write_folder
from ..device.profiles import profile
from ..output import notice, print_json
from . import _options as options
from ._selection import selection_options


@click.command("build")
@click.option("--board", required=True, metavar="NAME", help="One that `bitwave boards` lists.")
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write into.",
)
@click.option(
    "--for", "use", type=click.Choice(USES), help="Add a package.json or a manifest.py for that."
)
@options.kernel_option
@selection_options
@options.json_option
def command(
    board: str,
    output: Path,
    use: str | None,
    kernel: str | None,
    selection: Selection,
    as_json: bool,
) -> int:
    """Build the package into a folder fit for a board's sys.path."""
    chosen = profile(board)
    form, files = write_folder(output, chosen, kernel, selection, use)
    size = sum(map(len, files.values()))
    if chosen.note and not kernel and not form.frozen:
        notice(chosen.note)
    if as_json:
        print_json({"board": chosen.name, "kernel": form.kernel, "bytes": size, "files": [*files]})
    else:
        print(f"{len(files)} files, {size:,} bytes, for {chosen.title} ({form}) in {output}")
    return 0
