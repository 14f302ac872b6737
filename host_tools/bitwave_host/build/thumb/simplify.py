"""Rules that leave fewer steps, on any processor."""

from collections import defaultdict

from .flow import (
    ARITHMETIC,
    COMMUTATIVE,
    COMPARISONS,
    LOADS,
    STORES,
    Block,
    Step,
    Value,
    drop_unused,
    entrances,
    forward_order,
    signed,
    tidy,
)

Expression = tuple[str, tuple[Value, ...]]
Facts = dict[Value, Expression]  # each variable here equals its expression, if that ran now

_FROM_OBJECT = 3  # a routine
_MIRRORED = {"lt": "gt", "le": "ge", "lo": "hi", "ls": "hs", "eq": "eq", "ne": "ne"}
_MIRRORED |= {second: first for first, second in _MIRRORED.items()}
_MIRRORED |= {op: op for op in COMMUTATIVE}


def _reduced(op: str, operands: tuple[Value, ...], facts: Facts) -> Expression:
    """The simplest expression with the same value. A constant goes second, if it can."""
    match op, operands:
        case "mov", _:
            pass
        case _, (int(a), int(b)) if op in ARITHMETIC:
            return "mov", (signed(ARITHMETIC[op](a, b)),)
        case _, (int(a), str(b)) if op in _MIRRORED:
            return _reduced(_MIRRORED[op], (b, a), facts)
        case ("add" | "sub" | "orr" | "eor" | "lsl" | "lsr" | "asr", (x, 0)) | ("mul", (x, 1)):
            return "mov", (x,)
        case "sub", (x, int(b)):
            return "add", (x, signed(-b))
        case "mul", (x, int(b)) if b > 0 and b.bit_count() == 1:
            return "lsl", (x, b.bit_length() - 1)
        case "and", (str(x), str(y)):
            for kept, mask in (x, y), (y, x):
                match facts.get(mask):
                    case "eor", (inverse, -1):
                        return "bic", (kept, inverse)
        # mpy-cross reaches a far item by moving the pointer.
        case _, (base, int(offset), *value) if op in LOADS or op in STORES:
            match facts.get(base):
                case "add", (start, int(distance)):
                    return op, (start, signed(offset + distance), *value)
    return op, operands


def _original(value: Value, facts: Facts) -> Value:
    fact = facts.get(value)
    return fact[1][0] if fact and fact[0] == "mov" else value


def _propagate_in(block: Block, facts: Facts, named: set[Value]) -> None:
    """Rewrite a block, and bring the facts to its end. `named` has all that any fact has named."""
    holders: dict[Expression, str] = {}
    for index, (op, result, operands) in enumerate(block.steps):
        expression = _reduced(op, tuple([_original(each, facts) for each in operands]), facts)
        holder = holders.get(expression)
        if holder and facts.get(holder) == expression:
            expression = "mov", (holder,)
        op, operands = expression
        block.steps[index] = Step(op, result, operands)
        if op in STORES or op == "call":
            for name in [name for name, fact in facts.items() if fact[0] in LOADS]:
                del facts[name]
        if result is None:
            continue
        if result in named:
            for name in [name for name, fact in facts.items() if result in (name, *fact[1])]:
                del facts[name]
        if op not in ("call", "peek") and result not in operands:
            facts[result] = expression
            named.update((result, *operands))
            # Keeping a value costs a register. That pays within a block, but across a call only
            # for the routine that converts each argument in turn.
            if op not in ("mov", "address") and (op != "routine" or operands[1] == _FROM_OBJECT):
                holders[expression] = result


def _constants(blocks: list[Block]) -> Facts:
    """The variables that are only ever given one constant. They hold round any loop."""
    given: dict[Value, set[Expression]] = defaultdict(set)
    for block in blocks:
        for op, result, operands in block.steps:
            given[result or ""].add((op, operands))
    only = {name: each.pop() for name, each in given.items() if len(each) == 1}
    return {name: (op, x) for name, (op, x) in only.items() if op == "mov" and type(x[0]) is int}


def _propagate(blocks: list[Block]) -> None:
    """Use originals for copies, and reduce. A block knows what holds on every way into it."""
    sources = entrances(blocks)
    at_end: dict[Block, Facts] = {}
    constants = _constants(blocks)
    named: set[Value] = set(constants)
    for block in forward_order(blocks):
        first, *others = [at_end.get(source, {}) for source in sources[block]] or [{}]
        facts = dict(first)
        for other in others:
            facts = {name: fact for name, fact in facts.items() if other.get(name) == fact}
        facts |= constants
        _propagate_in(block, facts, named)
        at_end[block] = facts


def _decided(test: Block, constants: dict[Value, int]) -> Block | None:
    """The exit that a block takes, if the constants settle its comparison."""
    if len(test.exits) == 2:
        op, _, operands = test.steps[-1]
        a, b = (constants.get(each, each) for each in operands)
        if isinstance(a, int) and isinstance(b, int):
            return test.exits[not COMPARISONS[op](a, b)]
    return None


def _thread_jumps(blocks: list[Block]) -> None:
    """A block that sets a bool for the next one to test goes straight to the outcome."""
    for block in blocks:
        if outcome := _decided(block, {}):
            block.steps.pop()
            block.exits = [outcome]
        match block.steps[-1:], block.exits:
            case [("mov", str(name), (int(value),))], [test] if len(test.steps) == 1:
                block.exits = [_decided(test, {name: value}) or test]
    drop_unused(blocks)  # the bools, so that their blocks vanish and the others stay in order
    tidy(blocks)


def simplify(blocks: list[Block]) -> None:
    # The first round finds nearly everything, and the second what was hidden behind copies.
    for _ in range(2):
        _thread_jumps(blocks)
        _propagate(blocks)
        drop_unused(blocks)
        tidy(blocks)
