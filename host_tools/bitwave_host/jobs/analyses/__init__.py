"""The searches that answer more than "which way?": each is run on a board, read out and checked."""
