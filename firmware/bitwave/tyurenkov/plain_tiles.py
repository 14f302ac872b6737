"""a4 on a plain grid, a tile of 8 by 4 cells at a time.

Cells are coloured like a chessboard, and a word holds one bit for each of a tile's 16 cells of one
colour: bit x for rows 0 and 1, and bit 8 + x for rows 2 and 3. A front runs diagonally, so it has
several cells in such a word, and all their neighbours are in words of the other colour.

Each colour has two planes of words for the low and high bits of its labels: the distance mod 3 plus
one, or 0 for "unreached". Walls, and cells beyond the map, start with label 3 and never get φ.

The planes of φ follow, one for the even levels and one for the odd. A sweep empties one as it fills
the other, and moves away from it, so they may overlap by all but a row of tiles. They do, by just
as much as pays for the cells beyond the map.
"""

import micropython
from micropython import const

from .plain import step
from .tile_route import read_route, trace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr16, ptr32

    __all__ = ["read_route", "step", "trace"]

_NONE = const(0x3FFFFFFF)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_BOUND = const(12)
_CURSOR = const(14)

# The slots of this engine. _COST is the level of the front.
_CELLS_ACROSS = const(0)  # no `arc` kernel needs the first four, so they hold the map's size
_LAST_Y = const(1)
_TILES_ACROSS = const(2)
_A_GOAL = const(3)  # and one of the goals, which saves the route's reader a call
_TILES = const(9)  # the words in a plane
_ODD_PHI = const(10)  # how far the φ of odd levels lies behind that of even ones
_COLOURS = const(11)  # a bit for each colour that has a goal
_FIRST_TILE = const(13)  # the front lies in the tiles from this one to _LAST_TILE
_LAST_TILE = const(15)

# Parts of a word.
_ALL = const(0xFFFF)
_EVEN_X = const(0x5555)
_OUTER_ROWS = const(0xAA55)  # rows 0 and 3 in colour 0, and rows 1 and 2 in colour 1
_LEFT_SIDE = const(0x0101)
_RIGHT_SIDE = const(0x8080)


def prepare(planner: Plan[Cells], front: int, bound: int) -> None:
    graph = planner.graph
    s = planner._state
    s[_CELLS_ACROSS] = graph.width
    s[_LAST_Y] = graph.height - 1
    s[_TILES_ACROSS] = graph._shape[_ROW_BYTES]
    s[_BOUND] = bound
    s[_TILES] = s[_TILES_ACROSS] * ((graph.height + 3) >> 2)
    s[_ODD_PHI] = len(planner._marks) - 5 * s[_TILES] - 2  # a word at each end stops the sweep


@micropython.viper
def begin(planner: object) -> object:
    s = ptr32(planner._state)
    s[_COST] = s[_CURSOR] = s[_COLOURS] = s[_LAST_TILE] = 0
    s[_FIRST_TILE] = _NONE


@micropython.viper
def clear(marks: ptr16, s: ptr32, shape: ptr32, walls: ptr8, budget: int) -> int:
    """A row of tiles at a time. _CURSOR is the row of cells at its top."""
    tiles = s[_TILES]
    across = shape[_ROW_BYTES]
    while s[_CURSOR] < shape[_HEIGHT]:
        if budget <= 0:
            return -1
        budget -= across
        rows = shape[_HEIGHT] - s[_CURSOR]
        at = s[_CURSOR] * across
        tile = at >> 2
        end = tile + across
        s[_CURSOR] = s[_CURSOR] + 4
        while end - tile:
            if rows > 3:
                even = walls[across * 2 + at] << 8 | walls[at]
                odd = walls[across * 3 + at] << 8 | walls[at + across]
            else:
                even = (walls[across * 2 + at] << 8 if rows > 2 else 0xFF00) | walls[at]
                odd = walls[at + across] | 0xFF00 if rows > 1 else _ALL
            if not end - tile - 1:
                beyond = (0x1FE << (shape[_WIDTH] - 1 & 7) & 0xFF) * 0x101
                even |= beyond
                odd |= beyond
            swap = (even ^ odd) & _EVEN_X
            marks[tile] = marks[tile + tiles] = odd ^ swap
            marks[tiles * 2 + tile] = marks[tiles * 3 + tile] = even ^ swap
            at += 1
            tile += 1
    at = 4 * tiles
    end = 5 * tiles + s[_ODD_PHI] + 2
    while end - at:
        marks[at] = 0
        at += 1
    return budget if budget > 0 else 0


