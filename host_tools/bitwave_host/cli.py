"""The `bitwave` command. Each module of `commands` is a subcommand, imported when it is used."""

import gc
import importlib
import os
import pkgutil
import signal
import sys
from typing import Any

import click

from . import commands
from .commands._help import with_help
from .errors import BitwaveError
from .output import notice
from .resources import version

_INTERRUPTED = 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        found = pkgutil.iter_modules(commands.__path__)
        return sorted(module.name for module in found if not module.name.startswith("_"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return with_help(importlib.import_module(f"{commands.__name__}.{cmd_name}").command)

    def invoke(self, ctx: click.Context) -> Any:
        """A reader that has had enough, such as `head`, is no failure. Click would make it one."""
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            _discard_output()
            return 0
        return status


def _discard_output() -> None:
    """So that what is still buffered cannot fail again as Python ends."""
    for stream in (sys.stdout, sys.stderr):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


_EXAMPLES = """\b
Examples:
  bitwave demo
  bitwave solve maze.txt --plot route.png
  bitwave solve --help"""


@click.group(
    cls=_Commands, epilog=_EXAMPLES, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(version(), prog_name="bitwave")
def bitwave() -> None:
    """Exact shortest paths on MicroPython, in a few bits per cell.

    Exit status: 0 done, 1 no route or a negative cycle, 2 bad input, 3 device trouble or not
    enough memory, 4 the device and the reference disagree.
    """


def run(arguments: list[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    try:
        return bitwave.main(arguments, "bitwave", standalone_mode=False) or 0
    except BitwaveError as error:
        notice(error)
        return error.status
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return error.exit_code
    except click.ClickException as error:
        notice(" ".join(error.format_message().split()))
        return 2
    except click.Abort:
        notice("interrupted")
        return _INTERRUPTED
    except OSError as error:
        notice(f"{error.filename}: {error.strerror}" if error.filename else error)
        return 2


class _Terminated(KeyboardInterrupt):
    """If the base class itself passes through an `eval`, Python ends by SIGINT, caught or not."""


def _interrupt(*_: Any) -> None:
    raise _Terminated


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's threads would only idle, at a cost
    signal.signal(signal.SIGTERM, _interrupt)  # so that the board is left in order
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    gc.set_threshold(50_000)  # most objects are made by imports, and last
    status = run()
    gc.freeze()  # so that Python need not search them for cycles as it ends
    sys.exit(status)
