"""The file with which MicroPython's own tools install a built folder: mip, or freezing."""

import json
from collections.abc import Collection

from ..resources import version

MARK = "Written by bitwave build"


def for_mip(files: Collection[str]) -> tuple[str, bytes]:
    package = {"note": MARK, "version": version(), "urls": [[name, name] for name in files]}
    return "package.json", json.dumps(package, indent=1).encode() + b"\n"


def for_freezing(files: Collection[str]) -> tuple[str, bytes]:
    listed = "".join(f"    {name!r},\n" for name in files)
    lines = f'# {MARK}. Add include("THIS/FOLDER") to the manifest of a firmware.\n'
    return "manifest.py", f'{lines}freeze(".", (\n{listed}))\n'.encode()