@micropython.viper
def plant(marks: ptr16, s: ptr32, shape: ptr32, x: int, y: int) -> int:
    tile = (y >> 2) * shape[_ROW_BYTES] + (x >> 3)
    bit = 1 << (x & 7 | (y & 2) << 2)
    marks[((x ^ y) & 1) * 2 * s[_TILES] + tile] |= bit
    marks[4 * s[_TILES] + 1 + tile] |= bit
    s[_A_GOAL] = y * shape[_WIDTH] + x
    s[_COLOURS] |= 1 << ((x ^ y) & 1)
    if tile < s[_FIRST_TILE]:
        s[_FIRST_TILE] = tile
    if tile > s[_LAST_TILE]:
        s[_LAST_TILE] = tile
    return 0


@micropython.viper
def _mixed_front(planner: object, phi: int, tile: int, colour: int, label: int) -> int:
    """The front's cells of one colour in a tile, where a bit φ serves a cell of each."""
    marks = ptr16(planner._marks)
    s = ptr32(planner._state)
    tiles = s[_TILES]
    own = 2 * tiles * colour + tile
    front = marks[phi + 0]
    if colour:  # the level ends: φ stays where either cell has the next label
        low = _ALL if label == 1 else 0
        high = _ALL if label == 3 else 0
        near = (marks[own] ^ low) & (marks[own + tiles] ^ high)
        marks[phi + 0] = front & (near | (marks[tile + 0] ^ low) & (marks[tile + tiles] ^ high))
    front &= marks[own] ^ (0 if label & 1 else _ALL)
    front &= marks[own + tiles] ^ (0 if label & 2 else _ALL)
    if not front or label != 3:
        return front
    # Walls have that label too, as have the cells beyond the map.
    walls = ptr8(planner.graph.data)
    across = s[_TILES_ACROSS]
    top = tile // across * 4
    column = tile % across
    free = row = 0
    while row < 4 and top + row <= s[_LAST_Y]:
        part = (walls[(top + row) * across + column] ^ 0xFF) & 0x55 << ((row ^ colour) & 1)
        free |= part << ((row & 2) << 2)
        row += 1
    if column == across - 1:
        free &= ((2 << (s[_CELLS_ACROSS] - 1 & 7)) - 1) * 0x101
    return front & free


