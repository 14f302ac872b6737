"""The `cpython` target: the firmware in this process, behind the same interface as a board."""

import ast
from typing import Any

from ..build.cpython import Firmware
from .link import BoardException, checksum


class InProcess:
    def __init__(self, checked: bool = False) -> None:
        self._checked = checked
        self.restart()

    def restart(self) -> None:
        self._names = {"__builtins__": Firmware(self._checked).builtins, "checksum": checksum}

    def request(self, code: str, seconds: float | None = None) -> Any:
        try:
            if code.startswith(" "):
                return ast.literal_eval(repr(eval(code.strip(), self._names)))
            return exec(code, self._names)
        except Exception as error:
            raise BoardException(type(error).__name__, str(error)) from error

    def close(self) -> None:
        self._names.clear()
