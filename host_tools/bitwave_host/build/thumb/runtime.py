"""Calls into MicroPython's runtime that a kernel can do without, given the rules that it keeps.

Each costs from 2 to 80 bytes of heap, and a microsecond or so.
"""

from .flow import Block, Step, live_after

# Routines, by their numbers in py/nativeglue.h, and what they are told to do.
_TO_OBJECT, _SWAP_GLOBALS, _GLOBAL, _ATTRIBUTE = 4, 5, 7, 9
_TRUTH, _UNARY, _BINARY, _CHECK_ARGUMENTS = 16, 17, 18, 44
_NEED_GLOBALS = {13, 35}  # assigning a global, and importing
_INT, _NOT, _IS = 2, 3, 7
_OPPOSITE = {"eq": "ne", "ne": "eq"}
_CONTEXT = 4  # the offset in a function of its module


def _routines(block: Block) -> set[object]:
    return {step.operands[1] for step in block.steps if step.op == "routine"}


def _compare_identities(block: Block, live: set[str]) -> None:
    """`if a is b` compares two words, where mpy-cross makes a bool and asks for its truth."""
    match block.steps[-1:]:
        case [("eq" | "ne" as test, None, (tested, 0))]:
            same = _OPPOSITE[test]
        case _:
            return
    for at in range(len(block.steps) - 3, -1, -2):
        routine, call = block.steps[at : at + 2]
        if routine.op != "routine" or call.result != tested or tested in live:
            return
        match routine.operands[1], call.operands[1:]:
            case number, (tested,) if number == _TRUTH:
                pass
            case number, (op, tested) if (number, op) == (_UNARY, _NOT):
                same = _OPPOSITE[same]
            case number, (op, a, b) if (number, op) == (_BINARY, _IS):
                block.steps[at:] = [Step(same, None, (a, b))]
                return
            case _:
                return


def _without_calls(block: Block, module: str | None) -> None:
    """Make small integers in place; and given the module, read globals as its attributes."""
    steps: list[Step] = []
    for step in block.steps:
        if step.op != "call" or not steps or steps[-1].op != "routine":
            steps.append(step)
            continue
        table, number = steps[-1].operands
        routine, *given = step.operands
        spare = f"{step.result}.spare"
        if number == _TO_OBJECT and given[1] == _INT:
            steps[-1] = Step("lsl", spare, (given[0], 1))
            step = Step("add", step.result, (spare, 1))
        elif number == _SWAP_GLOBALS and module:
            step = Step("mov", step.result, (0,))  # "the same globals": no handler is set up
        elif number == _GLOBAL and module:
            steps[-1] = steps[-1]._replace(operands=(table, _ATTRIBUTE))
            step = Step("call", step.result, (routine, module, *given))
        steps.append(step)
    block.steps = steps


def spare_calls(blocks: list[Block]) -> None:
    """A viper function's check of the number of its arguments goes too."""
    refusals = [block for block in blocks if _CHECK_ARGUMENTS in _routines(block)]
    module = None
    if not any(_NEED_GLOBALS & _routines(block) for block in blocks):
        module = "module"
        first = blocks[0].steps
        first.insert(4, Step("ldr", module, (str(first[0].result), _CONTEXT)))
    for block, live in live_after(blocks).items():
        if len(block.exits) == 2 and {*block.exits} & {*refusals}:
            block.steps.pop()
            block.exits = [each for each in block.exits if each not in refusals]
        _compare_identities(block, live)
        _without_calls(block, module)
