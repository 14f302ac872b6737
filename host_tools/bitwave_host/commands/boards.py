"""bitwave boards"""

import click

from ..build.cpython import needs
from ..device.profiles import profiles
from ..output import print_json, print_table
from . import _options as options


@click.command("boards")
@options.json_option
def command(as_json: bool) -> int:
    """List the known boards, with the code size of Grid and the default planner."""
    rows = []
    for board in profiles().values():
        algorithm = "a4" if board.form.kind == "flat" else "guided"
        modules = needs(f"Planner(Grid(1,1),{algorithm!r})")
        rows.append(
            {
                "name": board.name,
                "title": board.title,
                "architecture": board.form.architecture or board.architecture,
                "kernel": board.form.kernel,
                "free_heap": board.free_heap,
                "heap_source": board.heap_source,
                "code_bytes": board.code_bytes(modules, algorithm),
            }
        )
    if as_json:
        print_json({"boards": rows})
        return 0
    keys = ["name", "title", "architecture", "kernel", "heap_source", "free_heap", "code_bytes"]
    cells = [
        [f"{row[k]:,}" if isinstance(row[k], int) else str(row[k] or "-") for k in keys]
        for row in rows
    ]
    print_table(["name", "board", "arch", "kernel", "heap is", "free heap", "code"], cells, text=5)
    return 0
