"""The optimisers' table, printed a row at a time."""

from statistics import geometric_mean

from bench.optimisers.instances import Instance
from bench.optimisers.worker import Run

CELL_WIDTH = 20
SLOW_SECONDS = 1.0  # Speed-ups count only the instances on which the peer needs longer.


class Table:
    def __init__(
        self, instances: list[Instance], ours: list[str], peers: list[str], limit: float
    ) -> None:
        self.problems: list[str] = []
        self._name_width = max(len("instance"), *(len(each.path.name) for each in instances))
        self._ours, self._peers, self._limit = ours, peers, limit
        # For each solver and instance, the seconds to a proved answer, or None.
        self._seconds: dict[str, list[float | None]] = {name: [] for name in ours + peers}
        self._known = 0
        self._matched = dict.fromkeys(self._seconds, 0)

    def print_head(self) -> None:
        self._print("instance", "optimum", list(self._seconds))

    def print_row(self, instance: Instance, runs: dict[str, Run]) -> None:
        # A checked solution caps every lower bound, so the solvers also check one another.
        costs = [run.cost for run in runs.values() if run.cost is not None and not run.fault]
        self._known += instance.optimum is not None
        cells = []
        for name, run in runs.items():
            fault = run.fault or _contradiction(run, instance.optimum, min(costs, default=None))
            solved = run.status in ("optimal", "infeasible") and run.seconds <= self._limit
            self._seconds[name].append(run.seconds if solved and not fault else None)
            self._matched[name] += solved and not fault and instance.optimum is not None
            if fault:
                self.problems.append(f"{name} on {instance.path.name}: {fault}")
            cells.append("** FAILED **" if fault else self._cell(run, solved))
        optimum = "?" if instance.optimum is None else str(instance.optimum)
        self._print(instance.path.name, optimum, cells)

    def print_totals(self) -> None:
        print()
        solved = [
            f"{len(times) - times.count(None)} of {len(times)}" for times in self._seconds.values()
        ]
        self._print("solved", "", solved)
        if self._known:
            self._print("known", "", [f"{n} of {self._known}" for n in self._matched.values()])
        print("\nA cell has the optimum and CPU seconds, or else the bounds at the time limit.")
        for name in self._ours:
            for peer in self._peers:
                self._print_speed_up(name, peer)

    def _print_speed_up(self, name: str, peer: str) -> None:
        pairs = [
            (theirs, ours)
            for theirs, ours in zip(self._seconds[peer], self._seconds[name], strict=True)
            if theirs is not None and theirs > SLOW_SECONDS
        ]
        if pairs:
            mean = geometric_mean(theirs / (ours or self._limit) for theirs, ours in pairs)
            missed = sum(ours is None for _, ours in pairs)
            print(
                f"{name} is {mean:.1f} times as fast as {peer}, in the geometric mean of the "
                f"{len(pairs)} that {peer} solves in over {SLOW_SECONDS:g} s"
                + (f"; it misses {missed}, counted at the limit." if missed else ".")
            )

    def _cell(self, run: Run, solved: bool) -> str:
        if solved:
            return f"{'none' if run.cost is None else run.cost} {run.seconds:7.2f}"
        bounds = "" if run.cost is None else f"{run.lower_bound}..{run.cost}"
        return f"{bounds} {f'>{self._limit:g}':>7}"

    def _print(self, name: str, optimum: str, cells: list[str]) -> None:
        text = f"{name:<{self._name_width}} {optimum:>8}"
        print(text + "".join(f" {cell:>{CELL_WIDTH}}" for cell in cells), flush=True)


def _contradiction(run: Run, optimum: int | None, cheapest: int | None) -> str:
    for cap in optimum, cheapest:
        if cap is not None and run.status == "infeasible":
            return f"WRONG ANSWER, infeasible, but there is a solution of {cap}"
        if cap is not None and (run.lower_bound or 0) > cap:
            return f"WRONG ANSWER, a lower bound of {run.lower_bound}, but {cap} is possible"
    if optimum is not None and run.cost is not None and run.cost < optimum:
        return f"WRONG ANSWER, a solution of {run.cost}, but the optimum is {optimum}"
    return ""
