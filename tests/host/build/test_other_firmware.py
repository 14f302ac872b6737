"""Old compilers, the ESP8266's flash and CircuitPython. There is no such board here."""

import ast
import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import mpy_cross
import pytest

from bitwave_host.build.aligned import read_by_words
from bitwave_host.build.bundles import files_for, source_of
from bitwave_host.build.container import machine_code
from bitwave_host.build.cpython import algorithms, needs
from bitwave_host.build.forms import ARCHITECTURES, Form, build, build_file, cross_compile
from bitwave_host.build.selection import Selection
from bitwave_host.device.processes import find_micropython
from bitwave_host.device.profiles import profile
from bitwave_host.resources import FIRMWARE, firmware_modules, firmware_source
from support import ROOT, command, require
from support.wire import type_at_prompt, unix_board

GUARD = FIRMWARE / "core" / "_compiler.py"
KERNELS = [path for name, path in firmware_modules().items() if "viper" in firmware_source(name)]

# Every class and algorithm, on maps with read-only data.
TOUR = """
import bitwave as b
walls = b"\\0\\x7e\\2\\x7a\\x4a\\x42\\x7e\\0"
mesh = b.Graph(9, [(v, (v * 4 + 1) % 9, v + 1) for v in range(9)])
maps = [b.Grid(8, 8, data=walls), b.Grid(8, 8, True, data=walls), b.Maze(8, 4, data=walls)]
maps += [b.HexGrid(8, 8, data=walls), b.Grid(8, 8, data=walls, wrap="x")]
for m in maps + [b.Grid(4, 8, max_cost=3, data=b"\\0\\x38" * 4), mesh]:
    last = m.vertices - 1
    for name in ALGORITHMS:
        try:
            p = b.Planner(m, name)
        except ValueError:
            continue
        print(name, p.search(0, last), list(p.path()))
    for job in b.Distances(m), b.LimitedRoutes(m, 20), b.Projection(m):
        job.search(0)
    print(b.Steiner(m, 2).search([0, last]))
    if m is not mesh:
        f = b.Field(m)
        f.flood(last)
        print(f.cost(0), f.next(0), b.Reach(m).search(0, 5))
p = b.TurnPlanner(maps[0])
print(p.search(0, 63), list(b.smooth(maps[0], p.path())), b.Mouse(4, 4).maze.width)
print(b.find_path(("..#", "#.."), (0, 0), (2, 1)))
""".replace("ALGORITHMS", repr([*algorithms()]))


# Where a count of halfwords passes 65,536, for one, two, three or five planes of bits.
LARGE = """
for side in 460, 592, 726, 1030:
    for m in b.Grid(side, side), b.Grid(side, side, True), b.Grid(side, side, max_cost=3):
        for name in "auto", "a4", "a5", "a8", "frontier":
            if name == "auto" or m.straight == m.max_cost == 1:
                b.Planner(m, name)
b.Field(b.Maze(257, 257)), b.Planner(b.Graph(22000, [(0, 1, 2)])), b.Planner(b.Graph(70000))
"""


def tour(folder, files, interpreter, first="", last=""):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    line = [interpreter, "-c", first + TOUR + last]
    return subprocess.check_output(line, cwd=folder, text=True, timeout=120)


@pytest.fixture(scope="module")
def right(tmp_path_factory):
    require(find_micropython(), "no MicroPython unix port is installed")
    output = tour(tmp_path_factory.mktemp("tour"), build(profile("unix").form), find_micropython())
    assert "guided 14 [0, " in output
    return output


def old_compiler(release, folder):
    if release == 23:  # the pinned mpy-cross has it, though not marked as a program
        (found,) = Path(mpy_cross.__file__).parent.glob("archive/v1.23.0/mpy-cross*")
    else:
        compilers = Path(os.environ.get("BITWAVE_COMPILERS", ROOT / ".venv" / "compilers"))
        found = next(compilers.glob(f"1.{release}.*/mpy_cross/mpy-cross*"), None)
        require(found, f"mpy-cross 1.{release} is not installed; .ci/run does that")
    copy = Path(shutil.copy(found, folder))
    copy.chmod(0o755)
    return copy


@pytest.mark.parametrize("architecture", ["x64", "armv6m", "armv7m", "xtensawin", "rv32imc"])
def test_the_first_release_that_the_source_accepts_compiles_it(tmp_path, architecture):
    """Any output is a failure: Xtensa's compiler only prints that a branch is out of range."""
    accepts = runpy.run_path(GUARD)["compiles_kernels"]
    first = next(n for n in range(23, 30) if accepts(ARCHITECTURES.index(architecture), (1, n)))
    compiler = old_compiler(24 if architecture == "rv32imc" else first, tmp_path)  # it had none
    for path in KERNELS:
        line = [compiler, f"-march={architecture}", "-o", tmp_path / "out.mpy", path]
        done = subprocess.run(line, capture_output=True, text=True)
        assert (done.returncode, done.stdout + done.stderr) == (0, ""), path.name


