"""Flashing, by `bitwave flash` and by a job, onto the unix port's folder and onto littlefs."""

import json
import os
import re
import shutil
from contextlib import contextmanager, nullcontext

import pytest

from bitwave_host.build import caching
from bitwave_host.build.caching import remembered
from bitwave_host.build.forms import Form, build
from bitwave_host.cli import run
from bitwave_host.resources import version
from support import ROOT, command
from support.listings import mip_urls
from support.wire import Fault, Wire, type_at_prompt, unix_board

USERS = {
    "main.py": b"print('mine')\n",
    "bitwave_notes.py": b"mine = 1\n",
    "lib/motors.py": b"mine = 2\n",
    "bitwave/my_maze.py": b"mine = 3\n",
}
STAMP = "bitwave/installed.json"
BYTECODE = "--kernel=bytecode"  # the same files as with machine code, in a third of the bytes


def contents(folder):
    files = filter(lambda path: path.is_file(), folder.rglob("*"))
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def fill(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder


@pytest.fixture(scope="module")
def complete(tmp_path_factory):
    folder = fill(tmp_path_factory.mktemp("board"), USERS)
    with unix_board(folder) as port:
        assert run(["flash", "--on", port, BYTECODE]) == 0
    return folder


@pytest.fixture
def folder(complete, tmp_path):
    return shutil.copytree(complete, tmp_path / "board")


@pytest.fixture
def on():
    def on(folder, *arguments):
        with unix_board(folder) as port:
            return command(*arguments, "--json", "--on", port, BYTECODE)

    return on


def test_flash_adds_the_package_and_touches_nothing_else(complete):
    ours = set(build(Form("bytecode")))
    files = contents(complete)
    assert {name: files[name] for name in files.keys() - ours - {STAMP}} == USERS
    stamp = json.loads(files[STAMP])
    assert (stamp["format"], stamp["version"], set(stamp["files"])) == (1, version(), ours)


def test_unchanged_files_are_not_written(on, folder):
    times = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
    report = on(folder, "flash").json
    assert (report["written"], len(report["unchanged"])) == ([], len(build(Form("bytecode"))))
    assert on(folder, "demo").err == ""
    assert times == {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


@pytest.mark.parametrize("job", ["flash", "demo"])
def test_damaged_and_missing_files_are_repaired(on, folder, complete, job):
    damaged = bytearray((folder / "bitwave/planner.mpy").read_bytes())
    damaged[-20] ^= 1
    fill(folder, {"bitwave/planner.mpy": damaged, "bitwave/__init__.mpy": b""})
    (folder / "bitwave/parts/maps_maze.mpy").unlink()
    assert on(folder, job).status == 0
    assert contents(folder) == contents(complete)


@pytest.mark.parametrize("stamp", [b"", b'{"format":1,"vers', b"[1]", b"\xff\xfe"])
def test_a_damaged_stamp_is_made_again(on, folder, complete, stamp):
    fill(folder, {STAMP: stamp})
    assert on(folder, "demo").json["verified"]
    assert json.loads(contents(folder)[STAMP]) == json.loads(contents(complete)[STAMP])


@pytest.mark.parametrize("job", ["flash", "demo"])
def test_another_version_is_noticed_and_replaced_whole(on, folder, complete, job):
    stamp = json.loads((folder / STAMP).read_text())
    stamp["version"] = "0.0.1"
    stamp["files"] |= {"bitwave/parts/levin_steiner.mpy": 5, "bitwave/gone.mpy": 6, "main.py": 7}
    old = {
        "bitwave/parts/levin_steiner.mpy": b"old",
        "bitwave/gone.mpy": b"old",
        "bitwave/parts/maps_maze.py": b"1/0",
    }
    result = on(fill(folder, {STAMP: json.dumps(stamp).encode(), **old}), job)
    assert result.status == 0 and "0.0.1" in result.out + result.err
    assert contents(folder).keys() == contents(complete).keys()
    assert (
        contents(folder)["bitwave/parts/levin_steiner.mpy"]
        == contents(complete)["bitwave/parts/levin_steiner.mpy"]
    )


def test_a_job_flashes_only_what_it_needs(on, tmp_path):
    assert "flashed" in on(tmp_path, "demo").err
    files = contents(tmp_path)
    assert set(json.loads(files.pop(STAMP))["files"]) == set(files)
    assert "bitwave/parts/maps_maze.mpy" in files and "bitwave/parts/levin_steiner.mpy" not in files
    assert on(tmp_path, "demo").err == ""
    assert on(tmp_path, "demo", "--algorithm=a4").json["cost"] == 36
    assert set(json.loads(contents(tmp_path)[STAMP])["files"]) > set(files)


def test_a_job_can_be_repeated_after_an_interruption_at_each_step(on, tmp_path):
    with Wire(lambda: unix_board(tmp_path)) as wire:
        assert command("demo", "--on", wire.port, BYTECODE).status == 0
    wanted = contents(tmp_path)
    flashing = wire.sent.rindex(b"f.close") - wire.sent.index(b"make_folders('")
    for skip in range(0, flashing, flashing // 12):
        shutil.rmtree(tmp_path / "bitwave")
        unplug = Fault("unplug", b"make_folders('", skip=skip)
        with Wire(lambda: unix_board(tmp_path), unplug) as cut:
            assert command("demo", "--on", cut.port, BYTECODE).status == 3
        assert on(tmp_path, "demo").json["verified"]
        again = contents(tmp_path)
        assert json.loads(again.pop(STAMP)) == json.loads(wanted[STAMP])
        assert again == {name: wanted[name] for name in wanted if name != STAMP}


def test_from_ram_neither_writes_nor_uses_the_boards_copy(on, tmp_path):
    files = {**USERS, "bitwave/__init__.py": b"1/0"}
    assert on(fill(tmp_path, files), "demo", "--from-ram").json["cost"] == 36
    assert contents(tmp_path) == files


def test_a_file_in_the_place_of_our_folder_is_left_alone(on, tmp_path):
    fill(tmp_path, {"bitwave": b"a file where the folder should go"})
    assert on(tmp_path, "demo").refused(3, "cannot write", "--from-ram")
    assert contents(tmp_path) == {"bitwave": b"a file where the folder should go"}


_LITTLEFS = """
import os, vfs
class Blocks:
    data = bytearray(512 * {blocks})
    def readblocks(self, n, out, at=0):
        out[:] = self.data[512 * n + at : 512 * n + at + len(out)]
    def writeblocks(self, n, new, at=0):
        self.data[512 * n + at : 512 * n + at + len(new)] = new
    def ioctl(self, op, _):
        return {blocks} if op == 4 else 512 if op == 5 else 0
vfs.VfsLfs2.mkfs(Blocks())
vfs.mount(vfs.VfsLfs2(Blocks()), "/flash", readonly={readonly})
os.chdir("/flash")
"""


@contextmanager
def littlefs(kilobytes, readonly=False):
    """A board whose files are on the file system that most real ones have."""
    with unix_board() as port:
        code = _LITTLEFS.format(blocks=2 * kilobytes, readonly=readonly)
        assert type_at_prompt(port, f"exec({code!r}) or os.getcwd()") == "'/flash'"
        yield port


def test_a_job_fits_64_kb():
    with littlefs(64) as port:
        assert command("demo", "--on", port).status == 0


def test_a_small_file_system_takes_a_job_but_not_the_whole_package():
    with littlefs(97) as port:
        assert command("demo", "--on", port).status == 0
        before = type_at_prompt(port, "os.listdir('bitwave')")
        with Wire(lambda: nullcontext(port)) as wire:
            refusal = command("flash", "--on", wire.port)
        assert refusal.refused(3, "is full", "--with Grid --with Planner", "--from-ram")
        assert b"'wb'" not in wire.sent
        assert type_at_prompt(port, "os.listdir('bitwave')") == before
        assert command("demo", "--on", port).err == ""
        advice = re.search(r"(--with .*?) would fit", refusal.err)[1]
        assert command("flash", "--on", port, *advice.split()).status == 0


def test_a_file_system_that_cannot_tell_its_room_gets_it_back(monkeypatch):
    monkeypatch.setattr("bitwave_host.device.flash.in_blocks", lambda *_: 0)
    with littlefs(64) as port:
        assert command("demo", "--on", port).status == 0
        before = type_at_prompt(port, "os.listdir('bitwave/parts')")
        assert command("flash", "--on", port).refused(3, "is full", "--from-ram")
        assert type_at_prompt(port, "os.listdir('bitwave/parts')") == before
        assert command("demo", "--on", port).err == ""


def test_chosen_parts_take_the_place_of_the_whole_and_a_job_adds_its_own(on, folder):
    report = on(folder, "flash", "--with", "Maze", "--with", "a4").json
    assert report["self_test"] and not report["written"]
    assert "bitwave/parts/levin_steiner.mpy" in report["removed"]
    assert on(folder, "demo", "--algorithm=a4").err == ""
    assert "flashed" in on(folder, "demo", "--algorithm=frontier").err
    assert USERS.items() <= contents(folder).items()


def test_the_source_that_mip_installed_is_replaced_whole(on, tmp_path, complete):
    fill(tmp_path, USERS | {name: b"old" for name, _ in mip_urls()})
    assert on(tmp_path, "demo").status == 0
    assert contents(tmp_path).keys() == contents(complete).keys()
    assert [path.name for path in tmp_path.glob("bitwave/*/")] == ["parts"]


def test_a_full_file_system():
    with littlefs(8) as port:
        assert command("demo", "--on", port).refused(3, "is full", "delete", "--from-ram")
        assert command("demo", "--on", port, "--from-ram").status == 0


def test_a_read_only_file_system_falls_back_to_ram():
    with littlefs(64, readonly=True) as port:
        assert command("flash", "--on", port).refused(3, "cannot be written", "--from-ram")
        assert command("demo", "--on", port).refused(0, "runs from RAM")


def test_a_board_with_no_file_system_falls_back_to_ram():
    with unix_board() as port:
        assert type_at_prompt(port, "__import__('vfs').umount('/') or 1") == "1"
        assert command("demo", "--on", port).refused(0, "runs from RAM")


def test_the_build_cache_survives_damage_and_absence(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert remembered("source", lambda: b"first") == b"first"
    assert remembered("source", lambda: b"second") == b"first"
    (entry,) = (tmp_path / "bitwave").iterdir()
    entry.write_bytes(entry.read_bytes()[:-1])
    assert remembered("source", lambda: b"third") == b"third"
    assert remembered("changed source", lambda: b"fourth") == b"fourth"
    monkeypatch.setenv("XDG_CACHE_HOME", str(entry))
    assert remembered("source", lambda: b"fifth") == b"fifth"


def test_the_build_cache_keeps_what_was_used_last_and_touches_no_other_file(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setattr(caching, "_MOST_BYTES", 3 * 4096)
    cache = fill(tmp_path / "bitwave", {"notes.txt": b"!"})

    def kept_after(days, name):
        caching._prune.cache_clear()
        for path in cache.iterdir():
            os.utime(path, (0, path.stat().st_mtime - days * 24 * 3600))
        remembered(name, name.encode)
        return "".join(sorted(chr(path.read_bytes()[-1]) for path in cache.iterdir()))

    assert [kept_after(1, name) for name in "abcad"] == ["!a", "!ab", "!abc", "!abc", "!acd"]
    assert kept_after(31, "e") == "!e"


@pytest.mark.parametrize("job", ["flash", "demo"])
@pytest.mark.parametrize(("ending", "stamped"), [(".mpy", True), (".py", False)])
def test_an_installation_of_b7244fa_is_replaced_whole(on, tmp_path, complete, job, ending, stamped):
    """It was flashed, or else installed by mip. The stamp is one that that release wrote."""
    stamp = (ROOT / "tests" / "released" / "b7244fa.stamp").read_bytes()
    old = {name.replace(".mpy", ending): b"old" for name in json.loads(stamp)["files"]}
    fill(tmp_path, USERS | old | ({STAMP: stamp} if stamped else {}))
    assert on(tmp_path, job).status == 0
    now, wanted = contents(tmp_path), contents(complete)
    assert json.loads(now.pop(STAMP)) == json.loads(wanted.pop(STAMP))
    assert now == wanted
