"""bitwave build"""

from pathlib import Path

import click

from ..build.forms import Form
from ..build.selection import Selection
from ..device.profiles import profile
from ..errors import InputError
from ..output import notice, print_json
from . import _options as options
from ._selection import selection_options


@click.command("build")
@click.option("--board", required=True, metavar="NAME", help="One that `bitwave boards` lists.")
@click.option("-o", "--output", required=True, type=click.Path(file_okay=False, path_type=Path))
@options.kernel_option
@selection_options
@options.json_option
def command(
    board: str, output: Path, kernel: str | None, selection: Selection, as_json: bool
) -> int:
    """Build the package into a folder fit for a board's sys.path."""
    chosen = profile(board)
    form = chosen.form
    if kernel == "viper" and form.kernel != "viper":
        raise InputError(f"{chosen.title} cannot run viper kernels")
    if kernel == "bytecode" and form.kind == "native":
        form = Form("bytecode")
    files = selection.files(form)
    for name, data in files.items():
        (output / name).parent.mkdir(parents=True, exist_ok=True)
        (output / name).write_bytes(data)
    size = sum(map(len, files.values()))
    if chosen.note and not kernel:
        notice(chosen.note)
    if as_json:
        print_json({"board": chosen.name, "kernel": form.kernel, "bytes": size, "files": [*files]})
    else:
        print(f"{len(files)} files, {size:,} bytes, for {chosen.title} ({form}) in {output}")
    return 0
