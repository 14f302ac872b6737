"""Adds the package `bitwave`, in its form for CPython, to each wheel that is built."""

import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Desktop(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The host tools' own `__init__` needs their dependencies, which a build does not have.
        tools = sys.modules["host_tools"] = ModuleType("host_tools")
        tools.__path__ = [str(Path(self.root, "host_tools", "bitwave_host"))]
        self.folder = TemporaryDirectory()
        editable = version == "editable"
        for name, text in import_module("host_tools.build.desktop").files(editable):
            path = Path(self.folder.name, name)
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
        build_data["force_include"][self.folder.name] = "bitwave"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
