"""Steps that Thumb has instructions for, so that only their registers remain to be chosen.

New here are `neg`, `mvn`, `uxtb` and `uxth`, the comparisons `none` and `any` of the bits that two
values share, and the variables `r0` to `r3`, which are those registers.
"""

from collections import defaultdict
from collections.abc import Iterator

from .encode import build_constant
from .flow import COMPARISONS, LOADS, SHIFTS, STORES, WORD, Block, Step, Value, live_after, weights


def _is_low_mask(value: Value) -> bool:
    return isinstance(value, int) and value > 0 and value & value + 1 == 0


def _test_bits(block: Block, live: set[str]) -> None:
    """`if x & mask` needs only the flags, and a shift can stand in for some masks."""
    match block.steps[-2:]:
        case [("and", str(bits), (x, mask)), ("eq" | "ne" as op, _, (tested, 0))]:
            if tested != bits or bits in live:
                return
            if isinstance(mask, int) and mask > 0 and (mask.bit_count() == 1 or _is_low_mask(mask)):
                block.steps[-2] = Step("lsl", bits, (x, 32 - mask.bit_length()))
                if mask.bit_count() == 1:
                    block.steps[-1] = Step("ge" if op == "eq" else "lt", None, (bits, 0))
            else:
                block.steps[-2:] = [Step("none" if op == "eq" else "any", None, (x, mask))]


def _fits(op: str, position: int, constant: int) -> bool:
    """Whether the instruction has room for this operand."""
    if op in ("mov", "peek", "poke", "address"):
        return position == 0
    if position != 1:
        return False
    if size := LOADS.get(op) or STORES.get(op):
        return constant in range(0, 32 * size, size)
    if op in SHIFTS:
        return 0 < constant < 32
    return abs(constant) < 256 if op == "add" else op in COMPARISONS and 0 <= constant < 256


def _instructions(step: Step, spare: str) -> Iterator[Step]:
    op, result, operands = step
    match op, operands:
        case "argument", (number,):
            yield Step("mov", result, (f"r{number}",))
        case "routine", (table, int(number)):
            yield from _instructions(Step("ldr", result, (table, number * 4)), spare)
        case "call", (routine, *arguments):
            registers = [f"r{number}" for number in range(len(arguments))]
            for register, argument in zip(registers, arguments, strict=True):
                yield Step("mov", register, (argument,))
            yield Step("call", "r0", (routine, *registers))
            yield Step("mov", result, ("r0",))
        case "return", _:
            yield Step("mov", "r0", operands)
            yield Step("return", None, ("r0",))
        case "sub", (0, str(x)):
            yield Step("neg", result, (x,))
        case "eor", (str(x), -1):
            yield Step("mvn", result, (x,))
        case "and", (str(x), 0xFF | 0xFFFF as mask):
            yield Step("uxtb" if mask == 0xFF else "uxth", result, (x,))
        case "and", (str(x), int(mask)) if mask > 255 and _is_low_mask(mask):
            yield Step("lsl", spare, (x, 32 - mask.bit_length()))
            yield Step("lsr", result, (spare, 32 - mask.bit_length()))
        case "and", (str(x), int(mask)) if _is_low_mask(~mask):
            yield Step("lsr", spare, (x, (~mask).bit_length()))
            yield Step("lsl", result, (spare, (~mask).bit_length()))
        case _:
            placed = list(operands)
            for position, operand in enumerate(operands):
                if isinstance(operand, int) and not _fits(op, position, operand):
                    placed[position] = name = f"{spare}.{position}"
                    yield Step("mov", name, (operand,))
            yield Step(op, result, tuple(placed))


def _hoist_constants(blocks: list[Block]) -> None:
    """A constant that is slow to make, and often needed, is made once, as the function starts."""
    places = defaultdict(list)
    weight = weights(blocks)
    for block in blocks:
        for index, step in enumerate(block.steps):
            match step:
                case "mov", _, (int(constant),) if len(build_constant(0, constant & WORD)) > 2:
                    places[constant].append((block, index))
    first = []
    for constant, uses in places.items():
        if sum(weight[block] for block, _ in uses) > 2:
            first.append(Step("mov", f"k{constant}", (constant,)))
            for block, index in uses:
                block.steps[index] = block.steps[index]._replace(operands=(f"k{constant}",))
    blocks[0].steps[:0] = first


def choose_instructions(blocks: list[Block]) -> None:
    for number, (block, live) in enumerate(live_after(blocks).items()):
        _test_bits(block, live)
        block.steps = [
            instruction
            for index, step in enumerate(block.steps)
            for instruction in _instructions(step, f"t{number}.{index}")
        ]
    _hoist_constants(blocks)
