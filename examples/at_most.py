"""A propagator in Python. at_most_cython/ holds the same one in Cython."""

from propagators import Propagator


class AtMost(Propagator):
    """At most `bound` of the variables 1 to `count` are true."""

    def __init__(self, count: int, bound: int) -> None:
        self.count, self.bound, self.level = count, bound, 0
        self.level_of: dict[int, int] = {}  # the true literals, oldest first

    def on_assignment(self, literal: int, fixed: bool = False) -> None:
        if fixed or literal not in self.level_of:  # CaDiCaL may repeat a literal
            self.level_of[literal] = 0 if fixed else self.level

    def on_new_level(self) -> None:
        self.level += 1

    def on_backtrack(self, level: int) -> None:
        self.level = level
        self.level_of = {literal: at for literal, at in self.level_of.items() if at <= level}

    def propagate(self) -> list[int]:
        true = [literal for literal in self.level_of if literal > 0]
        if len(true) > self.bound:
            return [-true[self.bound]]  # it is false, which signals a conflict
        free = [v for v in range(1, self.count + 1) if self.level_of.keys().isdisjoint((v, -v))]
        return [-variable for variable in free] if len(true) == self.bound else []

    def provide_reason(self, literal: int) -> list[int]:
        # The oldest true variables used up the bound before the literal was propagated.
        causes = [-other for other in self.level_of if other > 0]
        return [literal, *causes[: self.bound]]


if __name__ == "__main__":
    from cdcl import Solver

    pentagon = [[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]]
    for bound in 2, 3:
        with Solver(bootstrap_with=pentagon) as solver:
            solver.connect_propagator(AtMost(5, bound))
            for variable in range(1, 6):
                solver.observe(variable)
            print(f"A vertex cover of {bound}:", solver.get_model() if solver.solve() else "none")
