"""The README and the manual: their examples run, and their links lead somewhere."""

import re
import subprocess

import pytest

from bitwave_host.device.processes import find_micropython
from support import ROOT, require

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_the_examples_print_what_their_comments_say(page):
    require(find_micropython(), "no MicroPython unix port is installed")
    text = (ROOT / page).read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(from bitwave import [A-Z].*?)```", text, re.DOTALL)
    assert examples
    for example in examples:
        command = [find_micropython(), "-c", example]
        lines = subprocess.check_output(command, cwd=ROOT / "firmware", text=True).splitlines()
        promised = re.findall(r"^print\(.*\)  # ([^:\n]*)", example, re.MULTILINE)
        assert lines == promised if promised else lines[-1] == "(63, 47)"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for link in re.findall(r"\]\((?!https:)(.*?)\)", page.read_text(encoding="utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert anchor in anchors, link
