"""The package for a known board, written into a folder on the host."""

from dataclasses import replace
from pathlib import Path

from ..build.forms import Form, built_names
from ..build.listings import MARK, for_freezing, for_mip
from ..build.selection import Selection, in_blocks
from ..errors import InputError
from ..output import notice
from .profiles import Profile

USES = {"mip": for_mip, "freezing": for_freezing}


def _form(board: Profile, kernel: str | None, use: str | None) -> Form:
    form = board.form
    if kernel == "viper" and form.kernel != "viper":
        raise InputError(f"{board.title} cannot run viper kernels")
    if use and form.kind == "flat":
        raise InputError(f"{board.title} takes plain files; leave out --for")
    if kernel == "bytecode" and form.kind == "native":
        form = Form("bytecode")
    return replace(form, frozen=use == "freezing")


def write_folder(
    folder: Path, board: Profile, kernel: str | None, selection: Selection, use: str | None
) -> tuple[Form, dict[str, bytes]]:
    """Write the files, in the place of any earlier build's. Gives their form, and them."""
    form = _form(board, kernel, use)
    files = selection.files(form)
    listing = dict([USES[use](files)] if use else [])
    for path in (folder / name for name in listing):
        if path.exists() and MARK.encode() not in path.read_bytes():
            raise InputError(f"{path} is not bitwave's and would be lost; give -o another folder")
    if (folder / "bitwave" / "core").is_dir():
        raise InputError(f"{folder} holds bitwave's source; remove that, or give -o another folder")
    # A .py file that is left would be imported in place of a new .mpy.
    for name in built_names() - files.keys() if form.kind != "flat" else ():
        (folder / name).unlink(missing_ok=True)
    for name, data in (files | listing).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    size = in_blocks(map(len, files.values()), board.flash_block)
    if board.free_flash and size > board.free_flash and not form.frozen:
        advice = selection.what_fits(form, board.free_flash, board.flash_block)
        notice(f"this takes {size:,} bytes, and a {board.title} has {board.free_flash:,}: {advice}")
    return form, files
