import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cdcl.formats import Formula

clause_lists = st.lists(st.lists(st.integers(-5, 5).filter(bool), max_size=4), max_size=6)


@given(clause_lists, st.integers(0, 7))
def test_holds_its_clauses_also_through_pickle(clauses, declared):
    built = Formula(map(iter, clauses), variables=declared)
    for formula in built, pickle.loads(pickle.dumps(built)):
        assert list(formula) == clauses
        assert len(formula) == len(clauses)
        assert formula.variables == max([declared, *(abs(x) for c in clauses for x in c)])
        assert formula.literals.tolist() == [x for clause in clauses for x in [*clause, 0]]


@given(clause_lists, st.lists(st.sampled_from([1, -1]), max_size=6))
def test_first_falsified(clauses, signs):
    model = [sign * variable for variable, sign in enumerate(signs, start=1)]
    falsified = (index for index, clause in enumerate(clauses) if not set(clause) & set(model))
    assert Formula(clauses).first_falsified(model) == next(falsified, None)


def test_a_model_out_of_order_is_refused():
    with pytest.raises(ValueError, match="has 2 in the place of variable 1"):
        Formula([[1, 2]]).first_falsified([2, 1])


@pytest.mark.parametrize(
    ("literal", "error"), [(0, ValueError), (-(2**40), ValueError), (1.5, TypeError)]
)
def test_bad_literals_are_refused(literal, error):
    with pytest.raises(error):
        Formula([[1, literal]])
