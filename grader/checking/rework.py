"""Solving a beam again as a student might have: with a term wrong, or a value taken as given."""

from collections.abc import Mapping, Sequence

from grader.algebra.curves import Curve
from grader.algebra.linear import solve_first, solve_square
from grader.algebra.scalars import ONE, ZERO, Scalar
from grader.mechanics import equations
from grader.mechanics.equations import Action, Curves
from grader.mechanics.solution import Solution

Rows = list[list[Scalar]]
_EQUILIBRIUM = 2


class Attempt(Solution):
    """A solution whose curves need not follow from its loads."""

    def __init__(self, right: Solution, values: Sequence[Scalar], curves: Curves) -> None:
        super().__init__(right.beam, right.unknowns, values, right.applied)
        self.curves = curves


class Workbench:
    def __init__(self, right: Solution) -> None:
        self.right = right
        self.beam = right.beam
        self.unknowns, self.conditions = equations.unknowns_and_conditions(self.beam)
        self.responses = self.responses_with(self.beam.flexibility)
        self.loaded = self.integrate(Action(right.applied))
        self.rows = self.rows_for(self.responses, self.loaded)

    def integrate(self, action: Action) -> Curves:
        return equations.integrate(action, self.beam.flexibility, self.beam.order)

    def responses_with(self, flexibility: Curve | None) -> list[Curves]:
        return equations.unit_responses(self.unknowns, flexibility, self.beam.order)

    def rows_for(self, responses: Sequence[Curves], loaded: Curves) -> Rows:
        return equations.rows_for(self.conditions, responses, loaded, self.beam.order)

    def rows_loaded_by(self, applied: Curve, settles: bool = True) -> Rows:
        """Only the last column changes."""
        loaded, order = self.integrate(Action(applied)), self.beam.order
        rows = []
        for row, (quantity, at, offset, _, _) in zip(self.rows, self.conditions, strict=True):
            value = getattr(loaded, quantity).value(at, order)
            rows.append([*row[:-1], value + offset if offset and settles else value])
        return rows

    def under(self, applied: Curve) -> Solution:
        """The beam with this loading alone, and no settlement."""
        values = self.solved(self.rows_loaded_by(applied, settles=False))
        assert values is not None  # Whether a beam stands does not depend on its loads.
        return Solution(self.beam, self.unknowns, values, applied)

    def with_right_statics(self, rows: Rows) -> Rows:
        """The free body was right, and the mistake came in writing the functions."""
        count = _EQUILIBRIUM + len(self.beam.hinges)
        return self.rows[:count] + rows[count:]

    def fixing(self, given: Mapping[int, Scalar]) -> Rows:
        size = len(self.unknowns)
        return [[*(ONE if j == i else ZERO for j in range(size)), -v] for i, v in given.items()]

    def solved(self, rows: Rows) -> list[Scalar] | None:
        """With more rows than unknowns, the first that suffice are used, as a student would."""
        size = len(self.unknowns)
        return solve_square(rows) if len(rows) == size else solve_first(rows, size)

    def action(self, values: Sequence[Scalar], applied: Curve | None = None) -> Action:
        load = self.right.applied if applied is None else applied
        return equations.action_of(load, self.unknowns, values)

    def attempt(self, values: Sequence[Scalar], applied: Curve | None = None) -> Attempt:
        return Attempt(self.right, values, self.integrate(self.action(values, applied)))
