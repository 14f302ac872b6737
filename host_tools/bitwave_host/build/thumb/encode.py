"""From steps on registers and slots to ARMv6-M instructions.

No data lies among them, since the tool that freezes a module aligns its code to only two bytes.
"""

from dataclasses import dataclass
from functools import cache
from itertools import accumulate, chain, pairwise
from struct import pack

from .flow import ARITHMETIC, COMMUTATIVE, LOADS, STORES, WORD, Block, Step, Unmodelled, Value, tidy
from .opcodes import ALU, BY_OFFSET, BY_REGISTER, CONDITIONS

_SHIFT_BY_CONSTANT = {"lsl": 0x0000, "lsr": 0x0800, "asr": 0x1000}
_ON_STACK = {"poke": 0x9000, "peek": 0x9800, "address": 0xA800}
_ZERO_OR_SIGN = {"eq": 0, "ne": 1, "lt": 4, "ge": 5}  # comparisons with 0 that need only Z or N
_MOST_SLOTS = 254  # which two `sub sp` make, and a load can reach


@dataclass(frozen=True)
class _Jump:
    condition: int | None
    block: Block
    skip: int = 0  # of the block's items


Item = int | _Jump


def _number(home: Value | None) -> int:
    return int(str(home)[1:])


@cache
def build_constant(register: int, value: int) -> tuple[int, ...]:
    """A short way to make an unsigned constant, from a byte, shifts, additions and an inversion."""
    if value < 256:
        return (0x2000 | register << 8 | value,)
    if value == WORD:
        return (*build_constant(register, 0), ALU["mvn"] | register * 9)
    ways = []
    if value >> 31:
        ways.append((*build_constant(register, value ^ WORD), ALU["mvn"] | register * 9))
    elif value & value + 1 == 0:
        shift = _SHIFT_BY_CONSTANT["lsr"] | 32 - value.bit_length() << 6
        ways.append((*build_constant(register, WORD), shift | register * 9))
    if zeros := (value & -value).bit_length() - 1:
        ways.append((*build_constant(register, value >> zeros), zeros << 6 | register * 9))
    if byte := 255 if value <= 510 else value & 255:
        ways.append((*build_constant(register, value - byte), 0x3000 | register << 8 | byte))
    return min(ways, key=len)


def _copy(target: int, source: int) -> list[Item]:
    return [0x4600 | target >> 3 << 7 | source << 3 | target & 7] * (target != source)


