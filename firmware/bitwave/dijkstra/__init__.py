"""Label setting, after Dijkstra and Dial: always the cheapest vertex next, up to the goal."""
