"""Which of the named values of an edge give its weight and its direction, in any format."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from numbers import Number
from typing import NamedTuple

from ...maps import GraphMap, Problem
from ..files.numerals import coordinate
from ..files.text import Text, quoted
from ..options import Reading
from .names import LENGTHS, heading
from .units import is_weight
from .weights import RawEdge

Fields = Mapping[str, Sequence[str]]  # by name, the value for every edge; '' where it has none

_LIKE_A_WEIGHT = re.compile(
    r"weight|cost|length|dist(?!rict)|time(?!stamp|zone)|duration|minutes|seconds|hours|price|fare"
    r"|latency|delay|met(er|re)s|miles"
)
_NO_WEIGHT = re.compile(r"(edge|osm)?id|key|index|")
_BACK = ("reversecost", "reverseweight")  # pgRouting's

_BACKWARD, _BOTH, _FORWARD = -1, 0, 1
_WAYS = {
    word: way
    for way, words in {
        _FORWARD: "directed oneway forward forwards ft -> =>",
        _BACKWARD: "reverse reversed backward backwards tf <- <=",
        _BOTH: "undirected mutual both bothways twoway bidirectional <-> <=> --",
    }.items()
    for word in words.split()
}
_YES, _NO = ("yes", "y", "true", "1"), ("no", "n", "false", "0")
_UNSAID = ("", "nan", "na", "null", "none")
_CHANGING = ("reversible", "alternating")  # OpenStreetMap's, for either way at some time
_ONE_WAY = (
    _WAYS
    | dict.fromkeys(_YES, _FORWARD)
    | dict.fromkeys(_NO + _UNSAID + _CHANGING, _BOTH)
    | {"-1": _BACKWARD}
)
_TWO_WAY = _WAYS | dict.fromkeys(_YES + _UNSAID, _BOTH) | dict.fromkeys(_NO, _FORWARD)
_FLAGS = dict.fromkeys(("oneway", "directed"), _ONE_WAY) | dict.fromkeys(
    ("twoway", "bothways", "bidirectional", "bidir", "undirected"), _TWO_WAY
)
_LIKE_A_DIRECTION = re.compile(r"direct|oneway|twoway|^dir$|^revers")


class Link(NamedTuple):
    line: int
    tail: int
    head: int
    one_way: bool | None  # None if the format itself does not say


def weight_among(text: Text, line: int, fields: Fields, reading: Reading) -> str | None:
    """Which field is the weight. None if every edge counts 1."""
    alike = [name for name in fields if _LIKE_A_WEIGHT.search(heading(name))]
    known = [name for name in fields if heading(name) in LENGTHS]
    names = [name for name in fields if name in known or _is_numeric(fields[name])]
    listed = ", ".join(map(quoted, names[:8])) or "none"
    if reading.weight is not None:
        for name in (reading.weight, *fields):
            if name in fields and heading(name) == heading(reading.weight):
                return name
        if reading.weight.lower() == "none":
            return None
        raise text.error(line, f"no weights are called {reading.weight!r}; the file has {listed}")
    others = [name for name in names if not _NO_WEIGHT.fullmatch(heading(name))]
    likely = (
        [name for name in known if heading(name) == "weight"]
        or known
        or [name for name in others if name in alike]
        or others
    )
    if len(likely) > 1:
        cause = f"any of {listed} could be the weight: give --weight NAME, or --weight none"
        raise text.error(line, cause)
    passed = [name for name in dict.fromkeys(known + alike) if name not in likely]
    unread = f", not from {' or '.join(map(quoted, passed[:4]))}" * bool(passed)
    if not likely:
        if passed:
            text.note(line, f"{quoted(passed[0])} holds no numbers, so every edge counts 1")
        return None
    taken = f"the weights are taken from {quoted(likely[0])}{unread}"
    if passed or heading(likely[0]) != "weight" and len(others) > 1:
        text.note(line, f"{taken}; --weight names another")
    elif likely[0] not in known:
        text.note(line, f"{taken}; --weight none counts every edge 1")
    return likely[0]


def _is_numeric(values: Sequence[str]) -> bool:
    sample = [value for value in values[:50] if value] or [*filter(None, values)][:50]
    return bool(sample) and 2 * sum(map(is_weight, sample)) >= len(sample)


def _plain(word: str) -> str:
    """`One-way` is `oneway`, and the `-1.0` of pandas is `-1`."""
    return re.sub(r"(?<=[a-z])[-_ ](?=[a-z])|(?<=\d)[.,]0+$", "", word.strip().lower())


def _ways(text: Text, links: Sequence[Link], name: str, values: Sequence[str]) -> list[int] | None:
    """Each edge's direction, if that is what this field holds."""
    title = heading(name).removeprefix("is")
    words = (
        {word: _plain(word) for word in set(values)}
        if title in (*_FLAGS, "type", "direction", "dir")
        else {}
    )
    plain = set(words.values())
    meanings = _FLAGS.get(title, _WAYS | dict.fromkeys(_UNSAID, _BOTH))
    if "b" in plain:  # Geofabrik's shapefiles
        meanings = meanings | {"b": _BOTH, "f": _FORWARD, "t": _BACKWARD}
    if "-1" in plain and title in ("direction", "dir") and plain <= _ONE_WAY.keys():
        text.notes.append(f"in {quoted(name)}, 1 is read as forward, -1 as backward, 0 as both")
        meanings = _ONE_WAY
    if not plain.difference(_UNSAID):
        return None
    if not plain <= meanings.keys():
        if title not in _FLAGS and (title != "type" or "directed" not in plain):
            return None
        at = next(at for at, word in enumerate(values) if words[word] not in meanings)
        cause = f"{quoted(values[at])} does not say whether the edge is one-way"
        raise text.error(links[at].line, cause)
    for word in plain.intersection(_CHANGING):
        text.notes.append(f"edges whose {quoted(name)} is {word!r} count as two-way")
    return [meanings[words[word]] for word in values]