def _instructions(step: Step) -> list[Item]:
    op, result, operands = step
    if op == "poke":
        return [_ON_STACK[op] | _number(operands[1]) << 8 | int(operands[0])]
    if op == "call":
        return [0x4780 | _number(operands[0]) << 3]
    if size := LOADS.get(op) or STORES.get(op):
        base, offset, *value = operands
        registers = _number(base) << 3 | _number(result or value[0])
        if isinstance(offset, int):
            return [BY_OFFSET[op] | offset // size << 6 | registers]
        return [BY_REGISTER[op] | _number(offset) << 6 | registers]
    target = _number(result)
    match op, operands:
        case "peek" | "address", (int(slot),):
            return [_ON_STACK[op] | target << 8 | slot]
        case "mov", (int(constant),):
            return [*build_constant(target, constant & WORD)]
        case "mov", (str(source),) if source[0] == "s":
            return _instructions(Step("peek", result, (_number(source),)))
        case "mov", (source,) if str(result)[0] == "s":
            return _instructions(Step("poke", None, (target, source)))
        case "mov", (source,):
            return _copy(target, _number(source))
        case _, (source,):
            return [ALU[op] | _number(source) << 3 | target]
        case "add", (source, int(constant)) if abs(constant) < 8:
            opcode = 0x1E00 if constant < 0 else 0x1C00
            return [opcode | abs(constant) << 6 | _number(source) << 3 | target]
        case "add", (source, int(constant)):
            opcode = 0x3800 if constant < 0 else 0x3000
            return [*_copy(target, _number(source)), opcode | target << 8 | abs(constant)]
        case _, (source, int(count)):
            return [_SHIFT_BY_CONSTANT[op] | count << 6 | _number(source) << 3 | target]
    first, second = map(_number, operands)
    if op in ("add", "sub"):
        return [(0x1800 if op == "add" else 0x1A00) | second << 6 | first << 3 | target]
    if op in COMMUTATIVE and second == target:
        first, second = second, first
    return [*_copy(target, first), ALU[op] | second << 3 | target]


def _comparison(steps: list[Step]) -> tuple[list[Item], int]:
    """The instruction for a block's last step, if it needs one, and the condition to jump on."""
    op, _, (first, second) = steps[-1]
    if op in ("none", "any"):
        return [ALU["tst"] | _number(second) << 3 | _number(first)], int(op == "any")
    if isinstance(second, str):
        return [ALU["cmp"] | _number(second) << 3 | _number(first)], CONDITIONS[op]
    # Arithmetic has set Z and N by its result, and copies of that leave them so.
    for earlier in reversed(steps[:-1] if second == 0 and op in _ZERO_OR_SIGN else []):
        if earlier.op in ARITHMETIC and earlier.result == first:
            return [], _ZERO_OR_SIGN[op]
        if (earlier.op, earlier.operands) != ("mov", (first,)):
            break
    return [0x2800 | _number(first) << 8 | second], CONDITIONS[op]


def _frame(blocks: list[Block], slots: int) -> tuple[list[Item], list[Item]]:
    """The prologue and epilogue. They save what the function uses, and keep sp a multiple of 8."""
    used = {step.result for block in blocks for step in block.steps}
    high = [number for number in range(8, 12) if f"r{number}" in used]
    carriers = range(4, 4 + len(high))  # only low registers can be pushed
    low = sum(1 << number for number in range(4, 8) if f"r{number}" in used or number in carriers)
    slots += (low.bit_count() + 1 + len(high) + slots) % 2
    if slots > _MOST_SLOTS:
        raise Unmodelled("too many slots")
    enter: list[Item] = [0xB500 | low]
    parts = [part for part in (min(slots, 127), slots - 127) if part > 0]
    leave: list[Item] = [0xB000 | part for part in parts]
    if high:
        leave.append(0xBC00 | sum(1 << number for number in carriers))
        for carrier, number in zip(carriers, high, strict=True):
            enter += _copy(carrier, number)
            leave += _copy(number, carrier)
        enter.append(0xB400 | sum(1 << number for number in carriers))
    return enter + [0xB080 | part for part in parts], [*leave, 0xBD00 | low]


def _drop_needless_copies(block: Block) -> None:
    """A home is not given the value that it has already."""
    values: dict[Value | None, object] = {}  # of the homes written so far
    kept = []
    for step in block.steps:
        op, result, operands = step
        value = values.get(operands[0], operands[0]) if op == "mov" else object()
        if values.get(result, result) != value:
            kept.append(step)
            if op == "call":
                values |= {home: object() for home in ("r1", "r2", "r3", "r12")}
            values[result] = value
    block.steps = kept


def _share_blocks(blocks: list[Block]) -> None:
    """Of blocks that are alike, such as those that raise one error, keep the first."""
    tidy(blocks)
    firsts: dict[tuple[Step | Block, ...], Block] = {}
    same = {block: firsts.setdefault((*block.steps, *block.exits), block) for block in blocks}
    for block in blocks:
        block.exits = [same[following] for following in block.exits]
    tidy(blocks)


def _share_endings(code: dict[Block, list[Item]]) -> None:
    """Where a jump follows the same instructions that precede its target, jump to those instead."""
    runs_into = {after: block for block, after in pairwise(code) if block.exits == [after]}
    for block, items in code.items():
        if len(block.exits) == 1 and (other := runs_into.get(block.exits[0], block)) is not block:
            items.pop()
            skip = len(code[other])
            while items and skip and items[-1] == code[other][skip - 1]:
                items.pop()
                skip -= 1
            items.append(_Jump(None, other, skip))


def _jump(condition: int | None, distance: int, least: int) -> list[int]:
    """At least `least` halfwords that go `distance` halfwords from their start."""
    if condition is not None:
        if least <= 1 and -128 <= distance - 2 < 128:
            return [0xD000 | condition << 8 | distance - 2 & 255]
        far = _jump(None, distance - 1, least - 1)
        return [0xD000 | (condition ^ 1) << 8 | len(far) - 1, *far]
    if least <= 1 and -1024 <= distance - 2 < 1024:
        return [0xE000 | distance - 2 & 0x7FF]
    return [0xF000 | distance - 2 >> 11 & 0x7FF, 0xF800 | distance - 2 & 0x7FF]  # bl: lr is saved


def _assemble(code: dict[Block, list[Item]]) -> bytes:
    """Every jump starts as one halfword, and grows until it reaches."""
    items = [item for block in code.values() for item in block]
    starts = dict(zip(code, accumulate(map(len, code.values()), initial=0), strict=False))
    sizes = [1] * len(items)
    while True:
        places = list(accumulate(sizes, initial=0))
        parts = [
            _jump(item.condition, places[starts[item.block] + item.skip] - at, size)
            if isinstance(item, _Jump)
            else [item]
            for item, at, size in zip(items, places, sizes, strict=False)
        ]
        if sum(map(len, parts)) == places[-1]:
            return pack(f"<{places[-1]}H", *chain(*parts))
        sizes = [len(part) for part in parts]


def encode(blocks: list[Block], slots: int) -> bytes:
    for block in blocks:
        _drop_needless_copies(block)
    _share_blocks(blocks)
    enter, leave = _frame(blocks, slots)
    code: dict[Block, list[Item]] = {}
    for block, after in pairwise([*blocks, Block([])]):
        items = code[block] = []
        for step in block.steps[:-1] if len(block.exits) == 2 else block.steps:
            items += leave if step.op == "return" else _instructions(step)
        if not block.exits:
            continue
        onward = block.exits[-1]
        if len(block.exits) == 2:
            compare, condition = _comparison(block.steps)
            taken = block.exits[0]
            if taken is after:
                taken, onward, condition = onward, taken, condition ^ 1
            items += [*compare, _Jump(condition, taken)]
        if onward is not after:
            items.append(_Jump(None, onward))
    _share_endings(code)
    return _assemble({Block([]): enter} | code)
