"""Grids drawn with a character a cell, as courses and puzzles print them."""

import re
from collections import Counter
from itertools import pairwise

from ...maps import GridMap, Problem
from .. import legend
from ..files.numerals import is_number
from ..files.source import oversize
from ..files.text import Line, Text, is_prose
from ..marks import LETTERS, marks_among, marks_note
from ..options import Reading
from .symbols import costs_of, meanings, named_prices

OPTIONS = legend.OPTIONS

_SOLID = "█▓■⬛Û"  # the last is DOS's block, read as cp1252
_WALLS = "#" + _SOLID + "%X*x"
_FLOOR = ". ·□⬜"
_PACMAN = "Go1234"  # ghosts and capsules
CELLS = {*_WALLS, *_FLOOR, *LETTERS}

_SEPARATORS = re.compile(r'[\s,;"]')
_SPACED = re.compile(r'\s*"?[^\s,;]"?((\s*[,;]\s*|\s+)"?[^\s,;]"?)+[,;]*')
_SHEET = re.compile(r"[^,;\t]?([,;\t][^,;\t]?)*")  # a spreadsheet's row, with empty cells
_PAIR = re.compile(r"\w[ ,;\t]\w")
_EDGE = re.compile(r"\w[ ,;\t]+\w[ ,;\t]+[\d.]*\d")  # from a vertex called S or G


def _wall_of(cells: str) -> str:
    """The character that the walls are drawn in: the commonest of those that are used so."""
    counts = {each: cells.count(each) for each in _WALLS}
    if counts["x"] < 3:  # more likely a slip or a mark
        del counts["x"]
    return max(counts, key=counts.__getitem__)


