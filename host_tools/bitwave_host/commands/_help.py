"""Each command's help: its options under headings, and examples at the end."""

import re
from dataclasses import fields

import click

_LIMITS = re.compile(r"  \[[\d.<>=]*x[\d.<>=]*\]$")  # a refusal states them well enough
_FEW = 10  # options, which need no headings
_EXAMPLES = {
    "bench": [
        "--suite route --suite cells",
        "--suite a4 --only 32x32 --on emulated-pico",
        "--suite route --on auto .",
    ],
    "boards": ["", "--json"],
    "build": [
        "--board pico -o lib",
        "--board pyboard --with Maze --with Mouse -o lib",
        "--board nrf --for freezing -o frozen",
        "--board circuitpython -o /media/CIRCUITPY/lib",
    ],
    "connect": ["b01.stp", "board.txt --plot tree.png"],
    "demo": ["", "--on auto", "--algorithm a4 --heap 24K"],
    "distances": ["roads.csv --from Bern", "arcs.gr --json"],
    "explore": ["maze.txt", "maze.txt --heading east --plot run.gif"],
    "flash": ["--on auto", "--on /dev/ttyACM0 --with Grid --with Planner --with a4"],
    "memory": ["floor.png --plot chart.png", "maze.txt --algorithm a4 --algorithm guided"],
    "mms": ["", "--on auto"],
    "pack": ["floor.png --diagonal -o floor.bw", "maze.txt -o maze_data.py"],
    "projection": ["roads.csv --from Bern", "roads.csv --from Bern --brackets"],
    "routes": ["maze.txt --count", "roads.csv --from Bern --to Basel --max-edges 4 --ranked"],
    "solve": [
        "maze.txt",
        "floor.png --from 3,4 --to 90,12 --diagonal --plot route.png",
        "roads.csv --from Bern --to Basel --on auto",
        "map.yaml --metres --from 0,0 --to 2.5,1 --inflate 0.2",
        "maze.txt --heading north --turn-cost 2 --moves",
        "level.txt --hex odd-r --open-ends --from 4,2 --within 5",
    ],
    "verify": ["", "mazes/ --pairs 5 --on auto", "arena.map.scen"],
}


def _headings() -> dict[str, str]:
    """The heading of each option that commands share, by its parameter's name, in their order."""
    from ..device.targets import Target
    from ..jobs.planning import Wish
    from ..jobs.steering import Steering
    from ..readers import Reading

    def names(kind: type) -> list[str]:
        return [field.name for field in fields(kind)]

    steps = ["diagonal", "corners", "ratio", "hex", "wrap", "inflate"]
    sections = {
        "Start and goal": ["start", "goals", "open_ends"],
        "Steps on a grid": steps,
        "Kind of route": ["size", *names(Steering)],
        "Reading the file": [name for name in names(Reading) if name not in steps],
        "Algorithm": names(Wish),
        "Where it runs": names(Target),
        "Output": ["picture", "as_json", "no_verify", "help"],
    }
    return {name: heading for heading, listed in sections.items() for name in listed}


class _Helpful(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        params = self.get_params(ctx)
        headings = _headings() if len(params) > _FEW else {}
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        sections |= {heading: [] for heading in headings.values()}
        for param in params:
            if isinstance(param, click.Option) and (record := param.get_help_record(ctx)):
                name = "help" if "--help" in param.opts else str(param.name)
                flags, text = record
                text = _LIMITS.sub("", text)
                sections[headings.get(name, "Options")].append((flags, text))
        for heading, records in sections.items():
            if records:
                with formatter.section(heading):
                    formatter.write_dl(records, col_max=22)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Examples"):
            for example in _EXAMPLES[self.name or ""]:
                formatter.write(f"  bitwave {self.name} {example}".rstrip() + "\n")


def with_help(command: click.Command) -> click.Command:
    return _Helpful(command.name, None, command.callback, command.params, command.help)
