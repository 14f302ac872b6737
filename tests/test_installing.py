"""The ways of getting bitwave: a wheel, mip, and a manifest for freezing."""

import json
import os
import subprocess
import sys
import sysconfig

from bitwave_host.build.forms import cross_compile
from bitwave_host.device.processes import find_micropython, unix_port
from bitwave_host.device.profiles import profile
from bitwave_host.resources import version
from support import ROOT, require
from support.listings import mip_urls


def test_a_wheel_works_outside_the_checkout(tmp_path):
    """It is installed alone into a folder; its dependencies come from this environment."""
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    install = [sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--target", site]
    subprocess.run([*install, *tmp_path.glob("*.whl")], check=True, capture_output=True)
    # -S leaves out the .pth file through which the checkout itself is installed.
    path = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
    for command, words in [("demo", "cost 36"), ("boards", "Pico 2")]:
        output = subprocess.check_output(
            [sys.executable, "-S", site / "bin" / "bitwave", command],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": path},
            text=True,
        )
        assert words in output


def test_package_json_lists_every_module():
    package = json.loads((ROOT / "package.json").read_text())
    assert package["urls"] == mip_urls(), "run `make listings`"
    assert package["version"] == version()


def test_mip_installs_from_a_local_path(tmp_path):
    require(find_micropython(), "no MicroPython unix port is installed")
    check = (
        "import sys;sys.path.append('lib');from bitwave import Grid,Planner;"
        "print('cost',Planner(Grid(9,9)).search(0,80))"
    )
    with unix_port(find_micropython(), 1 << 20, tmp_path) as port:
        install = ["mip", "install", "--target", "lib", ROOT / "package.json"]
        command = [sys.executable, "-m", "mpremote", "connect", port, "resume", *install]
        output = subprocess.check_output([*command, "+", "exec", check], text=True, timeout=120)
    assert "cost 16" in output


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
    command = [find_micropython(), "-c", code]
    assert subprocess.check_output(command, cwd=ROOT / "firmware", text=True) == "4 3\n"
