"""Waves that label a whole grid or maze, for the robots to follow."""

from micropython import const

# A flood has a kernel `follow(parts, v, facing, steps)`, which goes downhill from v, each time by
# the step that turns least, and only by steps that are legal on the map as it is now. It leaves
# the vertex that it came to in slot _TO and the cost so far in _OUT. If it took so many steps, it
# returns that vertex << 4 | the last direction. Otherwise it returns why not:
_ARRIVED = const(-1)
_UNREACHED = const(-2)  # v has no label
_BARRED = const(-3)  # at a goal, or before a wall that came after the flood
_OUTDATED = const(-4)  # only from a kernel that checks the flood against the map

_CAME_FROM = const(8)  # for those, a `facing` may also be this plus the previous vertex

_TURNS = const(0b1_10_11_01_00)  # quarter turns, the gentlest on the right, and an end mark
