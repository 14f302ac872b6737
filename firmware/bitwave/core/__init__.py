"""What every room shares: checks, packed fields, and the start of each search's state."""

from micropython import const

_NONE = const(0x3FFFFFFF)  # the largest integer that a board holds without allocating
_MAX_VERTICES = const(0x1000000)  # keeps every bit offset below that
_SHORT_CUTS = const(1)  # 0 on a micro:bit, which has room for the general way alone
_FIRST_SLICE = const(1024)  # most searches end in it; the others then ask `maps.outline` too
_SLICE = const(4096)  # the work between two chances for the scheduler and Ctrl-C

# Every map has an array of words, `_shape`. This slot means the same in all of them.
_EDITS = const(7)  # counts the changes to the map

# A state is an array of words. An `arc` kernel reports in the first four.
_TO = const(0)  # the neighbour
_OUT = const(1)  # the length of the step to it, or _NONE if that is against a one-way arc
_IN = const(2)  # the same for the step from it
_EDGE = const(3)  # the edge's number, equal from both ends and below the map's `_edges`
_PHASE = const(4)
_START = const(5)
_COST = const(6)  # how far the search has come; in the end, its result
_STAMP = const(7)  # the map's edit count when the search began
_SERIAL = const(8)  # counts searches, so that a route cannot be read from a later one's labels
_LABEL_BITS = const(9)  # where labels are packed; the other slots are each engine's own

# The phases. An engine numbers its own after these.
_IDLE = const(0)
_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)  # the front outgrew its list; _COST holds the list's capacity
_CLIPPED = const(4)  # no route costs less than the bound; _COST holds the bound
_BEGUN = const(5)  # the labels are being cleared
_SPREADING = const(6)

# A cursor keeps one reader's place on a route, so that readers do not disturb each other.
_READER_SERIAL = const(0)  # the _SERIAL of its search
_READER_COUNT = const(1)  # the vertices that it has had
_READER_VERTEX = const(2)  # the last of them
_READER_REST = const(3)  # the cost from there on
_READER_PLACE = const(4)  # the engine's own
