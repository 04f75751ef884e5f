"""Rounding judged on the terms that the student wrote.

A piecewise or multiplied-out answer, rounded to three figures, can be far from the reference in
Macaulay's coefficients, because its terms cancel. It is right if scaling each of its own terms
by no more than the tolerance gives the reference exactly.
"""

from flint import fmpq, fmpq_mat

from grader.algebra.curves import Curve
from grader.algebra.polynomials import coefficients
from grader.algebra.scalars import ONE, ZERO
from grader.checking.equivalence import Vector, on_span, vector_of
from grader.checking.expected import Expected
from grader.checking.tolerance import Bounds
from grader.notation.evaluator import Evaluator, Value, scaled_by
from grader.notation.tree import Node, Unreadable

_MAX_TERMS = 120
_MAX_ENTRIES = 200


class _Unsuitable(Exception):
    pass


def is_in_standard_form(node: Node) -> bool:
    """Whether every term is a power of x or a forward bracket, where this test adds nothing."""
    for inner in node.walk():
        if inner.kind == "cases" or (inner.kind == "call" and inner.has_x()):
            return False
        if inner.kind == "bracket" and inner.children[0].kind == "sum":
            if inner.children[0].children[0].value != "x":
                return False
        elif inner.kind in ("product", "power"):
            varying = [child for child in inner.children if child.has_x()]
            if len(varying) > 1 or any(v.kind == "sum" and v.is_shifted_x() for v in varying):
                return False
    return True


def own_terms(node: Node, evaluator: Evaluator, expected: Expected) -> list[Vector] | None:
    """The answer's terms with like ones added, or None if it cannot be taken apart."""
    try:
        summands = _Expander(evaluator, expected).summands(node)
    except (_Unsuitable, Unreadable):
        return None
    merged: dict[object, Vector] = {}
    for summand in summands:
        curve = on_span(summand, expected)
        if curve.shapes or (vector := vector_of(curve)) is None:
            return None
        if vector:
            lead = vector[min(vector, key=repr)]
            direction = frozenset((key, str(number / lead)) for key, number in vector.items())
            like = merged.get(direction, {})
            merged[direction] = {key: number + like.get(key, 0) for key, number in vector.items()}
    return [vector for vector in merged.values() if any(vector.values())]


def fits(terms: list[Vector], reference: Curve, bounds: Bounds) -> bool:
    wanted = None if reference.shapes else vector_of(reference)
    keys = list(dict.fromkeys(key for term in terms for key in term))
    if not wanted or wanted.keys() - keys or len(keys) > _MAX_ENTRIES:
        return False
    size = len(terms)
    matrix = fmpq_mat([[vector.get(key, ZERO) for vector in (*terms, wanted)] for key in keys])
    reduced, rank = matrix.rref()
    # Terms that depend on one another could cancel to anything, so they earn no slack.
    if rank != size or any(reduced[i, i] != 1 for i in range(size)):
        return False
    return all(abs(1 - reduced[i, size]) <= bounds.share * reduced[i, size] for i in range(size))


class _Expander:
    def __init__(self, evaluator: Evaluator, expected: Expected) -> None:
        self.evaluator = evaluator
        self.expected = expected

    def summands(self, node: Node, is_factor: bool = False) -> list[Value]:
        if not node.has_x():
            if node.kind == "sum" and node.names("symbol"):
                return [self.evaluator.evaluate(child) for child in node.children]
            return [self.evaluator.evaluate(node)]
        if node.kind == "negative":
            return [scaled_by(s, -1) for s in self.summands(node.children[0], is_factor)]
        if node.kind == "sum" and not (is_factor and self._stays_whole(node)):
            return [summand for child in node.children for summand in self.summands(child)]
        if node.kind == "cases":
            pairs = zip(self.evaluator.windows(node), node.children, strict=True)
            return [s for w, p in pairs for s in self._times([w], self.summands(p.children[0]), p)]
        if node.kind == "product":
            found: list[Value] = [ONE]
            for child in node.children:
                found = self._times(found, self.summands(child, is_factor=True), child)
            return found
        if node.kind == "power" and not self._stays_whole(node.children[0]):
            raise _Unsuitable
        return [self.evaluator.evaluate(node)]

    def _times(self, left: list[Value], right: list[Value], node: Node) -> list[Value]:
        if len(left) * len(right) > _MAX_TERMS:
            raise _Unsuitable
        return [self.evaluator.times(a, b, node) for a in left for b in right]

    def _stays_whole(self, node: Node) -> bool:
        """x - a for a point on or near the beam, or a window such as H(x-2) - H(x-5)."""
        value = self.evaluator.evaluate(node)
        if isinstance(value, Curve):
            steps = value.collected().terms
            return all(n == 0 and isinstance(c, fmpq) and abs(c) == 1 for c, _, n in steps)
        if not node.is_shifted_x():
            return False
        constant, slope = coefficients(value) or []
        centre, sign = -constant / slope, self.expected.order.sign
        span = self.expected.span or ZERO
        return sign(centre + span) != -1 and sign(2 * span - centre) != -1
