"""The failures that end a command, each with its exit status."""

NO_ROUTE = 1


class BitwaveError(Exception):
    """A failure whose message is one line, fit to show to the user."""

    status = 2


class InputError(BitwaveError):
    """A file or an option is wrong."""


class TooCostly(InputError):
    """Costs passed a bound, or a board's integers."""


class DeviceError(BitwaveError):
    """The board, or the link to it, failed."""

    status = 3


class NoRoom(DeviceError):
    """The job does not fit in the board's memory."""


class NoStack(NoRoom):
    """What it lacks is stack."""


class FrontOverflow(NoRoom):
    """What it lacks is places in the planner's list."""


class Disagreement(BitwaveError):
    """The board's answer is not the reference's."""

    status = 4
