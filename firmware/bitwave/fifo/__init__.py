"""First-in, first-out label correcting, from the paper on breadth-first search."""
