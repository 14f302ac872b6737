"""What the characters of a drawn grid stand for: walls, floor, the start and the goals."""

from ...maps import GridMap, Problem
from ..files.source import oversize
from ..files.text import Line, Text
from ..marks import LETTERS, marks_among, marks_note
from ..options import Reading
from .symbols import advice, costs_of, free_remark, meanings, named_prices, symbols_in

_SOLID = "█▓■⬛Û"  # the last is DOS's block, read as cp1252
WALLS = "#" + _SOLID + "%X*x"
FLOOR = ". ·□⬜"
_OTHERWISE = "; --wall and --cost say otherwise"
_PACMAN = "Go1234"  # ghosts and capsules


def wall_of(cells: str) -> str:
    """The character that the walls are drawn in: the commonest of those that are used so."""
    used = [each for each in WALLS if each in cells]
    if "x" in used and cells.count("x") < 3:  # more likely a slip or a mark
        used.remove("x")
    return max(used, key=cells.count) if used[1:] else (used or WALLS)[0]


def is_drawing(cells: str, reading: Reading) -> bool:
    """Whether these characters need no looking into: each is a cell, spaces too."""
    named = "".join(rule.characters for rule in reading.legend if not rule.span)
    present = symbols_in(cells)
    if present <= {*"#. SGsg", *named}:
        return True
    return present <= {*WALLS, *FLOOR, *LETTERS, *named} and cells.count(wall_of(cells)) > 2


def _joins_marks(cells: str, width: int, trail: str, letters: str) -> bool:
    """Whether the cells of one character are a route that is drawn from the start to a goal."""
    reached = [cells.upper().find(letters[0])]
    seen = set(reached)
    for at in reached:
        across = [at - 1] * (at % width > 0) + [at + 1] * (at % width < width - 1)
        for beside in (*across, at - width, at + width):
            if 0 <= beside < len(cells) and beside not in seen and cells[beside] == trail:
                seen.add(beside)
                reached.append(beside)
            elif 0 <= beside < len(cells) and cells[beside].upper() == letters[1]:
                return len(reached) > 1
    return False


def _is_terrain(symbol: str, cells: str, price: float) -> bool:
    """Whether a letter is no mark: it is a wall, has a cost and recurs, or covers the map."""
    if symbol not in LETTERS or not price:
        return not price
    if price != 1:
        return cells.count(symbol) > 1
    return symbol not in "SGsg" and cells.count(symbol) > max(4, len(cells) // 20)


def _letters(cells: str, candidates: set[str]) -> str:
    """The characters that mark the start and the goals."""
    start, goal = list(marks_among(candidates))
    if start == "P" and "%" in cells and "." in cells and " " in cells:
        goal = " "  # Pacman's G is a ghost, and its dots are what it seeks
    lone = "." in candidates and (start == "P" or " " in cells) and cells.count(".") == 1
    return start + ("." if lone and start != " " and goal == " " else goal)


def _own_prices(
    text: Text, cells: str, width: int, left: set[str], wall: str, letters: str
) -> dict[str, float]:
    """The prices of those characters in `left` whose meaning needs no option."""
    free = {*FLOOR, *letters, *letters.lower(), *_PACMAN * (wall + letters[0] == "%P")}
    prices = dict.fromkeys(left & {wall, *_SOLID}, 0.0) | dict.fromkeys(left & free, 1.0)
    if len(unknown := left.difference(prices)) == 1:
        (other,) = unknown
        if " " not in letters and _joins_marks(cells, width, other, letters):
            text.notes.append(f"{other!r} is read as a route that is drawn in, and so as free")
            prices[other] = 1
        elif wall in left and other not in WALLS and not any(each in cells for each in FLOOR):
            prices[other] = 1  # nothing else could be the floor
    return prices


def _places(cells: str, symbols: set[str]) -> list[int]:
    places = []
    for symbol in symbols:
        at = -1
        while (at := cells.find(symbol, at + 1)) >= 0:
            places.append(at)
    return sorted(places)


def rows_problem(text: Text, rows: list[Line], reading: Reading) -> Problem:
    """The grid for rows that have just a character for each cell."""
    width = len(rows[0][1])
    if cause := oversize(width, len(rows)):
        raise text.error(rows[0][0], cause)
    cells = "".join(row for _, row in rows)
    present = symbols_in(cells)
    named = named_prices(reading.legend, present, text.notes)
    terrain = {each for each in present if _is_terrain(each, cells, named.get(each, 1))}
    letters = _letters(cells, present - terrain)
    left = present.difference(named)
    wall = wall_of(cells)
    prices = _own_prices(text, cells, width, left, wall, letters)
    if reading.free:
        prices = {each: float(each.upper() in letters.strip()) for each in left}
    elif reading.wall:
        prices = {each: int(each) if each in "23456789" else 1 for each in left} | prices
        if not any(price for each, price in (prices | named).items() if each not in LETTERS):
            prices = dict.fromkeys(left, 1)  # the usual wall is all that there is to walk on
    prices |= named
    known = " ".join([wall, ".", *(letters.strip(" .") or "SG")])
    for line, row in rows:
        if len(prices) < len(present) and (strange := [each for each in row if each not in prices]):
            raise text.error(line, f"{strange[0]!r} is not one of {known}: {advice(strange[0])}")
        if len(row) != width:
            raise text.error(line, f"{len(row)} cells, but the first row has {width}")
    starts, goals = (_places(cells, {each, each.lower()} - terrain - {" "}) for each in letters)
    if starts[1:]:
        raise text.error(rows[starts[1] // width][0], "a second start")
    ground = {each: price for each, price in prices.items() if each.upper() not in letters.strip()}
    if reading.legend or {*ground} not in ({*"#."} & present, {*"# "} & present):
        remark = free_remark(reading.legend, not left.isdisjoint(FLOOR))
        text.notes.append(meanings(ground) + (remark if named or remark else _OTHERWISE))
    if letters.strip(" SG"):
        text.notes.append(marks_note(letters))
    costs, scale = costs_of(cells, prices, text.notes)
    grid = GridMap(width, len(rows), costs, scale=scale)
    return Problem(grid, starts[0] if starts else None, goals)
