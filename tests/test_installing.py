"""The ways of getting bitwave onto a board: mip, a built folder, and a manifest for freezing."""

import json
import subprocess
import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from bitwave_host.build.forms import cross_compile
from bitwave_host.device.processes import find_micropython, unix_port
from bitwave_host.device.profiles import profile
from bitwave_host.resources import version
from support import ROOT, command, require
from support.listings import mip_urls


def test_package_json_lists_every_module():
    package = json.loads((ROOT / "package.json").read_text())
    assert package["urls"] == mip_urls(), "run `make listings`"
    assert package["version"] == version()


@pytest.mark.parametrize("name", [None, "unix", "nrf"])
def test_mip_installs_the_source_or_a_built_folder(tmp_path, name):
    require(find_micropython(), "no MicroPython unix port is installed")
    folder = tmp_path / "out" if name else ROOT
    if name:
        built = command("build", "--board", name, "--for=mip", "--with=Planner", "-o", folder)
        assert built.status == 0
    check = (
        "import sys;sys.path.append('lib');from bitwave import Grid,Planner;"
        "print('cost',Planner(Grid(9,9)).search(0,80))"
    )
    with unix_port(find_micropython(), 1 << 20, tmp_path) as port:
        install = ["mip", "install", "--target", "lib", folder / "package.json"]
        mpremote = [sys.executable, "-m", "mpremote", "connect", port, "resume", *install]
        output = subprocess.check_output([*mpremote, "+", "exec", check], text=True, timeout=120)
    assert "cost 16" in output


MISSING = """from bitwave import Grid, Planner
import bitwave
grid = Grid(100, 100)
for make in lambda: bitwave.Field, lambda: Planner(grid, "a4"), lambda: Planner(grid, ram=3000):
    try:
        make()
    except Exception as error:
        print(type(error).__name__, str(error).split("; ")[-1])
"""


def test_a_missing_part_is_named_as_the_option_that_installs_it(tmp_path):
    require(find_micropython(), "no MicroPython unix port is installed")
    command("build", "--board=unix", "--with=Planner", "-o", tmp_path)
    output = subprocess.check_output([find_micropython(), "-c", MISSING], cwd=tmp_path, text=True)
    assert output.splitlines() == [
        "ImportError add --with Field",
        "ImportError add --with a4",
        "MemoryError add --with frontier",
    ]


def test_a_build_loses_no_file_of_the_users(tmp_path):
    build = ("build", "--board=circuitpython", "--with=Grid", "-o", tmp_path)
    for use, name in [("mip", "package.json"), ("freezing", "manifest.py")]:
        assert command(*build, "--for", use).status == command(*build, "--for", use).status == 0
        (tmp_path / name).write_text("mine")
        assert command(*build, "--for", use).refused(2, name, "would be lost")
        assert (tmp_path / name).read_text() == "mine"
    (tmp_path / "bitwave" / "core").mkdir()
    assert command(*build).refused(2, "holds bitwave's source")


def test_a_build_leaves_no_source_of_an_earlier_one_to_hide_it(tmp_path):
    for board in ("circuitpython", "nrf"):
        files = command("build", "--board", board, "--with=Grid", "-o", tmp_path, "--json").json
    assert sorted(tmp_path.rglob("*.*")) == sorted(tmp_path / name for name in files["files"])


def test_a_build_that_is_too_large_for_a_pyboard_names_what_fits(tmp_path):
    build = ("build", "--board=pyboard", "-o", tmp_path)
    assert command(*build).refused(0, "97,280", "--with Grid --with Planner would fit")
    assert command(*build, "--with=Grid", "--with=Planner").err == ""


def test_a_folder_for_freezing_names_each_module_by_its_path(tmp_path):
    """A firmware's build takes a frozen module's name from inside its .mpy file."""
    command("build", "--board=nrf", "--for=freezing", "--with=Planner", "-o", tmp_path)
    frozen = []
    exec((tmp_path / "manifest.py").read_text(), {"freeze": lambda _, names: frozen.extend(names)})
    assert sorted(tmp_path.rglob("*.mpy")) == sorted(tmp_path / name for name in frozen)
    for name in frozen:
        assert name.replace(".mpy", ".py").encode() in (tmp_path / name).read_bytes()[:80]


@pytest.mark.parametrize(
    ("release", "flags", "works"),
    [
        (28, "-f-march=armv6m", True),
        (25, "-f-march=armv6m", False),
        (26, "-f-march=armv7m", False),
        (26, "-f-march=xtensawin", True),
        (24, "-f-march=rv32imc -march-flags=zba", True),
        (28, "-f-march=xtensa", False),
        (28, "", False),
    ],
)
def test_the_manifest_stops_a_build_that_cannot_compile_it(
    tmp_path, monkeypatch, release, flags, works
):
    """A stand-in has the command line and the files of MicroPython's makemanifest.py."""
    (tmp_path / "py").mkdir()
    config = f"#define MICROPY_VERSION_MAJOR 1\n#define MICROPY_VERSION_MINOR {release}\n"
    (tmp_path / "py" / "mpconfig.h").write_text(config)
    monkeypatch.setattr(sys, "argv", ["makemanifest.py", "-v", f"MPY_DIR={tmp_path}", flags])
    tool = SimpleNamespace(__file__=tmp_path / "tools" / "manifestfile.py")
    monkeypatch.setitem(sys.modules, "manifestfile", tool)
    monkeypatch.chdir(ROOT)
    with nullcontext() if works else pytest.raises(ValueError, match="--for freezing"):
        exec((ROOT / "manifest.py").read_text(), {"metadata": dict, "package": lambda *_, **__: 0})


def test_what_the_manifest_freezes_compiles_and_runs(tmp_path):
    """The manifest's calls do what MicroPython's build does, but the result is files."""
    require(find_micropython(), "no MicroPython unix port is installed")
    described = {}

    def package(name, base_path):
        for source in (ROOT / base_path / name).rglob("*.py"):
            target = tmp_path / source.relative_to(ROOT / base_path).with_suffix(".mpy")
            target.parent.mkdir(parents=True, exist_ok=True)
            text = source.read_text(encoding="utf-8")
            target.write_bytes(cross_compile(source.name, text, profile("unix").form.architecture))

    exec((ROOT / "manifest.py").read_text(), {"metadata": described.update, "package": package})
    assert described["version"] == version()
    code = "from bitwave import Grid,Planner,Steiner;m=Grid(9,9)\n"
    code += "print(Planner(m).search(0,80),Planner(m,'a8').search(0,9),Steiner(m,2).search([0,2]))"
    output = subprocess.check_output([find_micropython(), "-c", code], cwd=tmp_path, text=True)
    assert output == "16 1 2\n"


def test_a_star_import_gives_the_maps_and_the_planner():
    require(find_micropython(), "no MicroPython unix port is installed")
    code = "from bitwave import *;print(Planner(Maze(3,3)).search(0,8),WEST)"
    line = [find_micropython(), "-c", code]
    assert subprocess.check_output(line, cwd=ROOT / "firmware", text=True) == "4 3\n"
