"""The package for a micro:bit: no folders, no .mpy, and 9 KB of heap to compile and run in.

The same sources are linked into one namespace, with one planner algorithm and only what it
reaches. They are cut into pieces, because compiling a piece takes several times its size.
"""

from .facts import for_installation
from .installing import installation
from .linker import Linker
from .program import BUSY, END, FILL, Step, program

__all__ = ["BUSY", "END", "FILL", "Linker", "Step", "for_installation", "installation", "program"]
