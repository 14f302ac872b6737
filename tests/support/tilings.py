"""Grids of every kind in the device package on CPython."""

from array import array

from bitwave_host.maps.packing import pack


def on_device(bitwave, map_):
    packed = pack(map_)
    grid = eval(f"bitwave.{packed.constructor}", {"bitwave": bitwave})
    grid.data[:] = packed.data
    return grid


def arcs_of(bitwave, grid, vertex):
    """Each as (neighbour, length out, length in, edge number)."""
    arc, report, arcs, k = bitwave._load(grid._arcs).arc, array("i", range(4)), [], 0
    while k := arc(report, grid._shape, grid.data, vertex, k):
        arcs.append(tuple(report))
    return arcs
