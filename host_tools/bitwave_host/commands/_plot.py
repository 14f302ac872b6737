"""--plot, for any command that ends by calling `pictures.plot`."""

from pathlib import Path

import click

from ..pictures import check_name


def _picture(ctx: click.Context, param: click.Parameter, file: Path | None) -> Path | None:
    if file is not None:
        check_name(file)
    return file


plot_option = click.option(
    "--plot",
    "picture",
    type=click.Path(path_type=Path, readable=False),
    callback=_picture,
    metavar="FILE",
    help="Draw the result in a .png, or as a moving .gif.",
)
