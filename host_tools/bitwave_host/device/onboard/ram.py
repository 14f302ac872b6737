"""A file system in RAM that gives each file once, for importing with nothing written to flash."""

import io
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

try:
    import vfs  # type: ignore[import-not-found]
except ImportError:
    import os as vfs

files: dict[str, bytearray] = {}


class Ram:
    def mount(self, *_: Any) -> None:
        pass

    umount = mount

    def stat(self, path: str) -> tuple[int, ...]:
        if path not in ("/bitwave", "/bitwave/parts") and path not in files:
            raise OSError(2)
        return (0x8000 if path in files else 0x4000,) + (0,) * 9

    def open(self, path: str, mode: str) -> Any:
        return io.BytesIO(files.pop(path))


def unmount_ram() -> None:
    while "/bitwave_ram" in sys.path:
        sys.path.remove("/bitwave_ram")
    for name in list(sys.modules):
        if name.split(".")[0] == "bitwave":
            del sys.modules[name]
    try:
        vfs.umount("/bitwave_ram")
    except OSError:
        pass


def mount_ram() -> None:
    unmount_ram()  # an interrupted run may have left one
    vfs.mount(Ram(), "/bitwave_ram")
    sys.path.insert(0, "/bitwave_ram")
