"""Refuses a MicroPython that would compile the kernels wrongly, or not at all.

This is only for the package as source. Every built form leaves it out, having no need of it.
"""

import sys

# By the architecture's number, the first release whose branches reach across a long kernel. Before
# it, armv6m (4) says "native method too big", and armv7m (5 to 8) and Xtensa (10) jump astray.
_FIRST = {4: (1, 26), 5: (1, 27), 6: (1, 27), 7: (1, 27), 8: (1, 27), 10: (1, 26)}
# No machine code at all; and the ESP8266, where viper cannot read frozen bytes.
_NEVER = (0, 9)


def compiles_kernels(architecture: int, release: tuple[int, ...]) -> bool:
    return architecture not in _NEVER and release >= _FIRST.get(architecture, ())


_mpy = getattr(sys.implementation, "_mpy", None)
if _mpy is not None and not compiles_kernels(_mpy >> 10 & 15, sys.implementation.version[:2]):
    raise ImportError("this firmware cannot compile bitwave; use bitwave flash, or bitwave build")
