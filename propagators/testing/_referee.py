"""A stand-in for a solver, which holds all that a propagator says against the truth table."""

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

_MOST_VARIABLES = 16
_MOST_IDLE_CLAUSES = 10_000


@dataclass(frozen=True)
class Case:
    """A propagator, and what it is meant to enforce."""

    make: Callable[[], object]
    """Returns a new propagator."""
    accepts: Callable[[list[int]], object]
    """Whether a full assignment, one literal for each variable in order, meets the constraint."""
    variables: Sequence[int]
    """The observed variables, at most 16."""

    def __post_init__(self) -> None:
        if not callable(self.make) or not callable(self.accepts):
            raise TypeError("make and accepts must be functions")
        variables = tuple(map(operator.index, self.variables))
        if len(set(variables)) < len(variables) or min(variables, default=1) < 1:
            raise ValueError(f"variables must be positive and distinct, not {variables}")
        if len(variables) > _MOST_VARIABLES:
            raise ValueError(f"a case takes {_MOST_VARIABLES} variables at most")
        object.__setattr__(self, "variables", variables)

    @cached_property
    def _solutions(self) -> list[frozenset[int]]:
        assignments = product(*((-variable, variable) for variable in self.variables))
        return [frozenset(model) for model in assignments if self.accepts(list(model))]


