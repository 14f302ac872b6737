"""Boards: the link, targets, flashing, and the scripts that a board is sent."""
