from typing import NamedTuple

class Part(NamedTuple):
    sets: list[list[int]]
    weights: list[int]
    names: list[int]

def split(sets: list[list[int]], weights: list[int]) -> list[Part]: ...