@pytest.mark.parametrize(
    ("name", "release", "architecture", "works"),
    [
        ("micropython", (1, 24, 1), "armv6m", False),
        ("micropython", (1, 26, 0), "armv6m", True),
        ("micropython", (1, 26, 1), "armv7emsp", False),
        ("micropython", (1, 25, 0), "xtensawin", False),
        ("micropython", (1, 28, 0), "xtensa", False),
        ("micropython", (2, 0, 0), "rv32imc", True),
        ("circuitpython", (10, 0, 0), None, False),
    ],
)
def test_the_source_says_at_once_where_it_cannot_run(name, release, architecture, works):
    require(find_micropython(), "no MicroPython unix port is installed")
    number = ARCHITECTURES.index(architecture) << 10 | 0x306
    stand_in = f"class I:name,version,_mpy={name!r},{release},{number}\nclass S:implementation=I\n"
    code = stand_in + GUARD.read_text().replace("import sys", "sys=S")
    done = subprocess.run([find_micropython(), "-c", code], capture_output=True, text=True)
    assert ("use bitwave flash" not in done.stdout + done.stderr) == works == (not done.returncode)


def test_only_the_source_has_that_check():
    require(find_micropython(), "no MicroPython unix port is installed")
    code = "import sys,bitwave;print('bitwave.core._compiler' in sys.modules)"
    line = [find_micropython(), "-c", code]
    assert subprocess.check_output(line, cwd=FIRMWARE.parent) == b"True\n"
    assert "_compiler" not in source_of("__init__", True, True)


def test_an_esp8266_loads_no_single_byte():
    source = """@micropython.viper
def f(a: ptr8, wide: ptr32, o: object) -> int:
    b, c = ptr8(o), wide
    d = b if a[0] else a
    d[c[1]] = a[b[2]] + ptr8(o)[3] + d[4] + int(o[5])"""
    nodes = [node for node in ast.walk(ast.parse(read_by_words(source))) if hasattr(node, "slice")]
    loads = [ast.unparse(node.value)[:5] for node in nodes if isinstance(node.ctx, ast.Load)]
    assert sorted(loads) == ["c", "o", *["ptr32"] * 5]
    _, data = build_file("parts/maps_stored", Form("native", "xtensa"))
    plain = source_of("parts/maps_stored", True, True)
    assert machine_code(data) == machine_code(
        cross_compile("maps_stored", read_by_words(plain), "xtensa")
    )
    assert machine_code(data) != machine_code(cross_compile("maps_stored", plain, "xtensa"))


def test_kernels_that_read_by_the_word_give_the_same_answers(tmp_path, right):
    """The ESP8266's source, but compiled for this machine."""
    form = profile("unix").form
    files = build(form)
    for file in files_for(firmware_modules()):
        if "ptr8" in (source := source_of(file, True, True)):
            compiled = cross_compile(file, read_by_words(source), form.architecture)
            files[f"bitwave/{file}.mpy"] = compiled
    assert tour(tmp_path, files, find_micropython()) == right


def test_the_circuitpython_form_needs_no_value_to_be_cut_down(tmp_path, right):
    """CPython stands in: its arrays too refuse a value that is too wide for them."""
    files = build(profile("circuitpython").form) | {"micropython.py": b"const = int"}
    real = os.environ.get("BITWAVE_CIRCUITPYTHON")
    known = "" if real else "import builtins;builtins.const=int"  # as to CircuitPython's compiler
    assert tour(tmp_path, files, real or sys.executable, known, LARGE) == right


def test_a_circuitpython_board_is_told_how_to_install():
    with unix_board() as port:
        code = "import sys\nclass S:\n platform='linux'\n class implementation:name='circuitpython'"
        assert type_at_prompt(port, f"exec({code!r}) or sys.modules.update(sys=S) or 1") == "1"
        result = command("flash", "--on", port)
    assert result.refused(3, "CircuitPython", "--board circuitpython")


@pytest.mark.parametrize(
    ("names", "program", "map_"),
    [
        ("Planner", "Planner(m)", "Grid(9,9,True,max_cost=5)"),
        ("Planner", "Planner(m,ram=99999)", "Grid(9,9)"),
        ("Graph Planner", "Planner(m)", "Graph(3,[(0,1,7)])"),
        ("Maze a4 a8", "Planner(m,'a4'),Planner(m,'a8')", "Maze(9,9)"),
        ("Planner", "Planner(m)", "Grid(900,900,wrap='x')"),
        ("Graph Planner", "Planner(m)", "Graph(3,[(0,1,99999)],[(1,2,3)])"),
        ("Graph Planner", "Planner(m)", "Graph(3,[],[(1,2,-3)])"),
        ("HexGrid Planner", "Planner(m)", "HexGrid(9,9,max_cost=3)"),
        ("Space Planner", "Planner(m)", "Space(9,range,5)"),
        ("Graph a4", "Planner(m,'a4')", "Graph(3,[(0,1,7)])"),
        ("find_path", "find_path(['..'],(0,0),(1,0))", "None"),
        ("Mouse", "Mouse(16,16)", "None"),
        ("Field Nearest", "Field(m),Nearest(m)", "Grid(9,9,max_cost=3)"),
        ("Graph Projection", "Projection(m,True)", "Graph(3,[(0,1,7)])"),
    ],
)
def test_chosen_parts_hold_all_that_they_load_and_little_else(names, program, map_):
    files = Selection(tuple(names.split())).files(Form("source"))
    assert build(Form("source"), needs(program, map_)).keys() <= files.keys()
    assert sum(map(len, files.values())) < sum(map(len, build(Form("source")).values())) / 2
