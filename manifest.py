# To freeze bitwave into a firmware, add include("PATH/TO/bitwave/manifest.py") to its manifest.
# ruff: noqa: F821
metadata(description="Exact shortest paths in a few bits per cell", version="0.2.0")
package("bitwave", base_path="firmware")


def check_compiler():
    """Stop now, with advice, if this build would fail on the kernels or compile them wrongly."""
    import re
    import runpy
    import sys
    from pathlib import Path

    if not any(word.startswith("MPY_DIR=") for word in sys.argv):
        return  # the manifest is being read for something other than a firmware
    config = Path(sys.modules["manifestfile"].__file__).parents[1] / "py" / "mpconfig.h"
    release = re.findall(r"#define MICROPY_VERSION_(?:MAJOR|MINOR) (\d+)", config.read_text())
    known = ["", "x86", "x64", "armv6", "armv6m", "armv7m", "armv7em", "armv7emsp", "armv7emdp"]
    known += ["xtensa", "xtensawin"]
    name = "".join(re.findall(r"-march=(\w+)", " ".join(sys.argv))[-1:])
    number = known.index(name) if name in known else len(known)
    compiles_kernels = runpy.run_path("firmware/bitwave/core/_compiler.py")["compiles_kernels"]
    if not compiles_kernels(number, tuple(map(int, release))):
        raise ValueError(
            "this build cannot compile bitwave's viper kernels: run `bitwave build --board NAME "
            "--for freezing -o FOLDER`, and include that folder instead (see docs/boards.md)"
        )


check_compiler()
