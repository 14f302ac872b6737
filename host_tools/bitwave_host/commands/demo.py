"""bitwave demo"""

import click

from ..device.targets import Target
from ..jobs.planning import Wish
from ..resources import SAMPLES
from . import _options as options
from .solve import command as solve


@click.command("demo")
@options.wish_options
@options.target_options
@options.json_option
def command(wish: Wish, target: Target, as_json: bool) -> int:
    """Solve a built-in maze."""
    values = {**vars(wish), **vars(target), "as_json": as_json}
    return click.get_current_context().invoke(solve, file=SAMPLES / "maze.txt", **values)