def _is_block(rows: list[str], reading: Reading) -> bool:
    """Whether these are rows of equal length in a few symbols, whichever those are."""
    if all(map(_SPACED.fullmatch, rows)) and (reading.legend or len(rows[0]) > 6):
        rows = [_SEPARATORS.sub("", row) for row in rows]
    cells = "".join(rows)
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or _SEPARATORS.search(cells):
        return False
    if len(rows[0]) < 2 or 2 * sum(map(str.isdecimal, cells)) > len(cells) or is_number(rows[0]):
        return False
    few = len(set(cells)) <= min(8, len(cells) // 2) or {*".#"} <= {*cells}
    return bool(reading.legend) or few and (len(rows) > 2 or _wall_of(cells) in cells)


def recognises(text: Text, reading: Reading) -> bool:
    rows = [row[:200] for _, row in text.head[:30]]
    if len({len(row) for _, row in text.head[:30]}) == 1 and _is_block(rows, reading):
        return True
    named = "".join(rule.characters for rule in reading.legend if len(rule.word) == 1)
    named = re.sub(r"[\d\s]", "", named)
    ink = {_wall_of("".join(rows[len(rows) > 2 :])), *_FLOOR.replace(" ", ""), *named}
    counts = Counter(_SEPARATORS.sub("", "".join(rows)))
    # Other letters than S and G are marks only among walls; alone, they are a graph's vertices.
    letters = LETTERS if sum(map(counts.__getitem__, ink)) > counts.total() / 2 else "SGsg"
    if ink & {*"Xx"} and not counts["."] and all(map(_PAIR.fullmatch, rows)):
        return False  # edges, with a vertex called X
    plain = ink | {*"SGsg"}
    ink.update(letters)

    def clean(row: str) -> bool:
        return bool(cells := _SEPARATORS.sub("", row)) and ink.issuperset(cells)

    def drawn(row: str) -> bool:
        return 2 * sum(map(row.count, plain)) > len(row.replace(" ", ""))

    def wordy(row: str) -> bool:
        return is_prose(row.translate(dict.fromkeys(map(ord, ink - {*letters}), ".")))

    # A first row that is spoilt is an error, and must not be dropped as a title.
    spoilt = drawn(rows[0]) and (not wordy(rows[0]) or len(rows[0]) == len(rows[-1]))
    if not (clean(rows[0]) or spoilt) or _EDGE.fullmatch(rows[0]):
        return False
    found = [row for row in rows if clean(row) or drawn(row) and not wordy(row) or _boxed(row, ink)]
    return 2 * len(found) >= len(rows) and (rows != ["#"] or not text.title)


def _boxed(row: str, ink: set[str]) -> bool:
    """Whether a row has a wall at each end, and no words but of symbols."""
    return row[0] == row[-1] in ink - {*LETTERS} and not re.search(r"[a-z]{3}", row)


def _unseparated(text: Text, lines: list[Line]) -> list[Line] | None:
    """The rows without what stands between their cells, if anything does."""
    rows = [row for _, row in lines]
    gapped = any("\t\t" in row or "\t \t" in row for row in rows) and not any(
        "." in row for row in rows
    )
    if not gapped and all(map(_SPACED.fullmatch, rows)):
        cells = [(line, _SEPARATORS.sub("", row)) for line, row in lines]
        floor = set("".join(rows)).difference(_WALLS, LETTERS, " ")  # if spaces are not
        even = len({len(row) for _, row in cells}) == 1
        if floor and (even or "." in floor):
            return cells
    if any(re.search("[,;\t]", row) for row in rows) and all(map(_SHEET.fullmatch, rows)):
        split = [(line, re.split("[,;\t]", row)) for line, row in lines]
        return [(line, "".join(cell or " " for cell in cells)) for line, cells in split]
    indent = min(len(row) - len(row.lstrip()) for row in rows)
    rim = [row[indent:] for row in (rows[0], rows[-1])]
    dashed = all(row[::2].count(" ") <= 1 and len(row) == len(rim[0]) > 6 for row in rim)
    if dashed and len(rows) > 2 and not any(row[indent + 1 :: 2].strip() for row in rows):
        text.note(lines[0][0], "the spaces in every second column are read as padding")
        return [(line, row[indent::2]) for line, row in lines]
    return None


def _rows(text: Text, ink: str) -> list[Line]:
    """The rows, a character a cell."""
    lines = text.without_caption(ink)
    lines = _unseparated(text, lines) or lines
    indent = min(len(row) - len(row.lstrip()) for _, row in lines)
    lines = [(line, row[indent:]) for line, row in lines]
    spaces, dots = (sum(row.count(each) for _, row in lines) for each in " .")
    if spaces <= dots:
        return lines
    # Spaces are the free cells, so an editor may have stripped some.
    width = max(len(row) for _, row in lines)
    if cause := oversize(width, len(lines)):
        raise text.error(lines[0][0], cause)
    if short := next((line for line, row in lines if len(row) < width), None):
        text.note(short, f"short rows are filled with free cells to the width of {width}")
    blanks = []
    for (above, upper), (below, lower) in pairwise(lines):
        if below > above + 1:
            between = text.content.split("\n", below)[above : below - 1]
            if all(len(row) == indent + width for row in between):
                blanks += [(line, "") for line in range(above + 1, below)]
            elif not upper[0] == lower[0] in ink:
                raise text.error(
                    above + 1, "a blank line could be a row of free cells: write those as dots"
                )
    return [(line, row.ljust(width)) for line, row in sorted(lines + blanks)]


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
    most = 1 if price != 1 else len(cells) if symbol in "SGsg" else max(4, len(cells) // 20)
    return cells.count(symbol) > most


def _letters(cells: str, candidates: set[str]) -> str:
    """The characters that mark the start and the goals."""
    start, goal = list(marks_among(candidates))
    if start == "P" and "%" in cells and "." in cells and " " in cells:
        goal = " "  # Pacman's G is a ghost, and its dots are what it seeks
    lone = "." in candidates and cells.count(".") == 1 and (start == "P" or " " in cells)
    return start + ("." if lone and goal == " " != start else goal)


def _own_prices(
    text: Text, cells: str, width: int, left: set[str], letters: str
) -> dict[str, float]:
    """The prices of those characters in `left` whose meaning needs no option."""
    wall = _wall_of(cells)
    free = {*_FLOOR, *letters, *letters.lower(), *_PACMAN * (wall + letters[0] == "%P")}
    prices = dict.fromkeys(left & {wall, *_SOLID}, 0.0) | dict.fromkeys(left & free, 1.0)
    if len(unknown := left.difference(prices)) == 1:
        (other,) = unknown
        if " " not in letters and _joins_marks(cells, width, other, letters):
            text.notes.append(f"{other!r} is read as a route that is drawn in, and so as free")
            prices[other] = 1
        elif wall in left and other not in _WALLS and not any(each in cells for each in _FLOOR):
            prices[other] = 1  # nothing else could be the floor
    return prices


def _places(cells: str, symbols: set[str]) -> list[int]:
    return sorted(at.start() for each in symbols for at in re.finditer(re.escape(each), cells))


def read(text: Text, reading: Reading) -> Problem:
    walls = "".join(rule.characters for rule in reading.legend if not rule.price)
    ink = _wall_of("".join(row for _, row in text.head[:30])) + walls
    rows = _rows(text, ink + "".join(rule.characters for rule in reading.legend if rule.price))
    width = len(rows[0][1])
    if cause := oversize(width, len(rows)):
        raise text.error(rows[0][0], cause)
    cells = "".join(row for _, row in rows)
    present = set(cells)
    named = named_prices(reading.legend, present, text.notes)
    terrain = {each for each in present if _is_terrain(each, cells, named.get(each, 1))}
    letters = _letters(cells, present - terrain)
    left = present.difference(named)
    prices = _own_prices(text, cells, width, left, letters)
    if reading.free:
        prices = {each: float(each.upper() in letters.strip()) for each in left}
    elif reading.wall:
        prices = {each: int(each) or 1 if each in "0123456789" else 1 for each in left} | prices
        if not any(price for each, price in (prices | named).items() if each not in LETTERS):
            prices = dict.fromkeys(left, 1)  # the usual wall is all that there is to walk on
    prices |= named
    for line, row in rows:
        if len(prices) < len(present) and (strange := [each for each in row if each not in prices]):
            known = " ".join(dict.fromkeys(ink[0] + "." + letters.replace(" ", "") + "SG"))
            cause = (
                f"{strange[0]!r} is not one of {known}: --wall, --free or --cost says what it is"
            )
            raise text.error(line, cause)
        if len(row) != width:
            raise text.error(line, f"{len(row)} cells, but the first row has {width}")
    starts, goals = (_places(cells, {each, each.lower()} - terrain - {" "}) for each in letters)
    if starts[1:]:
        raise text.error(rows[starts[1] // width][0], "a second start")
    ground = {each: price for each, price in prices.items() if each.upper() not in letters.strip()}
    if reading.legend or {*ground} not in ({*"#."} & present, {*"# "} & present):
        text.notes.append(meanings(ground) + "; --wall and --free say otherwise" * (not named))
    if letters.strip(" SG"):
        text.notes.append(marks_note(letters))
    costs, scale = costs_of(cells, prices, text.notes)
    grid = GridMap(width, len(rows), costs, scale=scale)
    return Problem(grid, starts[0] if starts else None, goals)
