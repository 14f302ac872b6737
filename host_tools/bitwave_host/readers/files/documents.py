"""JSON and XML, parsed with errors that name a line."""

import json
import re
from typing import Any
from xml.parsers import expat

from .source import MAX_FILE_BYTES
from .text import Text

_MOST_COMMAS = MAX_FILE_BYTES // 3  # enough for two layers of the most cells
_BRACKET = re.compile(r'"(?:[^"\\]|\\.)*"|[\[\]{}]')


def is_json(text: Text) -> bool:
    start = "".join(row[:200].strip() for _, row in text.head[:3])
    return bool(re.match(r'\[\s*[\[\]]|\{\s*"', start))


def parsed_json(text: Text) -> Any:
    """Parsed once, however many formats look into it."""
    if text.document is None:
        text.document = _parsed(text)
    return text.document


def json_object(text: Text) -> dict[str, Any]:
    """Empty unless the text is JSON, and an object."""
    is_object = is_json(text) and text.head[0][1].lstrip().startswith("{")
    return parsed_json(text) if is_object else {}


def _parsed(text: Text) -> Any:
    if text.body.count(",") > _MOST_COMMAS:
        raise text.error(text.head[0][0], "there are too many cells: the limit is 4096x4096")
    try:
        return json.loads(text.body)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON at column {error.colno}: {error.msg.lower()}"
        raise text.error(error.lineno, cause) from None
    except ValueError:
        raise text.error(text.head[0][0], "a number has thousands of digits") from None
    except RecursionError:
        raise text.error(text.head[0][0], "the lists are nested too deeply") from None


def lines_of_items(text: Text, key: str | None, count: int) -> list[int]:
    """The line of each list or object in the list under `key`, or in the outermost list."""
    body = text.body
    opening = re.search(r"\[" if key is None else rf'"{re.escape(key)}"\s*:\s*\[', body)
    at = opening.end() if opening else 0
    line = body.count("\n", 0, at) + 1
    lines: list[int] = []
    depth = 0
    for token in _BRACKET.finditer(body, at) if body.find("\n", at, -1) > 0 else ():
        if token[0] in "[{" and not depth:
            line += body.count("\n", at, token.start())
            at = token.start()
            lines.append(line)
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth < 0 or len(lines) == count:
            break
    return (lines + [line] * count)[:count]


def opens_with(text: Text, tag: str) -> bool:
    """Whether this is XML with such an element near its top."""
    if not text.head[0][1].lstrip().startswith("<"):
        return False
    return any(re.search(rf"<(\w+:)?{tag}(\s|>|$)", row[:5000], re.I) for _, row in text.head)


def parse_xml(text: Text, parser: "expat.XMLParserType") -> None:
    """Run a parser whose handlers are set."""

    def refuse(*_: object) -> None:
        cause = "XML entities are not read, since they can expand endlessly"
        raise text.error(parser.CurrentLineNumber, cause)

    parser.EntityDeclHandler = refuse
    parser.buffer_text = True
    try:
        # The text is decoded already, and a declaration is in order only on the first line.
        parser.Parse(re.sub(r"<\?xml [^>\n]*>", "", text.body, count=1, flags=re.I), True)
    except expat.ExpatError as error:
        cause = f"not well-formed XML: {expat.ErrorString(error.code)}"
        raise text.error(error.lineno, cause) from None
