"""The default planner on grids and mazes: A* with no cost stored for any cell."""
