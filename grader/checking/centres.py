"""Rounding judged on the numbers that the student wrote, for curves about a centre or in factors.

No scaling of its terms turns 3(x-6.67)^2 - 130 into 3(x-20/3)^2 - 130, and multiplied out its
constant is 4% off. It is right because moving each number by no more than a rounding to three
figures gives the reference. Such moves are small, so their effects are taken to add up.
"""

from functools import cached_property

from flint import fmpq

from grader.algebra.curves import Curve
from grader.algebra.numerics import approximate
from grader.algebra.order import Unordered
from grader.algebra.polynomials import from_monomial
from grader.algebra.scalars import ONE, ZERO, Scalar, from_key, symbols_in
from grader.checking.equivalence import Vector, on_span, vector_of
from grader.checking.expected import Expected
from grader.checking.mixing import can_mix
from grader.checking.tolerance import Bounds
from grader.notation.evaluator import Evaluator, Value, scaled_by
from grader.notation.tree import Node, Unreadable

_THREE_FIGURES = Bounds(ZERO, figures=3)
_USUAL_SHARE = fmpq(1, 100)
_INSIDE_THE_TOLERANCE = fmpq(9, 10)  # `can_mix` allows a little over, which must not add to it.
_DRIFT = 2
"""How many tolerances the whole curve may be off, as several roundings meet in one term."""
_DIVISOR = 1000
"""A whole divisor above this is no factorial but a rigidity, which may be rounded."""
_MAX_NUMBERS = 200
_MAX_ENTRIES = 60

_Rates = list[tuple[fmpq, Value]]
"""Each typed number, and how fast the value changes with it."""


def has_centre(node: Node) -> bool:
    """Whether a polynomial is multiplied or raised, as in 3(x-6.67)^2."""
    return any(
        child.kind == "sum"
        and child.has_x()
        and not any(part.kind == "bracket" or part.value == "step" for part in child.walk())
        for inner in node.walk()
        if inner.kind in ("product", "power")
        for child in inner.children
    )


class Centred:
    def __init__(
        self, node: Node, curve: Curve, factor: Scalar, evaluator: Evaluator, expected: Expected
    ) -> None:
        """`curve` is the tree's value times `factor`, collected."""
        self.node = node
        self.given = None if curve.shapes else vector_of(curve)
        self.factor = factor
        self.evaluator = evaluator
        self.expected = expected

    def fits(self, reference: Curve, bounds: Bounds) -> bool:
        given, wanted = self.given, None if reference.shapes else vector_of(reference)
        # A missing term fails however small, here as in any form.
        if not given or not wanted or wanted.keys() - given.keys():
            return False
        error = {key: wanted.get(key, ZERO) - number for key, number in given.items()}
        try:
            if not _is_slight(error, wanted, self.expected, bounds):
                return False
        except ArithmeticError:
            return False
        moves = [(_leeway(number, bounds), rate) for number, rate in self._vectors]
        keys = list(dict.fromkeys([*error, *(key for _, rate in moves for key in rate)]))
        rows = [[leeway * rate.get(key, ZERO) for leeway, rate in moves] for key in keys]
        return len(keys) <= _MAX_ENTRIES and can_mix(rows, [error.get(key, ZERO) for key in keys])

    @cached_property
    def _vectors(self) -> list[tuple[fmpq, Vector]]:
        if sum(node.kind == "number" for node in self.node.walk()) > _MAX_NUMBERS:
            return []
        try:
            self.evaluator.evaluate(self.node)  # This settles the order of symbolic positions.
            rates = self._rates(self.node)
        except (Unreadable, Unordered):
            return []
        curves = [(n, on_span(scaled_by(rate, self.factor), self.expected)) for n, rate in rates]
        return [(n, v) for n, curve in curves if not curve.shapes and (v := vector_of(curve))]

    def _rates(self, node: Node) -> _Rates:
        """Exponents, the 6 of /6, the 10 of 10^3, and where anything switches on are exact."""
        kind, children, evaluate = node.kind, node.children, self.evaluator.evaluate
        if kind == "number":
            return [(node.value, ONE)] if node.value else []
        if kind == "sum":
            return [rate for child in children for rate in self._rates(child)]
        if kind == "negative":
            return self._times(children[0], -ONE)
        if kind == "cases":
            pairs = zip(children, self.evaluator.windows(node), strict=True)
            return [rate for p, window in pairs for rate in self._times(p.children[0], window)]
        if kind == "product":
            found: _Rates = []
            for index, child in enumerate(children):
                if rates := self._rates(child):
                    rest = node._replace(children=children[:index] + children[index + 1 :])
                    found += self._scaled(rates, evaluate(rest), child)
            return found
        if kind == "inverse" and not node.has_x():
            rates = [(n, rate) for n, rate in self._rates(children[0]) if n.q != 1 or n > _DIVISOR]
            return self._scaled(rates, -(self.evaluator.scalar(node) ** 2), node)
        if kind != "power" or children[0].value == 10:
            return []
        if isinstance(order := evaluate(children[1]), fmpq) and order >= 1:
            lower = node._replace(children=(children[0], Node("number", (), order - 1)))
            return self._times(children[0], scaled_by(evaluate(lower), order))
        return []

    def _times(self, node: Node, factor: Value) -> _Rates:
        return self._scaled(self._rates(node), factor, node)

    def _scaled(self, rates: _Rates, factor: Value, node: Node) -> _Rates:
        return [(number, self.evaluator.times(rate, factor, node)) for number, rate in rates]


def _leeway(number: fmpq, bounds: Bounds) -> fmpq:
    """Half a unit in the third figure: more under a wide tolerance, and never past a tight one."""
    rounding = _THREE_FIGURES.margin(number) * max(ONE, bounds.share / _USUAL_SHARE)
    return min(rounding, _INSIDE_THE_TOLERANCE * bounds.share * number)


def _is_slight(error: Vector, wanted: Vector, expected: Expected, bounds: Bounds) -> bool:
    """Huge terms that cancel could be roundings of anything, so the curve itself must be near."""
    places = {key: (from_key(key[0]), from_monomial(key[2])) for key in error}
    parts = [expected.span or ZERO, *(part for pair in places.values() for part in pair)]
    point = expected.order.example({name for part in parts for name in symbols_in(part)})
    numeric = {key: [approximate(part, point) for part in pair] for key, pair in places.items()}

    def terms(vector: Vector) -> list[tuple[fmpq, fmpq, int]]:
        return [(abs(c * numeric[key][1]), numeric[key][0], key[1]) for key, c in vector.items()]

    if expected.span is None:
        end = max(at for at, _ in numeric.values()) + _reach(terms(wanted))
    else:
        end = approximate(expected.span, point)
    off, size = (
        sum((c * (end - at) ** n for c, at, n in terms(vector) if at < end), ZERO)
        for vector in (error, wanted)
    )
    return off <= _DRIFT * bounds.share * size


def _reach(terms: list[tuple[fmpq, fmpq, int]]) -> fmpq:
    """With no span: about how far from zero the roots lie, as a power of two."""
    sizes = [(n, c.p.bit_length() - c.q.bit_length()) for c, _, n in terms]
    degree, lead = max(sizes)
    powers = [(bits - lead) // (degree - n) + 1 for n, bits in sizes if n < degree]
    return fmpq(2) ** max(powers, default=0)
