"""Edge lists: `u v` or `u v weight` on each line, or any columns that a header names."""

import re
from collections.abc import Iterable

from ...maps import Problem
from ..files.numerals import is_number
from ..files.table import Row, Table, usual_width
from ..files.text import MAX_TITLES, Text, quoted
from ..options import Reading
from .edge_columns import ONE_WAY, Columns, columns_of, names_columns
from .names import vertices_named
from .weights import RawEdge, graph_problem

OPTIONS = ("directed", "weight", "read_as")


def _plain(rows: Iterable[Row], reading: Reading) -> list[Row]:
    """networkx writes `u v {'weight': 3}`, which becomes `u v 3`."""
    weight = re.compile(rf"'{re.escape(reading.weight or 'weight')}': (?:np\.\w+\()?([^,)}}]+)")
    plain = []
    for row in rows:
        line, fields = row
        if fields[-1][-1:] == "}" and len(fields) > 2 and fields[2].startswith("{"):
            found = weight.search(" ".join(fields[2:]))
            row = line, [*fields[:2], found[1] if found else "1" * (fields[2:] == ["{}"])]
        plain.append(row)
    return plain


def _table(text: Text) -> Table:
    return Table(text, " ") if text.head[-1][1].endswith("}") else Table.of(text)


def recognises(text: Text, reading: Reading) -> bool:
    """Any lines of two words would pass for edges, but in a graph some name comes twice."""
    table = _table(text)
    rows = _plain(table.sample(), reading)
    top = [fields for _, fields in rows[: MAX_TITLES + 1]]
    if any(names_columns(row) and (table.separator != " " or len(row) <= 4) for row in top):
        return True
    weighted = [len(row) == 3 and is_number(row[2]) for _, row in rows]
    if any(weighted[: MAX_TITLES + 1]):
        below_titles = weighted[weighted.index(True) :] if sum(weighted) > 1 else weighted
        if 2 * sum(weighted) >= len(below_titles):
            return True
    if usual_width(rows) != 2:  # more columns without a header get an error that asks for one
        wide = [row for _, row in rows if len(row) > 3 and is_number(row[2])]
        return len(wide) == len(rows) and bool({row[0] for row in wide} & {row[1] for row in wide})
    if reading.by_cells is False or reading.directed:
        return True
    words = [word for _, row in rows if len(row) == 2 for word in row]
    linked = len(set(words)) < len(words) or all(map(is_number, words)) or len(rows) > 20
    return linked and len(words) > len(rows)


def _check(text: Text, row: Row, columns: Columns) -> None:
    line, fields = row
    if len(fields) > columns.width or len(fields) < columns.width and not columns.named:
        above = "the header has" if columns.named else "the other edges have"
        raise text.error(line, f"{len(fields)} fields, but {above} {columns.width}")
    fields += [""] * (columns.width - len(fields))
    if not (fields[columns.tail] and fields[columns.head]):
        raise text.error(line, "an edge needs a vertex at each end")
    if columns.direction is not None and fields[columns.direction].lower() not in ONE_WAY:
        word = quoted(fields[columns.direction])
        raise text.error(line, f"{word} does not say whether the edge is one-way")


def _note_doubts(table: Table, rows: list[Row], columns: Columns, reading: Reading) -> None:
    text = table.text
    for line, row in text.lines:
        parted = row[0] == "#" and len(row.split(table.separator)) == columns.width
        if parted and re.match(r"#\w.*\d", row):
            text.note(line, "this is skipped as a comment; if it is an edge, quote its first name")
            break
    if columns.skipped or reading.read_as or reading.directed or reading.by_cells is False:
        return
    if all(is_number(word) for _, fields in rows[:50] for word in fields):
        loops = any(fields[0] == fields[1] for _, fields in rows[:50])
        if loops or table.separator not in " \t":
            text.notes.append("read as an edge list; if it is a grid, give --read-as matrix")


def read(text: Text, reading: Reading) -> Problem:
    table = _table(text)
    rows = _plain(table.rows(), reading)
    if not rows:
        raise text.error(text.head[-1][0], "the file has no edges")
    columns = columns_of(text, rows, reading)
    if not columns.named and columns.width not in (2, 3):
        raise text.error(
            rows[columns.skipped][0],
            f"{columns.width} fields: an edge has two or three, or a header such as from,to,weight",
        )
    if len(rows) == columns.skipped:
        raise text.error(rows[-1][0], "no edges follow the header")
    rows = rows[columns.skipped :]
    words: dict[str, int] = {}
    for line, fields in rows:
        _check(text, (line, fields), columns)
        words.setdefault(fields[columns.tail], line)
        words.setdefault(fields[columns.head], line)
    _note_doubts(table, rows, columns, reading)
    names, index = vertices_named(text, words)
    edges = [
        RawEdge(
            line,
            index[fields[columns.tail]],
            index[fields[columns.head]],
            "1" if columns.weight is None else fields[columns.weight],
            reading.directed
            or (columns.direction is not None and ONE_WAY[fields[columns.direction].lower()]),
        )
        for line, fields in rows
    ]
    return graph_problem(text, names, edges, table.separator == ";")
