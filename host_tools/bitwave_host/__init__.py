"""bitwave's host tools: read a map, run it on MicroPython, and check the answer."""
