"""The 8-puzzle in the fewest moves: 181,440 positions at 2 or 3 bits each, in a heap of 128 KB."""

from bitwave import Planner, Space

ORDERS = 20160  # half of 8!: a move keeps the order of the tiles even


def number(tiles: list[int]) -> int:
    """The vertex of a position: where the gap is, and the rank of the tiles' order."""
    rest = [1, 2, 3, 4, 5, 6, 7, 8]
    rank = 0
    for tile in tiles:
        if tile and len(rest) > 2:
            at = rest.index(tile)
            rank = rank * len(rest) + at
            rest.pop(at)
    return tiles.index(0) * ORDERS + rank


def position(vertex: int) -> list[int]:
    """Nine tiles, row by row, with 0 for the gap."""
    gap, rank = divmod(vertex, ORDERS)
    rest = [1, 2, 3, 4, 5, 6, 7, 8]
    tiles = []
    swaps = 0
    for share in (2520, 360, 60, 12, 3, 1):
        at, rank = divmod(rank, share)
        swaps += at
        tiles.append(rest.pop(at))
    tiles += [rest.pop(swaps & 1), rest[0]]
    tiles.insert(gap, 0)
    return tiles


def steps(vertex: int) -> list[tuple[int, int]]:
    gap = vertex // ORDERS
    # A move to the side keeps the order.
    found = [(vertex + side * ORDERS, 1) for side in (-1, 1) if 0 <= gap % 3 + side < 3]
    tiles = position(vertex)
    for tile in (gap - 3, gap + 3):
        if 0 <= tile < 9:
            tiles[gap], tiles[tile] = tiles[tile], 0
            found.append((number(tiles), 1))
            tiles[tile], tiles[gap] = tiles[gap], 0
    return found


planner = Planner(Space(9 * ORDERS, steps, two_way=True))


def solve(tiles: list[int]) -> None:
    if position(number(tiles)) != tiles:
        print("no solution")
        return
    print(planner.search(number(tiles), number([1, 2, 3, 4, 5, 6, 7, 8, 0])), "moves")
    for vertex in planner.path():
        print(position(vertex))


solve([0, 8, 2, 5, 1, 3, 4, 7, 6])  # the hardest, at 31 moves: [8, 6, 7, 2, 5, 4, 3, 0, 1]
