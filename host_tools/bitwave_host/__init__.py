"""bitwave's host tools: read a map, run it on MicroPython, and check the answer.

The names here are the public Python API. The modules below are the command line's own.
"""

from .api import Solution, solve
from .errors import BitwaveError, DeviceError, Disagreement, InputError

__all__ = ["BitwaveError", "DeviceError", "Disagreement", "InputError", "Solution", "solve"]
