"""What flashing needs to know of a board's files. Runs in the agent's namespace."""

import os
import sys  # noqa: F401  (the host asks for its path)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .agent import checksum


def pieces(path: str) -> Iterator[bytes]:
    try:
        with open(path, "rb") as file:
            while True:
                piece = file.read(64)
                if not piece:
                    return
                yield piece
    except OSError:
        pass


def file_sum(path: str) -> int:
    total = 1
    for piece in pieces(path):
        total = checksum(piece, total)
    return total


def listing(path: str) -> list[str]:
    try:
        return os.listdir(path)
    except OSError:
        return []


def free_room(path: str) -> tuple[int, int]:
    """The free bytes and the size of a block; no blocks if the board cannot tell."""
    try:
        status = os.statvfs(path)
        return status[1] * status[4], status[1]
    except (OSError, AttributeError):
        return 0, 0


def file_size(path: str) -> int:
    try:
        return os.stat(path)[6]
    except OSError:
        return 0


def remove(path: str) -> bool:
    try:
        os.remove(path)
        return True
    except OSError:
        return False


def remove_if_empty(path: str) -> None:
    try:
        os.rmdir(path)
    except OSError:
        pass


def make_folders(path: str) -> None:
    for folder in (path[:-8], path, path + "/parts"):  # the library's folder, and ours in it
        try:
            if folder:
                os.mkdir(folder)
        except OSError as error:
            if error.args[0] != 17:  # EEXIST, which a board with no file system says too
                raise
