"""A function as blocks of steps on variables, and what follows from the paths between them.

A step is `result = op(*operands)`. An operand is a variable's name or a signed 32-bit constant.

    mov, and `ARITHMETIC`       as their names say
    ldr, ldrh, ldrb             (base, offset)
    str, strh, strb             (base, offset, value)
    peek, poke, address         of a stack slot that is lent to the runtime: (slot), (slot, value)
    argument                    (number), as the function was given it
    routine                     (table, number): one of the runtime's functions
    call                        (routine, *arguments)
    return                      (value)
    `COMPARISONS`               end a block, which takes its first exit if they hold

There are no flags: a comparison and its jump are one step.
"""

import operator
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

Value = str | int
WORD = 0xFFFFFFFF

# A shift goes by the low byte of its count, as on the processor.
ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "and": operator.and_,
    "orr": operator.or_,
    "eor": operator.xor,
    "bic": lambda a, b: a & ~b,
    "lsl": lambda a, b: a << (b & 255),
    "lsr": lambda a, b: (a & WORD) >> (b & 255),
    "asr": lambda a, b: a >> (b & 255),
}
COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "eq": operator.eq,
    "ne": operator.ne,
    "lt": operator.lt,
    "le": operator.le,
    "gt": operator.gt,
    "ge": operator.ge,
    "lo": lambda a, b: a & WORD < b & WORD,
    "ls": lambda a, b: a & WORD <= b & WORD,
    "hi": lambda a, b: a & WORD > b & WORD,
    "hs": lambda a, b: a & WORD >= b & WORD,
}
COMMUTATIVE = ("add", "mul", "and", "orr", "eor")
SHIFTS = ("lsl", "lsr", "asr")
LOADS = {"ldr": 4, "ldrh": 2, "ldrb": 1}  # with their sizes
STORES = {"str": 4, "strh": 2, "strb": 1}


class Unmodelled(Exception):
    """The function is beyond this package, and must stay as it is."""


class Step(NamedTuple):
    op: str
    result: str | None
    operands: tuple[Value, ...]


@dataclass(eq=False)
class Block:
    steps: list[Step]
    exits: list["Block"] = field(default_factory=list, repr=False)


def signed(number: int) -> int:
    return (number + 2**31 & WORD) - 2**31


def renamed(step: Step, names: dict[str, str]) -> Step:
    operands = [names.get(each, each) if isinstance(each, str) else each for each in step.operands]
    return Step(step.op, step.result and names.get(step.result, step.result), tuple(operands))


def forward_order(blocks: list[Block]) -> list[Block]:
    """The blocks that can be reached, each after all that lead to it, except round a loop."""
    order, seen = [], {blocks[0]}
    path = [(blocks[0], iter(blocks[0].exits))]
    while path:
        following = next(path[-1][1], None)
        if following is None:
            order.append(path.pop()[0])
        elif following not in seen:
            seen.add(following)
            path.append((following, iter(following.exits)))
    return order[::-1]


def entrances(blocks: list[Block]) -> dict[Block, list[Block]]:
    sources: dict[Block, list[Block]] = {block: [] for block in blocks}
    for block in blocks:
        for following in block.exits:
            sources[following].append(block)
    return sources


def tidy(blocks: list[Block]) -> None:
    """Jump past empty blocks, drop those that are never reached, and join those in a chain."""
    for block in blocks:
        for index, following in enumerate(block.exits):
            passed = set()  # an empty loop has no end
            while not following.steps and following not in passed:
                passed.add(following)
                following = following.exits[0]
            block.exits[index] = following
    order = forward_order(blocks)
    sources = entrances(order)
    for block in order:
        while block in sources and len(block.exits) == 1 and len(sources[block.exits[0]]) == 1:
            following = block.exits[0]
            block.steps += following.steps
            block.exits = following.exits
            del sources[following]
    blocks[:] = [block for block in blocks if block in sources]


def live_after(blocks: list[Block]) -> dict[Block, set[str]]:
    """For each block, the variables whose values at its end may yet be read."""
    before: dict[Block, set[str]] = {}
    written: dict[Block, set[str | None]] = {}
    for block in blocks:
        read, results = before[block], written[block] = set(), set()
        for _, result, operands in block.steps:
            for each in operands:
                if isinstance(each, str) and each not in results:
                    read.add(each)
            results.add(result)
    after: dict[Block, set[str]] = {block: set() for block in blocks}
    sources = entrances(blocks)
    pending = dict.fromkeys(blocks)
    while pending:
        block, _ = pending.popitem()
        for source in sources[block]:
            if news := before[block] - after[source]:
                after[source] |= news
                before[source] |= news - written[source]
                pending[source] = None
    return after


def drop_unused(blocks: list[Block]) -> None:
    """Remove the steps that only make a value which is never read."""
    for block, live in live_after(blocks).items():
        kept = []
        for step in reversed(block.steps):
            op, result, operands = step
            if op == "mov" and operands == (result,):
                continue
            if result is None or result in live or op == "call":
                live.discard(result or "")
                live.update([each for each in operands if isinstance(each, str)])
                kept.append(step)
        block.steps = kept[::-1]


def split_variables(blocks: list[Block]) -> None:
    """Give `x` a name `x.N` for each set of its assignments that share a reader."""
    merged: dict[str, str] = {}

    def root(name: str) -> str:
        while name in merged:
            name = merged[name]
        return name

    after = live_after(blocks)
    at_start: dict[Block, dict[str, str]] = {block: {} for block in blocks}
    at_end: dict[Block, dict[str, str]] = {}
    for number, block in enumerate(blocks):
        names = at_end[block] = {}
        for index, (op, result, operands) in enumerate(block.steps):
            for each in operands:
                if isinstance(each, str) and each not in names:
                    names[each] = at_start[block][each] = f"{each}.{number}"
            operands = tuple([names[each] if isinstance(each, str) else each for each in operands])
            if result:
                names[result] = f"{result}.{number}.{index}"
            block.steps[index] = Step(op, result and names[result], operands)
        for each in after[block] - names.keys():
            names[each] = at_start[block][each] = f"{each}.{number}"
    for block in blocks:
        for following in block.exits:
            for variable, name in at_start[following].items():
                first, second = sorted((root(at_end[block][variable]), root(name)))
                if first != second:
                    merged[second] = first
    names = {name: root(name) for name in merged}
    for block in blocks:
        block.steps = [renamed(step, names) for step in block.steps]


def weights(blocks: list[Block]) -> dict[Block, float]:
    """A guess at how often each block runs: some times more for each loop that it is in."""
    order = forward_order(blocks)
    place = {block: index for index, block in enumerate(order)}
    sources = entrances(order)
    depth: Counter[Block] = Counter()
    for head in order:
        loop = set()
        pending = list(sources[head])
        while pending:
            block = pending.pop()
            if place[block] >= place[head] and block not in loop:
                loop |= {block, head}
                pending += sources[block] if block is not head else []
        depth.update(loop)
    return {block: 4.0 ** depth[block] for block in order}
