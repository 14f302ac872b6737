"""A home for each variable, by colouring the graph of those that are in use at the same time.

Instructions work on r0 to r7. A variable that gets none of them is spilled: it lives in a high
register or a stack slot, and a temporary stands in for it wherever it is used.
"""

from collections import defaultdict
from math import inf

from .flow import (
    COMMUTATIVE,
    SHIFTS,
    Block,
    Step,
    Unmodelled,
    drop_unused,
    entrances,
    forward_order,
    live_after,
    renamed,
    weights,
)

Graph = dict[str, set[str]]
Use = tuple[Block, int, str]  # of a spilled variable, by a block's step

_LOW = 8
_SCRATCH = {f"r{number}": number for number in range(4)}  # which a call overwrites, as it does r12
_WORTH_SAVING = 32  # the weight of use that repays saving and restoring one of r8 to r11


def _overwrites_first(step: Step) -> bool:
    """Whether the result is made from a copy of the first operand, before the second is read."""
    return (step.op in SHIFTS or step.op == "bic") and isinstance(step.operands[1], str)


def _conflicts(blocks: list[Block], ignored: set[str]) -> Graph:
    """For each variable, those that cannot share its home: one is written while the other lives."""
    graph: Graph = defaultdict(set)
    for block, live in live_after(blocks).items():
        live -= ignored
        for step in reversed(block.steps):
            op, result, operands = step
            if result and result not in ignored:
                live.discard(result)
                graph[result] |= live - {operands[0]} if op == "mov" else live
                if op == "call":
                    for register in _SCRATCH:
                        graph[register] |= live
                elif _overwrites_first(step) and operands[1] != result:
                    graph[result].add(str(operands[1]))
            for each in operands:
                if isinstance(each, str) and each not in ignored:
                    live.add(each)
                    graph.setdefault(each, set())
    for name, others in graph.items():
        for other in others:
            graph[other].add(name)
    return graph


def _coalesce(blocks: list[Block], weight: dict[Block, float]) -> None:
    """Make one variable of the two sides of a copy, unless they conflict."""
    graph = _conflicts(blocks, set())
    names = {name: name for name in graph}
    for block in sorted(blocks, key=lambda block: -weight[block]):
        for step in block.steps:
            match step:
                case "mov", str(copy), (str(source),) if not {copy, source} & _SCRATCH.keys():
                    kept, gone = names[source], names[copy]
                    if kept != gone and gone not in graph[kept]:
                        for other in graph[gone]:
                            graph[other].add(kept)
                        graph[kept] |= graph[gone]
                        names = {old: kept if new == gone else new for old, new in names.items()}
    for block in blocks:
        steps, block.steps = block.steps, []
        for step in steps:
            op, result, operands = step = renamed(step, names)
            if _overwrites_first(step) and operands[1] == result:
                block.steps.append(Step(op, f"{result}.next", operands))
                step = Step("mov", result, (f"{result}.next",))
            block.steps.append(step)
    drop_unused(blocks)


def _spill(
    code: dict[Block, list[Step]], spilled: set[str], reloads: set[Use]
) -> dict[str, list[Use]]:
    """Give the blocks their code, with temporaries. Returns the loads that each one saves.

    A temporary serves later uses too, as far as the next join or a use that is in `reloads`.
    """
    saved: dict[str, list[Use]] = {}
    at_end: dict[Block, dict[str, str]] = {}
    sources = entrances(list(code))

    def temporary(name: str) -> str:
        held[name] = f"u{len(saved)}"
        saved[held[name]] = []
        return held[name]

    for block, steps in code.items():
        held = at_end[block] = dict(at_end[sources[block][0]] if len(sources[block]) == 1 else {})
        block.steps = []
        for index, step in enumerate(steps):
            op, result, operands = step
            if result not in spilled and spilled.isdisjoint(operands):
                block.steps.append(step)
                continue
            for name in dict.fromkeys(str(each) for each in operands if each in spilled):
                if name in held and (block, index, name) not in reloads:
                    saved[held[name]].append((block, index, name))
                else:
                    block.steps.append(Step("mov", temporary(name), (name,)))
            operands = renamed(step, held).operands
            if result in spilled:
                block.steps.append(Step(op, temporary(result), operands))
                block.steps.append(Step("mov", result, (held[result],)))
            else:
                block.steps.append(Step(op, result, operands))
    drop_unused(list(code))
    return saved