def _directions(
    text: Text, line: int, links: Sequence[Link], fields: dict[str, Sequence[str]]
) -> list[int]:
    """Takes the fields that look like directions out of `fields`."""
    ways = None
    for name, values in list(fields.items()):
        found = None if ways else _ways(text, links, name, values)
        if found and links[0].one_way is None:
            ways = found
        elif found:
            if not _agrees(links, found):
                kind = "directed" if links[0].one_way else "undirected"
                text.note(line, f"the graph is {kind}, which overrules its {quoted(name)}")
        elif not _LIKE_A_DIRECTION.search(heading(name)):
            continue
        elif any(values) and links[0].one_way is None:
            advice = "a column 'oneway' of yes, no or -1 would be"
            text.note(line, f"{quoted(name)} is not read as a direction; {advice}")
        if found or not _LIKE_A_WEIGHT.search(heading(name)):
            del fields[name]
    return ways or [_FORWARD if link.one_way else _BOTH for link in links]


def _agrees(links: Sequence[Link], ways: Sequence[int]) -> bool:
    """OSMnx marks the streets that are one-way, but also has an arc each way for the others."""
    arcs = {(link.tail, link.head) for link in links}
    return all(
        way == link.one_way or way == _BOTH and (link.head, link.tail) in arcs
        for link, way in zip(links, ways, strict=True)
    )


def edges_of(
    text: Text,
    links: Sequence[Link],
    fields: Fields,
    reading: Reading,
    header: int | None = None,
) -> list[RawEdge]:
    """`header` is a table's line of names. There an empty weight is a fault; elsewhere it is 1."""
    if not links:
        return []
    line, rest = header or links[0].line, dict(fields)
    back = next((name for name in rest if heading(name) in _BACK), None)
    back_weights = rest.pop(back) if back else None
    ways = _directions(text, line, links, rest)
    name = weight_among(text, line, rest, reading)
    weights = ["1"] * len(links) if name is None else rest[name]
    if not header and "" in weights:
        without = links[weights.index("")].line
        text.note(without, f"edges without a {quoted(name or '')}, like this one, count 1")
        weights = [weight or "1" for weight in weights]
    if back and back_weights:
        if name and heading(back) == "reverse" + heading(name):
            text.note(line, f"{quoted(back)} is for the way back, and a negative one closes a way")
            return _each_way(links, weights, back_weights)
        text.note(line, f"{quoted(back)} is not read")
    return [
        RawEdge(at, head, tail, weight, True)
        if way == _BACKWARD
        else RawEdge(
            at, tail, head, weight, way == _FORWARD or one_way is None and reading.directed
        )
        for (at, tail, head, one_way), weight, way in zip(links, weights, ways, strict=True)
    ]


def _each_way(links: Sequence[Link], there: Sequence[str], back: Sequence[str]) -> list[RawEdge]:
    arcs = (
        RawEdge(link.line, *ends, weight, True)
        for link, *weights in zip(links, there, back, strict=True)
        for ends, weight in zip((link[1:3], link[2:0:-1]), weights, strict=True)
    )
    return [arc for arc in arcs if not arc.weight.startswith("-")]


def place(problem: Problem, vertices: Sequence[int], fields: Fields) -> None:
    """Give pictures the nodes' positions, if all have one. `fields` are in the nodes' order."""
    assert isinstance(problem.map, GraphMap)
    for across, up in (("x", "y"), ("lon", "lat"), ("longitude", "latitude")):
        if across in fields and up in fields:
            pairs = zip(map(coordinate, fields[across]), map(coordinate, fields[up]), strict=True)
            places = [(x, y) for x, y in pairs if x is not None and y is not None]
            if len(places) == len(vertices):
                problem.map.positions = [at for _, at in sorted(zip(vertices, places, strict=True))]
            return


def fields_of(records: Sequence[Mapping[object, object]]) -> dict[str, list[str]]:
    """The attributes of nodes or edges that come as dictionaries. True is no number here."""
    names = dict.fromkeys(name for record in records for name in record)
    fields = {str(name): [_spelt(record.get(name)) for record in records] for name in names}
    return {name: values for name, values in fields.items() if any(values)}


def _spelt(value: object) -> str:
    if isinstance(value, Fraction):
        value = float(value)
    if isinstance(value, str | Number) or type(value).__module__ == "numpy":
        return str(value)
    return "" if value is None else type(value).__name__  # a geometry could be long
