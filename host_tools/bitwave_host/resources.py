"""Where the firmware and the board files are: inside a wheel, or beside a checkout's host tools."""

import re
from pathlib import Path

PACKAGE = Path(__file__).parent
_ROOT = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parent.parent

FIRMWARE = _ROOT / "firmware" / "bitwave"
BOARDS = _ROOT / "boards"
ONBOARD = PACKAGE / "onboard"
SAMPLES = PACKAGE / "samples"


def firmware_source(module: str) -> str:
    return (FIRMWARE / f"{module}.py").read_text(encoding="utf-8")


def firmware_modules() -> list[str]:
    return sorted(path.stem for path in FIRMWARE.glob("*.py"))


def version() -> str:
    return str(re.findall(r'__version__ = "(.+)"', firmware_source("__init__"))[0])