def _usage(weight: dict[Block, float]) -> tuple[dict[str, float], dict[str, dict[str, float]]]:
    """How much each variable is used, and the copies saved if it shares a register with another."""
    use: dict[str, float] = defaultdict(float)
    partners: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for block, often in weight.items():
        for step in block.steps:
            op, result, operands = step
            for name in result, *operands:
                if isinstance(name, str):
                    use[name] += often
            if op == "add":
                tied = operands[:1] if isinstance(operands[1], int) and abs(operands[1]) > 7 else ()
            elif op in COMMUTATIVE:
                tied = operands
            else:
                tied = operands[:1] if op == "mov" or _overwrites_first(step) else ()
            for name in tied:
                if result and isinstance(name, str):
                    partners[result][name] += often
                    partners[name][result] += often
    return use, partners


def _colouring_order(graph: Graph, cost: dict[str, float]) -> list[str]:
    """Last come those that are sure of a register, and those that are the least loss (Briggs)."""
    degree = {name: len(graph[name]) for name in sorted(graph) if name not in _SCRATCH}
    easy = [name for name in degree if degree[name] < _LOW]
    order = []
    while degree:
        # The square favours short lives, which a spill would hardly shorten.
        name = easy.pop() if easy else min(degree, key=lambda name: cost[name] / degree[name] ** 2)
        del degree[name]
        order.append(name)
        for other in sorted(graph[name] & degree.keys()):
            degree[other] -= 1
            if degree[other] == _LOW - 1:
                easy.append(other)
    return order[::-1]


def _colour(
    graph: Graph, cost: dict[str, float], partners: dict[str, dict[str, float]]
) -> dict[str, int]:
    """A low register for as many variables as can have one."""
    colours = dict(_SCRATCH)
    barred: dict[str, set[int]] = defaultdict(set)  # the colours of a variable's neighbours
    for name, colour in colours.items():
        for other in graph.get(name, ()):
            barred[other].add(colour)
    for name in _colouring_order(graph, cost):
        gain = {colour: 0.0 for colour in range(_LOW) if colour not in barred[name]}
        if not gain:
            continue
        # Follow the chain of partners that have no colour yet, to those that have.
        chain, seen = [(name, inf, set(gain))], {name}
        for member, share, possible in chain:
            for partner, often in partners[member].items():
                if partner in seen or partner not in graph or partner in graph[name]:
                    continue
                seen.add(partner)
                worth = min(share, often) / 2
                if partner in colours:
                    for colour in possible & {colours[partner]}:
                        gain[colour] += worth * 2
                elif shared := possible - barred[partner]:
                    for colour in shared:
                        gain[colour] += worth / 2
                    chain.append((partner, worth, shared))
        colours[name] = max(gain, key=gain.__getitem__)
        for other in graph[name]:
            barred[other].add(colours[name])
    return colours


def allocate(blocks: list[Block], slots: int) -> int:
    """Rename each variable to a register `rN` or a slot `sN`. Returns the slots now taken."""
    weight = weights(blocks)
    _coalesce(blocks, weight)
    code = {block: block.steps for block in forward_order(blocks)}
    graph = whole = _conflicts(blocks, set())
    spilled: set[str] = set()
    reloads: set[Use] = set()
    saved: dict[str, list[Use]] = {}
    while True:
        use, partners = _usage(weight)
        cost = use | {name: sum(weight[each[0]] for each in saved[name]) or inf for name in saved}
        colours = _colour(graph, cost, partners)
        failed = graph.keys() - colours.keys()
        if not failed:
            break
        if all(cost[name] == inf for name in failed):
            raise Unmodelled("no register is left")
        spilled |= failed - saved.keys()
        reloads.update(each for name in failed for each in saved.get(name, [])[::2])
        saved = _spill(code, spilled, reloads)
        graph = _conflicts(blocks, spilled)

    # No two share a slot. When nlr_push returns again, for an exception, registers are as they
    # were at its first return, and so are the slots then read, since each is written only once.
    homes = {name: f"r{colour}" for name, colour in colours.items()}
    for name in sorted(spilled & use.keys(), key=lambda name: (-use[name], name)):
        high = ["r12"] * ("r3" not in whole[name])
        high += ["r8", "r9", "r10", "r11"] * (use[name] >= _WORTH_SAVING)
        taken = {homes.get(other) for other in whole[name]}
        homes[name] = next((home for home in high if home not in taken), f"s{slots}")
        slots += homes[name] not in high
    for block in blocks:
        steps = [renamed(step, homes) for step in block.steps]
        block.steps = [step for step in steps if step != ("mov", step.result, (step.result,))]
    return slots
