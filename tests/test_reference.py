"""Every public name and option has one entry in the reference, and every entry is of one.

An entry is code in the first column of a table, or the signature that opens a paragraph. Members
stand under a heading that names their class, or several that share them.
"""

import inspect
import re
from collections import Counter

import pytest

import bitwave_host
from bitwave_host.build.cpython import Firmware, algorithms
from bitwave_host.build.derive import homes
from bitwave_host.cli import bitwave as commands
from support import ROOT

PACKAGE = Firmware().package
PUBLIC = {name: getattr(PACKAGE, name) for name in homes()}
ARGUMENTS = {
    "Grid HexGrid Maze Mouse": "3, 3",
    "Graph": "2",
    "Space": "2, list",
    "LimitedRoutes Steiner": "Grid(3, 3), 2",
}


def entries():
    """Each entry, with its table's first title, and the heading and the text of its section."""
    for page in (ROOT / "docs").glob("*.md"):
        text = re.sub("```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
        for section in text.split("\n## "):
            heading = section.partition("\n")[0]
            for paragraph in section.split("\n\n"):
                cells = re.findall(r"^\| ((?:\\\||[^|])*)", paragraph, re.MULTILINE)
                for code in re.findall("`(.*?)`", "".join(cells)):
                    yield code, cells[0].strip(), heading, section
                if opening := re.match(r"`(\w+\(.*?\))`", paragraph):
                    yield opening[1], "Name", heading, section


ENTRIES = list(entries())


def listed(title):
    return [code for code, each, _, _ in ENTRIES if title.lower() in each.lower()]


def written(name, value):
    """As its entry must have it: a function or a class with its parameters."""
    if not callable(value) or (inspect.isclass(value) and issubclass(value, Exception)):
        return name
    parameters = inspect.signature(value).parameters.values()
    bare = (str(each.replace(annotation=each.empty)) for each in parameters)
    return f"{name}({', '.join(bare)})".replace("'", '"')


def members(name):
    given = next((ARGUMENTS[key] for key in ARGUMENTS if name in key.split()), "Grid(3, 3)")
    instance = eval(f"{name}({given})", dict(PUBLIC))
    for member in dir(instance):
        if not member.startswith("_"):
            value = getattr(instance, member)
            yield member if member == "steps" else written(member, value)


def test_names():
    exported = [written(name, value) for name, value in PUBLIC.items()]
    exported += ["solve(source, start, goal, ...)", *set(bitwave_host.__all__) - {"solve"}]
    assert Counter(listed("Name")) == Counter(exported)


CLASSES = [n for n, v in PUBLIC.items() if inspect.isclass(v) and not issubclass(v, Exception)]


@pytest.mark.parametrize("name", CLASSES)
def test_members(name):
    kin = {base.__name__ for base in PUBLIC[name].__mro__}
    found = [
        code
        for code, title, heading, _ in ENTRIES
        if title == "Member" and kin & set(re.findall(r"\w+", heading))
    ]
    assert Counter(found) == Counter(members(name))


@pytest.mark.parametrize("name", CLASSES)
def test_each_optional_argument_is_explained(name):
    signature = written(name, PUBLIC[name])
    (section,) = (section for code, _, _, section in ENTRIES if code == signature)
    for argument in re.findall(r"(\w+)=", signature):
        assert re.search(rf"`{argument}[`=]", section), argument


def test_commands_and_options():
    names = commands.list_commands(None)
    assert Counter(listed("Command")) == Counter(names)
    options = (option for name in names for option in commands.get_command(None, name).params)
    flags = {flag for option in options for flag in option.opts if flag.startswith("--")}
    found = [code.split()[0] for code in listed("Option") if code.startswith("--")]
    assert Counter(found) == Counter(flags)


def test_algorithms():
    assert Counter(listed("Algorithm")) == Counter(list(algorithms()))
