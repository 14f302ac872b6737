"""The error of an algorithm whose front is kept in a list."""


class FrontOverflow(MemoryError):
    """The front outgrew its list."""


def outgrown(places: int) -> FrontOverflow:
    return FrontOverflow("the front outgrew %d places; try front=%d" % (places, 2 * places))
