"""The firmware, imported into this process without touching `sys.modules`."""

import __future__

import array
import builtins
import gc
import marshal
import re
import time
from functools import cache
from types import CodeType, ModuleType, SimpleNamespace
from typing import Any

from ..errors import InputError
from ..maps import MAX_COST
from ..resources import firmware_modules, firmware_source
from . import standins
from .caching import recipe, remembered
from .derive import homes, module_tree


@cache
def _compile(module: str, checked: bool) -> CodeType:
    path = firmware_modules()[module]

    def compiled() -> bytes:
        tree = module_tree(module, viper=checked)
        tree = standins.guard(tree) if checked else tree
        flags = __future__.annotations.compiler_flag
        return marshal.dumps(compile(tree, path, "exec", flags=flags))

    inputs = repr((path, checked, firmware_source(module), recipe()))
    return marshal.loads(remembered(inputs, compiled))


def _array(kind: Any) -> type:
    class Array(kind):  # type: ignore[misc]
        """A range only gives an array its length, so its items are scrambled. They must fit."""

        def __new__(cls, code: str, values: Any = ()) -> Any:
            if code == "H" and isinstance(values, range) and len(values) <= 0x10000:
                values = b"\xa5\x5a" * len(values)
            return super().__new__(cls, code, values)

    return Array


def public_names(code: str) -> list[str]:
    return [name for name in dict.fromkeys(re.findall(r"(?<![\w.'])\w+", code)) if name in homes()]


class Firmware:
    """One copy of the device package: its bytecode form, or its kernels with checked pointers."""

    def __init__(self, checked: bool = False) -> None:
        self._checked = checked
        self._modules: dict[str, Any] = {
            "micropython": SimpleNamespace(
                const=lambda value: value,
                viper=standins.viper,
                native=lambda function: function,
                heap_lock=lambda: 0,
                heap_unlock=lambda: 0,
            ),
            "array": SimpleNamespace(array=_array(standins.SmallArray if checked else array.array)),
            "gc": SimpleNamespace(
                collect=lambda: gc.collect(0), mem_free=lambda: MAX_COST, mem_alloc=lambda: 0
            ),
            "time": SimpleNamespace(
                ticks_ms=lambda: time.perf_counter_ns() // 10**6,
                ticks_us=lambda: time.perf_counter_ns() // 10**3,
                ticks_diff=lambda later, earlier: later - earlier,
            ),
        }
        self.builtins = {**vars(builtins), **standins.NAMES, "__import__": self._import}
        self.package = self.module("__init__")

    def module(self, name: str) -> Any:
        key = "bitwave" if name == "__init__" else f"bitwave.{name}"
        if key not in self._modules:
            if name not in firmware_modules():
                raise ImportError(f"no module named {key!r}")
            module = self._modules[key] = ModuleType(key)
            vars(module)["__builtins__"] = self.builtins
            exec(_compile(name, self._checked), vars(module))
        return self._modules[key]

    def evaluate(self, expression: str, map_: str = "None") -> Any:
        """An expression of public names, in which `m` is what the expression `map_` gives."""
        names = {name: getattr(self.package, name) for name in public_names(f"{expression},{map_}")}
        return eval(expression, {**names, "m": eval(map_, dict(names))})

    def _import(
        self, name: str, scope: Any = None, local: Any = None, names: Any = (), level: int = 0
    ) -> Any:
        if level:
            return self.module(name or "__init__")
        if name.startswith("bitwave."):
            module = self.module(name.rpartition(".")[2])
            return module if names else self.package
        return self._modules.get(name) or __import__(name, scope, local, names, level)


@cache
def firmware() -> Firmware:
    """A shared copy, for asking the firmware about sizes and choices before a job is sent."""
    return Firmware()


@cache
def needs(expression: str, map_: str = "None") -> list[str]:
    """The modules that `Firmware.evaluate` imports: a constructor loads what its searches use."""
    fresh = Firmware()
    try:
        fresh.evaluate(expression, map_)
    except (ValueError, OverflowError) as error:
        raise InputError(str(error)) from None
    return [module for module in firmware_modules() if f"bitwave.{module}" in fresh._modules]


def algorithms() -> dict[str, Any]:
    """The rows of the firmware's table, by name."""
    return {row.name: row for row in firmware().module("algorithms").TABLE}
