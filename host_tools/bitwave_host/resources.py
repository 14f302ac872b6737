"""Where the firmware and the board files are: inside a wheel, or beside a checkout's host tools."""

import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parent
_ROOT = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parent.parent

FIRMWARE = _ROOT / "firmware" / "bitwave"
BOARDS = _ROOT / "boards"
ONBOARD = PACKAGE / "device" / "onboard"
SAMPLES = PACKAGE / "samples"


@cache
def firmware_modules() -> dict[str, Path]:
    """Each module's source, by its name on the host: `maps/grid.py` is `maps_grid`."""
    paths = sorted([*FIRMWARE.glob("*.py"), *FIRMWARE.glob("*/[!_]*.py")])
    return {"_".join(path.relative_to(FIRMWARE).with_suffix("").parts): path for path in paths}


def firmware_source(module: str) -> str:
    return firmware_modules()[module].read_text(encoding="utf-8")


def version() -> str:
    return str(re.findall(r'__version__ = "(.+)"', firmware_source("__init__"))[0])
