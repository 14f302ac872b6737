"""Rows that are values already, from JSON, NumPy or Python: a grid, or a graph's matrix."""

import math
from collections.abc import Sequence
from typing import Any

from ..maps import Problem
from . import legend
from .files.numerals import spelling
from .files.source import oversize
from .files.text import Text
from .graphs import adjacency, edge_list
from .graphs.squares import Square
from .grids import alphabet
from .options import Reading

OPTIONS = (*legend.OPTIONS, "read_as", "directed")

Values = Sequence[tuple[int, Sequence[Any]]]  # each row with its line


def _graph(text: Text, rows: Values, reading: Reading) -> Problem | None:
    square = len(rows) > 1 and all(len(row) == len(rows) for _, row in rows)
    if reading.read_as == "adjacency" and not square:
        raise text.error(rows[0][0], "an adjacency matrix has as many rows as columns")
    if reading.wants_grid or not (square or reading.read_as):
        return None
    diagonal = (row[at] for at, (_, row) in enumerate(rows))
    if reading.wants_grid is None and any(each not in (0, None, math.inf) for each in diagonal):
        return None
    spelt = [(line, list(map(spelling, row))) for line, row in rows]
    if reading.read_as == "edges":
        return edge_list.rows_problem(text, spelt, reading)
    matrix = Square(spelt)
    if adjacency.is_adjacency(text, matrix, reading, edges_too=False):
        return adjacency.square_problem(text, matrix, reading)
    return None


def of_rows(text: Text, rows: Values, reading: Reading) -> Problem:
    from .grids.numbers import rows_problem

    return _graph(text, rows, reading) or rows_problem(text, rows, reading)


def _picture(text: Text, colours: Any, reading: Reading) -> Problem:
    """The colours run to 255, or as fractions to 1, which is how Matplotlib reads a PNG."""
    from PIL import Image

    from .images.drawing import image_problem

    if not 0 <= colours.min() <= colours.max() <= 255:
        raise text.refusal("three or four numbers a cell are a colour, and must be from 0 to 255")
    if colours.dtype.kind == "f":
        colours = (colours * (255 if colours.max() <= 1 else 1)).round()
    return image_problem(Image.fromarray(colours.astype("u1", copy=False)), reading, text.notes)


def of_array(text: Text, array: Any, reading: Reading) -> Problem:
    """`array` is NumPy's. Three or four numbers a cell are a picture's colours."""
    import numpy as np

    from .grids.numbers import array_problem

    if np.ma.is_masked(array):
        array = array.astype(float).filled(math.nan)
    array = np.asarray(array)
    if array.ndim == 3 and 1 in (array.shape[0], array.shape[2]):
        array = array[:, :, 0] if array.shape[2] == 1 else array[0]
    coloured = array.ndim == 3 and array.shape[2] in (3, 4) and array.dtype.kind in "iuf"
    if not (array.ndim == 2 or coloured) or not array.size or array.dtype.kind not in "biufUS":
        shape = "x".join(map(str, array.shape)) or "1"
        raise text.refusal(
            f"a map has rows and columns of numbers, and this is {shape} of {array.dtype}"
        )
    if cause := oversize(array.shape[1], len(array)):
        raise text.refusal(cause)
    if coloured:
        return _picture(text, array, reading)
    if array.dtype.kind == "S":
        array = np.char.decode(array, "latin-1")
    if array.dtype.kind == "U":
        rows = array.tolist()
        if np.char.str_len(array).max() == 1 and not np.char.isdecimal(array).any():
            drawn = ["".join(cell or " " for cell in row) for row in rows]
            return alphabet.rows_problem(text, list(enumerate(drawn)), reading)
        return of_rows(text, list(enumerate(rows)), reading)
    if array.dtype == bool:
        array = array.astype(np.uint8)
    return _graph(text, list(enumerate(array)), reading) or array_problem(text, array, reading)
