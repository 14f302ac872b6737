"""What the source says twice, and `make listings` keeps in step: constants, and mip's files.

A constant is defined once, in a paragraph with a comment. `const` cannot cross modules, so each
module repeats those that it uses, in one paragraph with no comment. It sees the definitions of its
own room, and of the rooms that it imports.
"""

import ast
import json
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[2] / "firmware" / "bitwave"
SOURCES = sorted(PACKAGE.rglob("*.py"))
_LINE = r"(_[A-Z][A-Z_\d]*) = const\(([^#\n]*)\)"
_COPIES = re.compile(rf"(?<=\n\n)(?:{_LINE}\n)+(?=\n)")


@cache
def room(path):
    return path.parent.name if path.parent != PACKAGE else path.stem


@cache
def _definitions(path):
    return dict(re.findall(rf"^{_LINE}", _COPIES.sub("", path.read_text("utf-8")), re.MULTILINE))


@cache
def in_reach(path):
    """The definitions that a module sees, as (name, value, where), the lowest rooms first."""
    own = [each for each in SOURCES if room(each) == room(path)]
    text = "".join(each.read_text("utf-8") for each in own)
    rooms = dict.fromkeys(["core", "maps", *re.findall(r"^from \.\.(\w+)", text, re.MULTILINE)])
    homes = [each for name in rooms for each in SOURCES if room(each) == name != room(path)] + own
    return [(*item, home) for home in homes for item in _definitions(home).items()]


def with_right_copies(path):
    """The module's source as it should be."""
    source = path.read_text("utf-8")
    used = {node.id for node in ast.walk(ast.parse(_COPIES.sub("", source))) if hasattr(node, "id")}
    wanted = [(name, value) for name, value, home in in_reach(path) if home != path]
    copies = "".join(f"{name} = const({value})\n" for name, value in wanted if name in used)
    if old := _COPIES.search(source):
        rest = _COPIES.sub("", source[old.end() :])
        return source[: old.start()] + copies + rest if copies else source[: old.start() - 1] + rest
    imports = [n for n in ast.parse(source).body if isinstance(n, ast.ImportFrom | ast.If)]
    lines = source.splitlines(keepends=True)
    at = imports[-1].end_lineno if copies else 0
    return "".join([*lines[:at], copies and f"\n{copies}", *lines[at:]])


def mip_urls():
    """A room's `__init__` holds no code, and MicroPython does without it."""
    files = [path.relative_to(PACKAGE.parent).as_posix() for path in SOURCES]
    return [[file, f"firmware/{file}"] for file in files if not re.search("/.*/__init__", file)]


if __name__ == "__main__":
    for each in SOURCES:
        each.write_text(with_right_copies(each), "utf-8")
    listing = PACKAGE.parents[1] / "package.json"
    urls = ",\n".join(f"    {json.dumps(pair)}" for pair in mip_urls())
    listing.write_text(re.sub(r"(?s)\[.*\]", f"[\n{urls}\n  ]", listing.read_text()))
