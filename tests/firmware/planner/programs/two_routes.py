"""A route that was asked for is that route, or an error."""

from bitwave import Grid, Planner

planner = Planner(Grid(8, 8))
planner.search(0, 3)
first = planner.path()
planner.search(56, 58)
try:
    assert list(first) == [0, 1, 2, 3], "another search's route"
except RuntimeError:
    pass