class Referee:
    """Each public method is a move of the solver. Other clauses could imply any literal, so
    Hypothesis picks them. A conflict undoes a level, and at level 0 a new propagator takes over.
    """

    def __init__(self, case: Case, log: Callable[[str], object]) -> None:
        self._case = case
        self._log = log
        self._connect()

    def _connect(self) -> None:
        self._log("  a new propagator")
        self._propagator: Any = self._case.make()
        self._is_lazy = getattr(self._propagator, "is_lazy", False)
        self._level = 0
        self._trail: dict[int, int] = {}  # each true literal, oldest first, with its level
        self._unreported: list[int] = []
        self._earlier: dict[int, set[int]] = {}  # for a propagated literal: what was true before
        self._clauses: set[tuple[int, ...]] = set()

    # Moves

    def decide(self, decision: int, consequences: list[int]) -> None:
        if self._settle() and self._unassigned():
            self._open_level(self._pick(decision))
            self.imply(consequences)

    def imply(self, consequences: list[int]) -> None:
        for pick in consequences:
            if self._unassigned():
                self._assign(self._pick(pick))
        self._settle()

    def complete(self, signs: int) -> None:
        while self._settle():
            if not self._unassigned():
                self._check_model()
                return
            self._open_level(self._pick(signs & 1))
            signs >>= 1

    def backtrack_somewhere(self, pick: int) -> None:
        if self._level:
            self._backtrack(pick % self._level)
        elif not self._unassigned():  # nothing more can happen to this propagator
            self._connect()

    def explain_all(self) -> None:
        for literal in list(self._earlier):
            self._check_reason(literal, self._earlier.pop(literal))

    def repeat(self, pick: int, fixed: bool) -> None:
        if self._trail and not self._is_lazy:
            literal = list(self._trail)[-1 - pick % len(self._trail)]
            if fixed:
                self._trail[literal] = 0
                self._earlier.pop(literal, None)
            self._call("on_assignment", literal, fixed)
            if fixed:
                self.backtrack_somewhere(0)

    # The solver's side

    def _call(self, method: str, *arguments: object) -> Any:
        call = f"  {method}({', '.join(map(repr, arguments))})"
        try:
            reply = getattr(self._propagator, method)(*arguments)
        except Exception:
            self._log(f"{call} raised")
            raise
        self._log(call if reply is None else f"{call} -> {reply!r}")
        return reply

    def _tell(self, method: str, *arguments: object) -> None:
        if not self._is_lazy:
            self._call(method, *arguments)

    def _unassigned(self) -> list[int]:
        assigned = set(map(abs, self._trail))
        return [variable for variable in self._case.variables if variable not in assigned]

    def _pick(self, pick: int) -> int:
        unassigned = self._unassigned()
        return unassigned[pick // 2 % len(unassigned)] * (-1 if pick % 2 else 1)

    def _assign(self, literal: int) -> None:
        self._trail[literal] = self._level
        self._unreported.append(literal)

    def _open_level(self, literal: int) -> None:
        if not self._is_lazy and (wish := self._call("decide")):
            (wish,) = self._literals("decide", [wish])
            literal = wish if abs(wish) in self._unassigned() else literal
        self._level += 1
        self._tell("on_new_level")
        self._assign(literal)

    def _backtrack(self, level: int) -> None:
        self._level = level
        self._trail = {literal: at for literal, at in self._trail.items() if at <= level}
        self._earlier = {key: true for key, true in self._earlier.items() if key in self._trail}
        self._unreported.clear()
        self._tell("on_backtrack", level)

    def _resolve_conflict(self) -> None:
        self.explain_all()
        if self._level:
            self._backtrack(self._level - 1)
        else:
            self._connect()

    def _settle(self) -> bool:
        """Go through the callbacks until none has an effect; return False after a conflict."""
        for _ in range(_MOST_IDLE_CLAUSES):
            if not self._propagate_units():
                break
            while self._unreported:
                self._tell("on_assignment", self._unreported.pop(0), self._level == 0)
            if self._is_lazy:
                return True
            if not self._take_propagations():
                break
            if not self._unreported and not self._take_clause():
                return True
        else:
            raise AssertionError("add_clause never stops giving clauses")
        self._resolve_conflict()
        return False

    def _propagate_units(self) -> bool:
        assigned = -1
        while assigned < len(self._trail):
            assigned = len(self._trail)
            for clause in self._clauses:
                left = {literal for literal in clause if -literal not in self._trail}
                if not left:
                    return False
                if len(left) == 1 and (unit := left.pop()) not in self._trail:
                    self._assign(unit)
        return True

    # Judging the replies

    def _take_propagations(self) -> bool:
        for literal in self._literals("propagate", self._call("propagate")):
            if literal in self._trail:
                continue
            is_false = -literal in self._trail
            if is_false or not self._level:
                self._check_reason(literal, set(self._trail))
            else:
                self._earlier[literal] = set(self._trail)
            if is_false:
                return False
            self._assign(literal)
        return True

    def _take_clause(self) -> bool:
        announces = hasattr(self._propagator, "has_clause")
        if announces and not self._call("has_clause"):
            return False
        clause = self._literals("add_clause", self._call("add_clause"))
        if not clause and not announces:
            return False
        self._check_implied("the clause", clause)
        self._clauses.add(tuple(clause))
        return True

    def _check_reason(self, literal: int, earlier: set[int]) -> None:
        reason = self._literals("provide_reason", self._call("provide_reason", literal))
        if literal not in reason:
            raise AssertionError(f"the reason {reason} for {literal} does not hold that literal")
        for other in reason:
            if other != literal and -other not in earlier:
                raise AssertionError(
                    f"the reason {reason} for {literal} holds {other}, which was not false before"
                )
        self._check_implied("the reason", reason)

    def _check_implied(self, what: str, clause: list[int]) -> None:
        for solution in self._case._solutions:
            if solution.isdisjoint(clause):
                lost = sorted(solution, key=abs)
                raise AssertionError(f"{what} {clause} excludes the solution {lost}")

    def _check_model(self) -> None:
        model = [each if each in self._trail else -each for each in self._case.variables]
        accepted, is_solution = self._call("check_model", model[:]), self._case.accepts(model[:])
        if accepted and not is_solution:
            raise AssertionError(f"check_model accepted {model}, which is no solution")
        if is_solution and not accepted:
            raise AssertionError(f"check_model refused the solution {model}")
        if accepted:
            return
        for _ in range(_MOST_IDLE_CLAUSES):
            if not self._take_clause():
                break
            if not self._propagate_units():
                self._resolve_conflict()
                return
        raise AssertionError(f"check_model refused {model}, but no clause against it followed")

    def _literals(self, method: str, reply: Iterable[Any] | None) -> list[int]:
        try:
            literals = [] if reply is None else list(map(operator.index, reply))
        except TypeError:
            raise AssertionError(f"{method} gave {reply!r} in place of literals") from None
        for literal in literals:
            if abs(literal) not in self._case.variables:
                raise AssertionError(f"{method} gave {literal}, whose variable is not observed")
        return literals
