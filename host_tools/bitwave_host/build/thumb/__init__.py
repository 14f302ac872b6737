"""Shorter and faster Thumb code for the viper and native functions of a .mpy.

mpy-cross translates one bytecode at a time: it keeps two locals in registers, passes every value
through the same three others, makes a bool of each comparison, and pads each forward jump. So each
function is read back into steps on variables, and compiled again:

    decode      turns it into blocks of steps, which `flow` defines and analyses
    simplify    removes the copies, the bools and whatever is not used
    runtime     does without some of the calls into MicroPython
    choose      leaves only steps that Thumb has an instruction for
    allocate    gives each variable a register or a stack slot
    encode      writes the instructions, with the shortest jumps

The new function makes the same stores and calls, in the same order, and returns the same, provided
that it keeps these rules, as every kernel does:

- It is given the right number of arguments, and its integers are small.
- Every global that it names is in its own module: `bundles` imports the builtins there.
- No pointer is to a peripheral, since a load may be dropped.
- A buffer has an owner besides the kernel, since a local lets go of its object after its last use.
- It does not `raise None`, which mpy-cross lets run on into whatever follows.

Only what the pinned mpy-cross writes is understood. A function with anything else in it, such as
the computed jumps of a `try` or a generator, stays as it is.
"""

from ..caching import recipe, remembered
from ..container import machine_code, with_code_replaced
from .allocate import allocate
from .choose import choose_instructions
from .decode import decode
from .encode import encode
from .flow import Unmodelled
from .runtime import spare_calls
from .simplify import simplify

THUMB_2 = ("armv7m", "armv7em", "armv7emsp", "armv7emdp")  # which run armv6m code too


def tighten_function(code: bytes) -> bytes | None:
    """One function's armv6m code; None if it is not understood."""
    try:
        blocks, lent_slots = decode(code)
        simplify(blocks)
        spare_calls(blocks)
        simplify(blocks)
        choose_instructions(blocks)
        return encode(blocks, allocate(blocks, lent_slots))
    except Unmodelled:
        return None


def tighten(mpy: bytes, armv6m: bytes) -> bytes:
    """A file for any Thumb board, with the functions of the same source's armv6m file."""
    twins = iter(machine_code(armv6m))

    def tightened(code: bytes) -> bytes:
        twin = next(twins)  # every Thumb board shares the result, and so does the next build
        return remembered(twin.hex() + recipe(), lambda: tighten_function(twin) or b"") or code

    return with_code_replaced(mpy, tightened)
