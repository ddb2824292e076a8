"""The solver suite's table, printed a row at a time."""

from math import inf
from statistics import median

from bench.instances import Instance
from cdcl.study import Run, Study

SECONDS_WIDTH, CONFLICTS_WIDTH = 10, 11


class Table:
    """With several seeds, a cell shows medians, and the totals count each instance's mean."""

    def __init__(
        self, instances: list[Instance], solvers: list[str], recorded: list[str], limit: float
    ) -> None:
        self.problems: list[str] = []
        self._instances = instances
        self._name_width = max(len("instance"), *(len(each.name) for each in instances))
        self._recorded = recorded
        self._limit = limit
        self._printed = 0
        self._solved = dict.fromkeys(solvers, 0.0)
        self._par2 = dict.fromkeys(solvers, 0.0)

    def print_finished_rows(self, study: Study) -> None:
        """Go on as far as the instances have all their runs."""
        for instance in self._instances[self._printed :]:
            runs = [run for run in study.runs if run.instance == instance.name]
            if len(runs) < study.planned // len(self._instances):
                return
            if not self._printed:
                self._print_head()
            by_solver = {
                name: [run for run in runs if run.solver == name] for name in study.solvers
            }
            self._print_row(instance, by_solver)
            self._printed += 1

    def _print_head(self) -> None:
        self._print("", "", list(self._solved), [])
        headings = [_pair("seconds", "conflicts")] * len(self._solved)
        self._print("instance", "answer", headings, self._recorded)

    def _print_row(self, instance: Instance, results: dict[str, list[Run]]) -> None:
        satisfiable = instance.satisfiable
        outcomes = {run.status for runs in results.values() for run in runs}
        # A checked model settles an unknown answer, so the solvers also check one another.
        if satisfiable is None and outcomes & {"sat", "unsat"}:
            satisfiable = "sat" in outcomes
        cells = []
        for solver, runs in results.items():
            faults = [_fault(run, satisfiable) for run in runs]
            for run, fault in zip(runs, faults, strict=True):
                solved = run.status in ("sat", "unsat") and fault is None
                self._solved[solver] += solved / len(runs)
                self._par2[solver] += (run.seconds if solved else 2 * self._limit) / len(runs)
                if fault:
                    self.problems.append(f"{solver} on {instance.name}: {fault}")
            cells.append("** FAILED **" if any(faults) else self._cell(runs))
        answer = {True: "SAT", False: "UNSAT", None: "?"}[satisfiable]
        recorded = [instance.recorded[column] for column in self._recorded]
        self._print(instance.name, answer, cells, recorded)

    def print_totals(self) -> None:
        print()
        solved = [
            f"{round(count, 2):g} of {len(self._instances)}" for count in self._solved.values()
        ]
        self._print("solved", "", solved, [])
        self._print("PAR-2", "", [f"{seconds:.2f}" for seconds in self._par2.values()], [])
        print(f"\nPAR-2 sums the CPU seconds, with {2 * self._limit:g} for an unsolved instance.")

    def _cell(self, runs: list[Run]) -> str:
        seconds = median(inf if run.status == "timeout" else run.seconds for run in runs)
        conflicts = median(
            inf if run.status == "timeout" else run.stats.get("conflicts", inf) for run in runs
        )
        return _pair(
            f">{self._limit:g}" if seconds == inf else f"{seconds:.2f}",
            "-" if conflicts == inf else f"{conflicts:.0f}",
        )

    def _print(self, name: str, answer: str, cells: list[str], recorded: list[str]) -> None:
        text = f"{name:<{self._name_width}} {answer:>6}"
        text += "".join(cell.rjust(SECONDS_WIDTH + CONFLICTS_WIDTH) for cell in cells)
        for value, column in zip(recorded, self._recorded, strict=False):
            text += "  " + value.rjust(len(column))
        print(text, flush=True)


def _fault(run: Run, satisfiable: bool | None) -> str | None:
    """What is wrong with this run, if anything, given the right answer."""
    if run.status in ("crash", "memout"):
        return f"crashed, {run.detail or 'out of memory'}"
    if run.status == "wrong":
        return f"WRONG ANSWER, {run.detail}"
    if (run.status, satisfiable) in [("sat", False), ("unsat", True)]:
        return f"WRONG ANSWER, {run.status.upper()}"
    return None


def _pair(seconds: str, conflicts: str) -> str:
    return seconds.rjust(SECONDS_WIDTH) + conflicts.rjust(CONFLICTS_WIDTH)
