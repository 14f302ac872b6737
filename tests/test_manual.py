"""The README and the manual: their examples run, their links lead somewhere, their claims hold."""

import doctest
import re
import subprocess

import pytest

from bitwave_host.device.processes import find_micropython
from support import ROOT, require

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def on_micropython(code):
    require(find_micropython(), "no MicroPython unix port is installed")
    line = [find_micropython(), "-c", code]
    return subprocess.check_output(line, cwd=ROOT / "firmware", text=True).splitlines()


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_the_examples_print_what_their_comments_say(page):
    examples = re.findall(r"```python\n(.*?)```", read(page), re.DOTALL)
    assert examples
    for example in examples:
        assert on_micropython(example) == re.findall(r"^print\(.*\)  # ([^:\n]*)", example, re.M)


def test_solve_from_python():
    (session,) = re.findall(r"```pycon\n(.*?)```", read("docs/cli.md"), re.DOTALL)
    test = doctest.DocTestParser().get_doctest(session, {}, "cli.md", None, 0)
    assert doctest.DocTestRunner().run(test) == (0, 3)


LOCKED = """
import micropython
from array import array
from bitwave import Grid, Maze, Planner
grid, maze, buffer, goals = Grid(80, 80, max_cost=3), Maze(3, 3), array("H", bytes(400)), [(9, 9)]
grid.clear()
for planner in (Planner(grid), Planner(grid, open_ends=True, size=2)):
    count = 0
    micropython.heap_lock()
    grid.clear(); grid.block(5, 5); grid.unblock(5, 5); grid.set_cost(1, 1, 3)
    grid.fill(3, 3, 2, 2); grid.mark_changed(); maze.set_wall(1, 1, 0)
    planner.begin((0, 0), goals); planner.step(1); planner.search((0, 0), goals)
    count = planner.route(buffer)
    micropython.heap_unlock()
    print(count)
"""


def test_what_is_said_to_allocate_nothing():
    assert on_micropython(LOCKED) == ["19", "19"]


def test_each_message_on_the_page_of_errors_is_in_the_source():
    files = [*(ROOT / "firmware").rglob("*.py"), *(ROOT / "host_tools").rglob("*.py")]
    source = "".join(map(read, files))
    rows = re.findall(r"^\|[^|]*\|([^|]*)\|", read("docs/guides/errors.md"), re.MULTILINE)
    messages = re.findall("`(.*?)`", "".join(rows))
    assert len(messages) > 30
    assert [message for message in messages if message not in source] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for link in re.findall(r'(?:\]\(|src=")(?!https:)([^)"]*)', read(page)):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        if anchor:
            headings = re.findall("^#+ (.*)", read(target), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert anchor in anchors, link


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_has_no_private_words(page):
    assert not re.findall(
        r"\b(?:dear\w*|(?:un)?sound|the print|flat (?:form|source))\b", read(page)
    )


def test_the_readme_s_figures_are_those_of_the_benchmarks():
    measured = [set(row.split(" | ")) for row in read("docs/performance.md").split(" |\n")]
    rows = [
        re.findall(r"\| ([\d,.]+×?)(?: µs)?(?= \|)", row) for row in read("README.md").split("\n")
    ]
    assert any(rows)
    assert [row for row in rows if not any(cells.issuperset(row) for cells in measured)] == []


def test_the_readme_leads_to_every_page():
    linked = {ROOT / link for link in re.findall(r"\]\((docs/[^#)]*)", read("README.md"))}
    assert linked == set(PAGES[1:])


def test_pages_that_the_source_names_exist():
    files = [ROOT / "manifest.py", *ROOT.glob("firmware/**/*.py"), *ROOT.glob("host_tools/**/*.py")]
    named = {page for file in files for page in re.findall(r"docs/\S+\.md", read(file))}
    assert named and [page for page in named if not (ROOT / page).exists()] == []
