"""bitwave demo"""

import click

from ..planning import Wish
from ..query import Ends
from ..readers import Reading
from ..resources import SAMPLES
from ..targets import Target
from . import _options as options
from .solve import solve


@click.command("demo")
@options.wish_options
@options.target_options
@options.json_option
def command(wish: Wish, target: Target, as_json: bool) -> int:
    """Solve a built-in maze."""
    return solve(SAMPLES / "maze.txt", Ends(), Reading(), wish, target, as_json)
