"""From the instructions that py/asmthumb.c writes, to blocks of steps.

The registers become the variables `a0` to `a7`, and the stack slots `s0` and up.
"""

from collections.abc import Callable
from struct import unpack

from .flow import ARITHMETIC, Block, Step, Unmodelled, Value, signed, split_variables, tidy
from .opcodes import ALU, BY_OFFSET, BY_REGISTER, CONDITIONS

_TABLE = "a7"  # holds the runtime's table of functions, from the prologue on
_CALLED_THROUGH = ("a3", "a4")
_NOP, _ADD_PC_R1, _SKIP_A_WORD = 0xBF00, 0x448F, 0xE001
_ALU, _BY_OFFSET, _BY_REGISTER, _CONDITIONS = (
    {code: name for name, code in table.items()}
    for table in (ALU, BY_OFFSET, BY_REGISTER, CONDITIONS)
)

# The runtime's functions that take no stack address, by their numbers in py/nativeglue.h.
_ARGUMENTS = {
    3: 2, 4: 2, 5: 1,  # from an object, to an object, swap the globals
    7: 1, 9: 2, 13: 2, 14: 3, 15: 3,  # read a global, an attribute; write them; subscript
    16: 1, 17: 2, 18: 3, 21: 1, 25: 3,  # truth, unary and binary operators, make and fill a dict
    33: 0, 34: 1, 35: 3, 36: 2, 38: 3,  # nlr_pop, raise, import, import from, slice
    44: 3, 46: 2, 47: 2,  # check the arguments, //, %
}  # fmt: skip
# Those that take one: the number of arguments, whether the slots there are read, and how many
# slots there are, given the first two arguments and the fourth slot.
_BORROWERS: dict[int, tuple[int, bool, Callable[[list[int]], int]]] = {
    10: (3, False, lambda _: 2),  # find a method
    19: (2, True, lambda given: given[0]),  # tuple
    20: (2, True, lambda given: given[0]),  # list
    27: (3, True, lambda given: given[1] % 256 + given[1] // 256 * 2),  # call
    28: (3, True, lambda given: 2 + given[0] + given[1] * 2),  # call a method
    30: (2, False, lambda _: 4),  # iter
    31: (1, True, lambda _: 4),  # next
    32: (1, False, lambda _: 19),  # nlr_push, whose buffer is in use until the function ends
    39: (3, False, lambda given: given[1]),  # unpack
    45: (4, True, lambda given: 5 + given[2]),  # set up the locals of `@micropython.native` code
}
# These never return: the check is called only for wrong arguments, and no kernel raises None.
_RAISERS = (34, 44)
_UNKNOWN = -(2**20)  # as an argument, it makes any count negative


def _plain(word: int) -> Step:
    """An instruction that goes on to the next."""
    low, middle, high, top = (f"a{word >> shift & 7}" for shift in (0, 3, 6, 8))
    byte, five_bits = word & 255, word >> 6 & 31
    if name := _BY_OFFSET.get(word & 0xF800) or _BY_REGISTER.get(word & 0xFE00):
        size = {"b": 1, "h": 2}.get(name[-1], 4)
        offset: Value = high if word >> 12 == 5 else five_bits * size
        if name.startswith("ldr"):
            return Step(name, low, (middle, offset))
        return Step(name, None, (middle, offset, low))
    if (name := _ALU.get(word & 0xFFC0)) in ARITHMETIC:
        return Step(name, low, (low, middle))
    match word & 0xF800:
        case 0x0000:
            return Step("lsl", low, (middle, five_bits))
        case 0x1800 if not word & 0x400:
            return Step("sub" if word & 0x200 else "add", low, (middle, high))
        case 0x2000:
            return Step("mov", top, (byte,))
        case 0x3000:
            return Step("add", top, (top, byte))
        case 0x4000 if name == "neg":
            return Step("sub", low, (0, middle))
        case 0x4000 if name == "mvn":
            return Step("eor", low, (middle, -1))
        case 0x4000 if word & 0xFFC0 == 0x4600:
            return Step("mov", low, (middle,))
        case 0x4000 if word & 0xFFC7 == 0x4780:
            return Step("call", "a0", (middle,))
        case 0x9000:
            return Step("mov", f"s{byte}", (top,))
        case 0x9800:
            return Step("mov", top, (f"s{byte}",))
        case 0xA800:
            return Step("address", top, (byte,))
        # One register is put aside during a load or a store, which never uses the stack.
        case 0xB000 if word >> 8 == 0xB4 and byte.bit_count() == 1:
            return Step("mov", f"pushed{byte}", (f"a{byte.bit_length() - 1}",))
        case 0xB800 if word >> 8 == 0xBC and byte.bit_count() == 1:
            return Step("mov", f"a{byte.bit_length() - 1}", (f"pushed{byte}",))
    raise Unmodelled(f"instruction {word:04x}")


def _instruction(words: tuple[int, ...], at: int) -> tuple[list[Step], list[int]]:
    """What the instruction, or the fixed sequence, at a halfword does, and where it goes on."""
    word, following = words[at], words[at + 1]
    if at == 0:  # push, and perhaps sub sp
        if word >> 8 != 0xB5:
            raise Unmodelled("a generator")
        steps = [Step("argument", f"a{number}", (number,)) for number in range(4)]
        return steps, [2 if following & 0xFF80 == 0xB080 else 1]
    if word >> 8 == 0xBD or (word & 0xFF80 == 0xB000 and following >> 8 == 0xBD):  # the reverse
        return [Step("return", None, ("a0",))], []
    if word == _NOP:
        return [], [at + 1]
    if word >> 11 == 0x1C:
        return [], [at + 2 + (word & 0x3FF) - (word & 0x400)]
    if word & 0xF8FF == 0x4800 and at % 2 == 0:  # a load of the word after the next instruction
        literal = signed(words[at + 2] | words[at + 3] << 16)
        if following == _SKIP_A_WORD:
            return [Step("mov", f"a{word >> 8 & 7}", (literal,))], [at + 4]
        if following == _ADD_PC_R1 and word == 0x4900:
            return [], [at + 3 + literal // 2]
    if following >> 12 == 0xD and (name := _CONDITIONS.get(following >> 8 & 15)):
        exits = [at + 3 + (following & 127) - (following & 128), at + 2]
        if word >> 11 == 5:
            return [Step(name, None, (f"a{word >> 8 & 7}", word & 255))], exits
        if word & 0xFFC0 == ALU["cmp"]:
            return [Step(name, None, (f"a{word & 7}", f"a{word >> 3 & 7}"))], exits
    return [_plain(word)], [at + 1]


def _call(number: int, constants: dict[Value, int], lent: dict[Value, int]) -> list[Step]:
    """A call with its arguments. `lend` and `fill` stand for what it does to the stack."""
    slots: list[str] = []
    if number in _BORROWERS:
        arguments, reads, count_of = _BORROWERS[number]
        addresses = [lent.pop(f"a{index}") for index in range(arguments) if f"a{index}" in lent]
        first = addresses[0] if addresses else 0
        count = count_of([constants.get(name, _UNKNOWN) for name in ("a0", "a1", f"s{first + 3}")])
        if count < 0 or len(addresses) > 1 or (count and not addresses):
            raise Unmodelled(f"the slots of routine {number}")
        slots = [f"s{first + index}" for index in range(count)]
        arguments -= not addresses  # for no slots, mpy-cross leaves out that last argument
    elif number in _ARGUMENTS:
        arguments, reads = _ARGUMENTS[number], False
    else:
        raise Unmodelled(f"routine {number}")
    return [
        Step("lend", None, tuple(slots) if reads else ()),
        Step("routine", "routine", (_TABLE, number)),
        Step("call", "a0", ("routine", *(f"a{index}" for index in range(arguments)))),
        *(Step("fill", slot, ()) for slot in slots),
    ]


def _resolve_calls(block: Block) -> None:
    """Find what each call calls, and with what. All of that is set up just before it."""
    constants: dict[Value, int] = {_TABLE: 0}  # so an entry of the table is known by its offset
    lent: dict[Value, int] = {}  # registers with the address of a slot, which a call must take
    steps = []
    for step in block.steps:
        op, result, operands = step
        if op == "call":
            number = constants.get(operands[0], _UNKNOWN) // 4
            steps += _call(number, constants, lent)
            if lent:
                raise Unmodelled("a stack address that the call should not take")
            if number in _RAISERS:
                block.exits = []
                break
            constants = {_TABLE: 0}
            continue
        steps.append(step)
        if any(each in lent for each in operands):
            raise Unmodelled("a use of a stack address")
        if result and result != _TABLE:
            known = [constants.get(each) if isinstance(each, str) else each for each in operands]
            constants.pop(result, None)
            lent.pop(result, None)
            match op, known:
                case "address", [int(slot)]:
                    lent[result] = slot
                case "mov", [int(value)]:
                    constants[result] = value
                case "add" | "lsl", [int(a), int(b)]:
                    constants[result] = signed(ARITHMETIC[op](a, b))
                case "ldr", [int(a), int(b)] if result in _CALLED_THROUGH:
                    constants[result] = a + b
    if lent:
        raise Unmodelled("a stack address that outlasts its block")
    block.steps = steps


def _pin_lent_slots(blocks: list[Block]) -> int:
    """Keep in memory the values that the runtime reads or writes. Returns the slots they need."""
    pinned = {
        name: int(name[1:].partition(".")[0])
        for block in blocks
        for op, result, operands in block.steps
        if op in ("lend", "fill")
        for name in (result, *operands)
        if isinstance(name, str)
    }
    for block in blocks:
        steps = []
        for step in block.steps:
            if step.op in ("lend", "fill"):
                continue
            if step.result in pinned:
                step = Step("poke", None, (pinned[step.result], *step.operands))
            elif step.operands[0] in pinned:
                step = Step("peek", step.result, (pinned[str(step.operands[0])],))
            steps.append(step)
        block.steps = steps
    return max(pinned.values(), default=-1) + 1


def decode(code: bytes) -> tuple[list[Block], int]:
    """The function's blocks in their order, and how many stack slots it lends to the runtime."""
    words = (*unpack(f"<{len(code) // 2}H", code), 0, 0, 0)
    found = {0: Block([])}
    pending = [0]
    while pending:
        at = pending.pop()
        if not 0 <= at < len(code) // 2:
            raise Unmodelled("a jump out of the function")
        block = found[at]
        block.steps, exits = _instruction(words, at)
        for following in exits:
            if following not in found:
                found[following] = Block([])
                pending.append(following)
            block.exits.append(found[following])
    blocks = [found[at] for at in sorted(found)]
    tidy(blocks)
    for block in blocks:
        _resolve_calls(block)
    tidy(blocks)
    split_variables(blocks)
    return blocks, _pin_lent_slots(blocks)
