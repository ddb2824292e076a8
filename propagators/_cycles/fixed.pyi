class FixedCycle(Exception):
    args: tuple[list[int]]

def sort_and_reduce(
    vertices: int, tails: list[int], heads: list[int]
) -> tuple[list[int], list[int], list[int]]: ...
