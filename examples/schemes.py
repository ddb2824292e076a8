"""The learning schemes of docs/schemes.md. Try one: cdcl solve FILE --learn schemes.py:NAME"""

from collections import Counter

from cdcl import Conflict, DipChooser, LearningScheme, Lesson


def shortest_uip(conflict: Conflict) -> list[int]:
    """Of the clauses of all the UIPs, the shortest."""
    clauses = [conflict.minimise(conflict.uip_clause(uip)) for uip in conflict.uips]
    return min(clauses, key=len)


class LatestDip(DipChooser):
    """The DIP that was complete latest on the trail."""

    def choose(self, conflict: Conflict) -> tuple[int, int] | None:
        age = {literal: position for position, literal in enumerate(conflict.trail)}
        return max(conflict.dips.pairs(), key=lambda pair: min(age[pair[0]], age[pair[1]]))


class BothHalves(LearningScheme):
    """The post-DIP and the pre-DIP clause, of any pair seen for the third time or more."""

    def __init__(self) -> None:
        self.sightings: Counter[frozenset[int]] = Counter()

    def learn(self, conflict: Conflict, lesson: Lesson) -> list[int]:
        for pair in conflict.dips.pairs():
            self.sightings[frozenset(pair)] += 1
            if self.sightings[frozenset(pair)] < 3:
                continue
            z = lesson.define(*pair)
            if z not in conflict.trail and -z not in conflict.trail:
                lesson.also_learn(conflict.pre_dip_clause(pair, z))
                return conflict.minimise(conflict.post_dip_clause(pair, z))
        return conflict.first_uip_clause()
