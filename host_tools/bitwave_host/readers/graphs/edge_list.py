"""Edge lists: `u v` or `u v weight` on each line, or any columns that a header names."""

import re
from collections.abc import Iterable

from ...maps import Problem
from ..files.numerals import is_number
from ..files.table import Row, Table, usual_width
from ..files.text import MAX_TITLES, Text
from ..options import Reading
from .attributes import Link, edges_of, fields_of
from .edge_columns import Columns, columns_of, names_columns
from .names import vertices_named
from .units import is_unit, is_weight
from .weights import graph_problem

OPTIONS = ("directed", "weight", "read_as")


_ATTRIBUTE = re.compile(r"""'([^']+)': (?:np\.\w+\()?('[^']*'|"[^"]*"|\[[^\]]*\]|[^,)}]+)""")


def _plain(rows: Iterable[Row], spaced: bool) -> tuple[list[Row], dict[int, dict[object, object]]]:
    """The rows with `5 min` as one field; and by line, what networkx writes in braces."""
    plain, attributes = [], {}
    for line, fields in rows:
        if spaced and len(fields) > 2:
            if fields[-1][-1:] == "}" and fields[2].startswith("{"):
                found = _ATTRIBUTE.findall(" ".join(fields[2:]))
                attributes[line] = {name: value.strip("'\"") for name, value in found}
                fields = [*fields[:2], "1"]
            elif len(fields) > 3 and is_unit(fields[3]) and is_weight(" ".join(fields[2:])):
                fields = [*fields[:2], " ".join(fields[2:])]
        plain.append((line, fields))
    return plain, attributes


def _table(text: Text) -> Table:
    return Table(text, " ") if text.head[-1][1].endswith("}") else Table.of(text)


def recognises(text: Text, reading: Reading) -> bool:
    """Any lines of two words would pass for edges, but in a graph some name comes twice."""
    table = _table(text)
    rows, _ = _plain(table.sample(), table.separator == " ")
    top = [fields for _, fields in rows[: MAX_TITLES + 1]]
    if any(names_columns(row) and (table.separator != " " or len(row) <= 4) for row in top):
        return True
    weighted = [len(row) == 3 and is_weight(row[2]) for _, row in rows]
    if any(weighted[: MAX_TITLES + 1]):
        below_titles = weighted[weighted.index(True) :] if sum(weighted) > 1 else weighted
        if 2 * sum(weighted) >= len(below_titles):
            return True
    if usual_width(rows) != 2:  # more columns without a header get an error that asks for one
        wide = [row for _, row in rows if len(row) > 3 and is_weight(row[2])]
        return len(wide) == len(rows) and bool({row[0] for row in wide} & {row[1] for row in wide})
    if reading.by_cells is False or reading.directed:
        return True
    words = [word for _, row in rows if len(row) == 2 for word in row]
    linked = len(set(words)) < len(words) or all(map(is_number, words)) or len(rows) > 20
    return linked and len(words) > len(rows)


def _check(text: Text, row: Row, columns: Columns) -> None:
    line, fields = row
    if len(fields) > columns.width or len(fields) < columns.width and not columns.header:
        above = "the header has" if columns.header else "the other edges have"
        raise text.error(line, f"{len(fields)} fields, but {above} {columns.width}")
    fields += [""] * (columns.width - len(fields))
    if not (fields[columns.tail] and fields[columns.head]):
        raise text.error(line, "an edge needs a vertex at each end")


def _note_doubts(table: Table, rows: list[Row], columns: Columns, reading: Reading) -> None:
    text = table.text
    for line, row in text.lines:
        parted = row[0] == "#" and len(row.split(table.separator)) == columns.width
        if parted and re.match(r"#\w.*\d", row):
            text.note(line, "this is skipped as a comment; if it is an edge, quote its first name")
            break
    numeric = all(is_number(word) for _, fields in rows[:50] for word in fields)
    if numeric and len(rows) == columns.width == 3 and not (columns.header or reading.read_as):
        text.notes.append("read as three edges; for a 3x3 matrix of them, give --read-as adjacency")
    if columns.skipped or reading.read_as or reading.directed or reading.by_cells is False:
        return
    if numeric:
        loops = any(fields[0] == fields[1] for _, fields in rows[:50])
        if loops or table.separator not in " \t":
            text.notes.append("read as an edge list; if it is a grid, give --read-as matrix")


def read(text: Text, reading: Reading) -> Problem:
    table = _table(text)
    return _problem(table, table.rows(), reading)


def rows_problem(text: Text, rows: Iterable[Row], reading: Reading) -> Problem:
    """For rows that are split already."""
    return _problem(Table(text, ","), rows, reading)


def _problem(table: Table, split: Iterable[Row], reading: Reading) -> Problem:
    text = table.text
    rows, attributes = _plain(split, table.separator == " ")
    if not rows:
        raise text.error(text.head[-1][0], "the file has no edges")
    columns = columns_of(text, rows)
    if not columns.header and columns.width not in (2, 3):
        raise text.error(
            rows[columns.skipped][0],
            f"{columns.width} fields: an edge has two or three, or a header such as from,to,weight",
        )
    if len(rows) == columns.skipped:
        raise text.error(rows[-1][0], "no edges follow the header")
    rows = rows[columns.skipped :]
    if not (columns.header or attributes) and (reading.weight or "none").lower() != "none":
        raise text.error(rows[0][0], "--weight needs a header that names from, to and the weights")
    words: dict[str, int] = {}
    for line, fields in rows:
        _check(text, (line, fields), columns)
        words.setdefault(fields[columns.tail], line)
        words.setdefault(fields[columns.head], line)
    _note_doubts(table, rows, columns, reading)
    names, index = vertices_named(text, words)
    links = [Link(at, index[row[columns.tail]], index[row[columns.head]], None) for at, row in rows]
    if attributes:
        records = [attributes.get(line, {"weight": fields[-1]}) for line, fields in rows]
        edges = edges_of(text, links, fields_of(records), reading)
    else:
        values = {name: [row[at] for _, row in rows] for name, at in columns.others.items()}
        edges = edges_of(text, links, values, reading, columns.header or rows[0][0])
    return graph_problem(text, names, edges, table.separator == ";")
