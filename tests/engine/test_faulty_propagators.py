"""A propagator that breaks the rules gets an error that says how, and the solver lives on."""

from itertools import cycle

import pytest

from cdcl import PropagatorError, Solver
from propagators import Propagator
from tests.oracles import SETTINGS, assert_model
from tests.parity_propagator import Parities, as_clauses, connect, torus

# With 1 and 2 assumed, 3 true forces 4 and then a conflict, whose analysis asks why 3 is true.
CLAUSES = [[-3, -2, 4], [-3, -4, 5], [-2, -4, -5], [6, 7]]


class Faulty(Propagator):
    def __init__(self, **callbacks):
        self.true = set()
        vars(self).update(callbacks)

    def on_assignment(self, literal, fixed):
        self.true.add(literal)

    def propagate(self):
        return [3] if 2 in self.true else []


def refuse(model):
    return False


def endlessly(*clauses):
    return cycle(clauses).__next__


def never():
    return []


@pytest.mark.parametrize(
    ("callbacks", "message"),
    [
        (
            {"provide_reason": lambda x: [x, 1]},
            r"provide_reason\(3\) gave \[3, 1\].* 1 is not false",
        ),
        ({"provide_reason": lambda x: [x, 6]}, "6 is not false"),
        ({"provide_reason": lambda x: [x, 99]}, "99 is not false"),
        ({"provide_reason": lambda x: [x, -4]}, "-4 was not yet false"),
        ({"provide_reason": lambda x: [x, -x]}, "-3 was not yet false"),
        ({"provide_reason": lambda x: [-1]}, "3 is missing"),
        ({"provide_reason": lambda x: None}, "3 is missing"),
        ({"provide_reason": lambda x: [x, 0]}, "0 is not a literal"),
        ({"propagate": lambda: [99]}, r"propagate gave \[99\].* unknown literal"),
        ({"propagate": lambda: [1.5]}, "must be an integer"),
        ({"propagate": lambda: [2**40]}, "beyond the largest"),
        ({"propagate": lambda: 3}, "list of literals"),
        ({"propagate": never, "decide": lambda: -99}, "decide gave .*-99 is an unknown"),
        ({"propagate": never, "decide": lambda: "x"}, "decide gave 'x'"),
        ({"add_clause": lambda: [1, 99]}, "add_clause gave .*99 is an unknown"),
        ({"add_clause": endlessly([6, 7])}, r"keeps giving \[6, 7\]"),
        ({"add_clause": endlessly([6, 7], [1, 7], [2, 7])}, "keeps giving"),
        ({"has_clause": lambda: True, "add_clause": lambda: None}, "promised a clause"),
        ({"propagate": never, "check_model": refuse}, "refused a model, but add_clause gave no"),
        ({"propagate": never, "check_model": lambda model: None}, "True or False"),
        ({"is_lazy": True, "check_model": refuse, "add_clause": lambda: [1, 2]}, "keeps giving"),
    ],
)
def test_a_broken_rule_is_named(callbacks, message):
    propagator = Faulty(**callbacks)
    propagator.is_lazy = "is_lazy" in callbacks
    with Solver(CLAUSES) as solver:
        solver.connect_propagator(propagator)
        solver.observe(2)
        with pytest.raises(PropagatorError, match=f"^Faulty.*{message}"):
            solver.solve([1, 2])
        solver.disconnect_propagator()
        assert solver.solve([1, 2]) is True
        assert_model(solver.get_model(), [*CLAUSES, [1], [2]])


@pytest.mark.parametrize(
    "call",
    [
        Solver.solve,
        Solver.delete,
        Solver.propagate,
        Solver.disconnect_propagator,
        lambda solver: solver.add_clause([1]),
        lambda solver: solver.connect_propagator(Propagator()),
    ],
)
def test_calling_back_into_the_solver(call):
    with Solver(CLAUSES) as solver:
        solver.connect_propagator(Faulty(decide=lambda: call(solver)))
        with pytest.raises(PropagatorError, match="Faulty called back into the solver"):
            solver.solve()
        solver.disconnect_propagator()
        assert solver.solve() is True


@pytest.mark.parametrize(
    "callback",
    [
        *["on_assignment", "on_new_level", "on_backtrack", "propagate"],
        *["provide_reason", "add_clause", "check_model"],
    ],
)
@pytest.mark.parametrize("odd", [False, True])
def test_an_exception_comes_through_and_the_search_can_be_taken_up_again(callback, odd):
    equations = torus(3, 3, odd)
    propagator = Parities(equations, "late")
    sound = getattr(propagator, callback)
    fates = iter([True, False, False] * 20)
    error = KeyboardInterrupt()

    def flaky(*arguments):
        if next(fates, False):
            raise error
        return sound(*arguments)

    setattr(propagator, callback, flaky)
    clauses = [] if odd else [[1, 2], [3, 4], [-1, -3], [5, -2], [7, 9]]
    with Solver(clauses, **SETTINGS["dip"]) as solver:
        connect(solver, propagator)
        raised = found = 0
        while solver.get_status() is not False and found < 30:
            try:
                if solver.solve():
                    assert_model(solver.get_model(), clauses + as_clauses(equations))
                    solver.add_clause(-literal for literal in solver.get_model())
                    found += 1
            except KeyboardInterrupt as caught:
                assert caught is error
                raised += 1
    assert found == (0 if odd else 30)
    assert raised or (odd and callback == "check_model")


@pytest.mark.parametrize("thing", [None, 5, Propagator])
def test_only_a_propagator_can_be_connected(thing):
    with Solver() as solver, pytest.raises(TypeError, match="propagator's callbacks"):
        solver.connect_propagator(thing)


@pytest.mark.parametrize("kind", [KeyboardInterrupt, StopIteration, MemoryError])
def test_literals_of_level_0_are_not_lost_to_an_exception(kind):
    literals, errors = [[1, 2]], [kind()]

    def provide_reason(literal):
        if errors:
            raise errors.pop()
        return [literal]

    propagator = Faulty(provide_reason=provide_reason)
    propagator.propagate = lambda: literals.pop() if literals else []
    with Solver([[-1, -2]]) as solver:
        solver.connect_propagator(propagator)
        with pytest.raises(kind):
            solver.solve()
        assert solver.solve() is False
