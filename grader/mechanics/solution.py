"""Solving a beam, and answering queries about the result."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from typing import Any

from grader.algebra.calculus import NO_CLOSED_FORM, SECONDS_FOR_CLOSED_FORM
from grader.algebra.curves import Curve, Term
from grader.algebra.deadline import time_limit
from grader.algebra.extremes import DependsOnSymbols, Extreme, find_extreme
from grader.algebra.linear import solve_square
from grader.algebra.numerics import approximate
from grader.algebra.order import Unordered
from grader.algebra.scalars import ZERO, Scalar, symbols_in
from grader.errors import FieldError, GraderError
from grader.mechanics import equations
from grader.mechanics.beam import Beam
from grader.mechanics.equations import Action, Curves, Unknown
from grader.mechanics.layout import order_advice, show_position
from grader.mechanics.queries import Query, read_query
from grader.notation.conversion import size_of_unit
from grader.notation.evaluator import Value
from grader.notation.numerals import to_decimal

SECONDS_FOR_SYMBOLS = 20
_SMALL_SYSTEM = 8
_TOO_SLOW = (
    f"This beam took over {SECONDS_FOR_SYMBOLS} seconds to solve in symbols. "
    "Use numbers for some of them."
)


def solve(beam: Beam) -> "Solution":
    """The exact solution. A beam that cannot stand is refused with a GraderError."""
    if not isinstance(beam, Beam):
        raise GraderError("solve takes a beam. Write grader.solve(grader.load_beam(...)).")
    unknowns, conditions = equations.unknowns_and_conditions(beam)
    large = len(unknowns) > _SMALL_SYSTEM
    applied = equations.applied_loading(beam)
    limit: AbstractContextManager[None] = nullcontext()
    if applied.shapes or (beam.flexibility and beam.flexibility.shapes):
        limit = time_limit(SECONDS_FOR_CLOSED_FORM, NO_CLOSED_FORM)
    elif large and beam.symbols:
        limit = time_limit(SECONDS_FOR_SYMBOLS, _TOO_SLOW)
    with limit:
        loaded = equations.integrate(Action(applied), beam.flexibility, beam.order)
        responses = equations.unit_responses(unknowns, beam.flexibility, beam.order)
        rows = equations.rows_for(conditions, responses, loaded, beam.order)
        # From left to right a large system is nearly triangular, but for equilibrium.
        values = solve_square(rows[2:] + rows[:2] if large else rows)
    if values is None:
        cause = "its supports and hinges let it" if beam.hinges else "its supports let it"
        mend = (
            "Add a support, fix one, or remove a hinge." if beam.hinges else "Add one, or fix one."
        )
        raise FieldError(
            f"the beam is a mechanism: {cause} move without bending. {mend}", ("supports",)
        )
    return Solution(beam, unknowns, values, applied)


class Solution:
    """A solved beam. `evaluate` is its public method."""

    def __init__(
        self, beam: Beam, unknowns: Sequence[Unknown], values: Sequence[Scalar], applied: Curve
    ) -> None:
        self.beam = beam
        self.unknowns = unknowns
        self.values = values
        self.applied = applied
        self._tidy: dict[str, Curve] = {}
        self._extremes: dict[str, Extreme] = {}

    def evaluate(self, query: str, unit: str | None = None) -> Any:
        """An exact SymPy expression, in `unit` or else in the units of the beam's file."""
        from grader.algebra import sympy_bridge

        if not isinstance(query, str):
            raise GraderError('A query is text, such as "deflection(L/2)".')
        asked = read_query(query, self.beam)
        value = self.value(asked, unit, exact=True)
        if isinstance(value, Curve):
            return sympy_bridge.curve_to_sympy(value, self.beam.stations)
        return sympy_bridge.to_sympy(value)

    def __repr__(self) -> str:
        from grader.mechanics.summary import summary_text

        return summary_text(self)

    def _repr_latex_(self) -> str:
        from grader.mechanics.summary import summary_latex

        return summary_latex(self)

    @cached_property
    def curves(self) -> Curves:
        action = equations.action_of(self.applied, self.unknowns, self.values)
        return equations.integrate(action, self.beam.flexibility, self.beam.order)

    def curve(self, quantity: str) -> Curve:
        """As it is on the beam, term by term from the left. Slope and deflection are times EI."""
        if quantity not in self._tidy:
            curve: Curve = getattr(self.curves, quantity)
            curve = curve if quantity == "load" else curve.without_impulses()
            self._tidy[quantity] = tidied(curve.with_terms_in_shapes(), self.beam)
        return self._tidy[quantity]

    def extreme(self, quantity: str) -> Extreme:
        if quantity not in self._extremes:
            pieces = self.curve(quantity).pieces(self.beam.stations)
            try:
                self._extremes[quantity] = find_extreme(pieces, self.beam.order)
            except DependsOnSymbols:
                names = ", ".join(sorted(n for n in self.beam.symbols if n != "EI"))
                raise GraderError(
                    f"Where the {quantity} is greatest depends on the ratios of {names}, as far "
                    "as can be proved from what is assumed. Give numbers, write the symbols as "
                    "multiples of one another, or state more under 'assume'."
                ) from None
        return self._extremes[quantity]

    def value(self, query: Query, unit: str | None = None, exact: bool = False) -> Value:
        """With the API's signs. `exact` refuses an extreme that is known only in digits."""
        divisor = size_of_unit(unit, query.dimension, self.beam.system) if unit else None
        if query.needs_bending and not query.times_rigidity and query.form != "peak_position":
            divisor = self.beam.rigidity * (divisor or 1)
        if query.form == "curve":
            return self.curve(query.quantity).scaled(1 / divisor if divisor else 1)
        value = self.at_point(query) if query.form == "point" else self._at_peak(query, exact)
        return value / divisor if divisor else value

    def at_point(self, query: Query) -> Scalar:
        """In the beam's own units. Slope and deflection are times EI."""
        if query.quantity.startswith("reaction"):
            for index, (kind, at) in enumerate(self.unknowns):
                if kind == query.quantity and at == query.at:
                    return self.values[index]
            return ZERO
        from_left = query.at == self.beam.length or (query.from_left and bool(query.at))
        curve: Curve = getattr(self.curves, query.quantity)
        try:
            return curve.value(query.at, self.beam.order, from_left)
        except Unordered as pair:
            raise GraderError(f"For this {query.quantity}, {order_advice(pair)}") from None

    def _at_peak(self, query: Query, exact: bool) -> Scalar:
        best = self.extreme(query.quantity).best
        if exact and not best.exact:
            share = best.at / self.beam.length if symbols_in(best.at) else best.at
            near = f"{to_decimal(approximate(share), 6):f}"
            if symbols_in(best.at):
                near += f"*({show_position(self.beam.length, None)})"
            raise GraderError(
                f"No closed form was found for the greatest {query.quantity}. "
                f"Ask for {query.quantity}({near}), which is where it lies."
            )
        return best.at if query.form == "peak_position" else best.value


def _by_station(curve: Curve, stations: Sequence[Scalar]) -> list[Term] | None:
    """The usual case, which needs no comparisons. None if a term starts between stations."""
    merged: dict[tuple[int, int], Scalar] = {}
    ranks = {id(at): rank for rank, at in enumerate(stations)}
    for c, at, n in curve.terms:
        if (rank := ranks.get(id(at))) is None:
            if at not in stations:
                return None
            rank = ranks[id(at)] = stations.index(at)
        merged[rank, n] = merged[rank, n] + c if (rank, n) in merged else c
    last = len(stations) - 1
    return [(c, stations[r], n) for (r, n), c in sorted(merged.items()) if c and r < last]


def tidied(curve: Curve, beam: Beam) -> Curve:
    """Collected and sorted by position, without what starts at the right end."""
    if not curve.shapes and (terms := _by_station(curve, beam.stations)) is not None:
        return Curve(terms)
    curve = curve.before(beam.length, beam.order).collected()
    places = beam.order.sorted([*beam.stations, *curve.positions()])
    return Curve(
        sorted(curve.terms, key=lambda term: (places.index(term[1]), term[2])),
        sorted(curve.shapes, key=lambda shape: places.index(shape[0])),
    )
