"""One map, one target, one checked answer."""