@micropython.viper
def spread(marks: ptr16, at: int, s: ptr32, planner: object, budget: int) -> int:
    """Each sweep takes the front's cells of one colour, and labels their unreached neighbours.

    With goals of one colour, the φ that it finds is just that front. With goals of both, a level
    takes two sweeps, and there is one plane of φ, whose bit serves a cell of each colour. The
    labels then tell which is on the front.
    """
    tiles = s[_TILES]
    across = s[_TILES_ACROSS]
    last_row = tiles - across
    inverse = 0xFFFF // across + 1  # tells the first tile of a row with no `%`, which is a call
    mixed = s[_COLOURS] >> 1 & s[_COLOURS]
    y = s[_START] // s[_CELLS_ACROSS]
    x = s[_START] - y * s[_CELLS_ACROSS]
    start = ((x ^ y) & 1) * 2 * tiles + (y >> 2) * across + (x >> 3)
    start_bit = 1 << (x & 7 | (y & 2) << 2)
    level = s[_COST]
    label = level % 3 + 1
    first = s[_FIRST_TILE]
    last = s[_LAST_TILE]
    if first > last or (not level and marks[start + tiles] & start_bit):
        return _NO_ROUTE
    colour = 0 if mixed else (s[_COLOURS] >> 1 ^ level) & 1
    while True:
        if not mixed & colour:
            if (marks[start] | marks[start + tiles]) & start_bit:
                s[_COST] = level
                return _FOUND
            if budget < 0:
                s[_COST] = level
                s[_FIRST_TILE] = first
                s[_LAST_TILE] = last
                return _SPREADING
        budget -= ((last - first) >> 2) + 2
        # The next label sets the neighbours' plane `one`, and if it is 3 the other too.
        one = (0 if colour else 2 * tiles) + (tiles if label == 1 else 0)
        other = 0 - tiles if label == 1 else tiles
        both = 1 if label == 2 else 0
        outer = _OUTER_ROWS ^ _ALL if colour else _OUTER_ROWS
        phi = next_phi = 4 * tiles + 1
        if (level | mixed) & 1:
            stride = 1
            at = first
            stop = last + 1
            if mixed:
                stop += across
            else:
                phi += s[_ODD_PHI]
        else:
            next_phi += s[_ODD_PHI]
            stride = -1
            at = last
            stop = first - 1
        stop += phi
        next_phi -= one
        marks[stop] = 1
        at += phi
        while not marks[at + 0]:
            at += stride
        if not at - stop:
            return _NO_ROUTE
        first = tile = at - phi
        while at - stop:
            tile = at - phi
            if mixed:
                front = int(_mixed_front(planner, at, tile, colour, label))
            else:
                front = marks[at + 0]
                marks[at + 0] = 0
            # The neighbours in this tile, then in those above, below, left and right of it.
            # Written as a loop over the five, this takes a fifth longer on a Pico.
            at = front
            ends = at & outer
            near = at << 1 & (_ALL ^ _LEFT_SIDE) | at >> 1 & (_ALL ^ _RIGHT_SIDE) | at
            at ^= ends
            near = at << 8 | at >> 8 | near
            at = tile + one
            near = ((marks[at + 0] | marks[at + other]) ^ _ALL) & near
            if near:
                marks[at + 0] = marks[at + 0] | near
                marks[at + next_phi] = marks[at + next_phi] | near
                if both:
                    marks[at + other] = marks[at + other] | near
            if ends & 0xFF and tile >= across:
                at = tile + one - across
                near = ((marks[at + 0] | marks[at + other]) ^ _ALL) & ends << 8
                if near:
                    marks[at + 0] = marks[at + 0] | near
                    marks[at + next_phi] = marks[at + next_phi] | near
                    if both:
                        marks[at + other] = marks[at + other] | near
            if ends >> 8 and tile < last_row:
                at = tile + one + across
                near = ((marks[at + 0] | marks[at + other]) ^ _ALL) & ends >> 8
                if near:
                    marks[at + 0] = marks[at + 0] | near
                    marks[at + next_phi] = marks[at + next_phi] | near
                    if both:
                        marks[at + other] = marks[at + other] | near
            if front & _LEFT_SIDE and tile - (tile * inverse >> 16) * across:
                at = tile + one - 1
                near = ((marks[at + 0] | marks[at + other]) ^ _ALL) & front << 7 & _RIGHT_SIDE
                if near:
                    marks[at + 0] = marks[at + 0] | near
                    marks[at + next_phi] = marks[at + next_phi] | near
                    if both:
                        marks[at + other] = marks[at + other] | near
            if front & _RIGHT_SIDE and tile + 1 - ((tile + 1) * inverse >> 16) * across:
                at = tile + one + 1
                near = ((marks[at + 0] | marks[at + other]) ^ _ALL) & front >> 7 & _LEFT_SIDE
                if near:
                    marks[at + 0] = marks[at + 0] | near
                    marks[at + next_phi] = marks[at + next_phi] | near
                    if both:
                        marks[at + other] = marks[at + other] | near
            at = tile + phi
            while not marks[at + stride]:
                at += stride
            at += stride
        marks[stop] = 0
        if level + 1 == s[_BOUND]:
            s[_COST] = level + 1
            return _CLIPPED
        last = (tile if stride + 1 else first) + across
        first = (first if stride + 1 else tile) - across
        if first < 0:
            first = 0
        if last >= tiles:
            last = tiles - 1
        colour ^= 1
        if not mixed & colour:
            level += 1
            label = label + 1 if label - 3 else 1
