"""What a later part comes to if the student's own earlier answers are taken as true."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from flint import fmpq

from grader.algebra.curves import Curve
from grader.algebra.numerics import approximate
from grader.algebra.scalars import ONE, ZERO, Scalar, X, symbols_in
from grader.checking.equivalence import Vector, on_span, vector_of
from grader.checking.expected import Expected
from grader.checking.readings import Reading
from grader.checking.rework import Attempt, Workbench
from grader.mechanics import equations
from grader.mechanics.equations import Action, Curves
from grader.mechanics.queries import Query
from grader.mechanics.solution import Solution
from grader.notation.evaluator import Value, as_curve

_PLAUSIBLE_RATIO = 10
_DOWNSTREAM = ("load", "shear", "moment", "slope", "deflection")
_NOTHING = Curves(*[Curve()] * len(_DOWNSTREAM))


class Earlier(NamedTuple):
    query: Query
    value: Value
    """In the solver's units and signs, with slope and deflection times EI."""
    is_wrong: bool


def is_serious(reading: Reading, mistake: str | None) -> bool:
    """Whether a wrong answer is a real try at this beam, which later parts may build on."""
    expected = reading.expected
    if not reading.has_right_dimension or not reading.collected.curve:
        return False
    if mistake not in (None, "wrong_dimension"):
        return True
    if isinstance(expected.value, Curve):
        given, wanted = map(vector_of, (reading.collected.curve, on_span(expected.value, expected)))
        return bool(given and wanted and _is_serious_curve(given, wanted, expected))
    if isinstance(reading.value, Curve) or not (size := expected.value or expected.scale):
        return False
    ratio = reading.value / size
    names = symbols_in(ratio)
    return "x" not in names and _is_near(approximate(ratio, expected.order.example(names)))


def _is_near(ratio: fmpq) -> bool:
    return abs(ratio) <= _PLAUSIBLE_RATIO and abs(ratio) * _PLAUSIBLE_RATIO >= 1


def _is_serious_curve(given: Vector, wanted: Vector, expected: Expected) -> bool:
    """Nearly all its terms are there, none is wild, and half are right or all are out alike."""
    ratios = [given[key] / number for key, number in wanted.items() if key in given]
    if len(wanted) - len(ratios) > max(1, len(wanted) // 3) or not all(map(_is_near, ratios)):
        return False
    span = expected.span if isinstance(expected.span, fmpq) else ONE
    sizes = [{key: abs(c) * span ** key[1] for key, c in v.items()} for v in (given, wanted)]
    if any(sizes[0][key] > max(sizes[1].values()) for key in given.keys() - wanted.keys()):
        return False
    slack = expected.bounds.share
    right = sum(abs(ratio - 1) <= slack for ratio in ratios)
    alike = sum(abs(ratio / ratios[0] - 1) <= slack for ratio in ratios)
    return 2 * right >= max(len(wanted) - 1, 1) or alike == len(wanted) > 2


def ways_to(
    query: Query, bench: Workbench, earlier: Sequence[Earlier]
) -> Iterator[tuple[Solution, Query]]:
    """Solutions and queries whose value would be right, given the earlier answers."""
    found: Iterable[Solution] = _attempts(bench, earlier)
    places = []
    if query.form == "peak":
        # A greatest value is often taken at a place found earlier, or seen by inspection.
        found = [*found, bench.right]
        places = [bench.right.extreme(query.quantity).best.at] + [
            answer.value
            for answer in earlier
            if answer.query[:2] == (query.quantity, "peak_position")
            and not isinstance(answer.value, Curve)
        ]
    for solution in found:
        yield solution, query
        yield from ((solution, query._replace(form="point", at=at)) for at in places)


def _attempts(bench: Workbench, earlier: Sequence[Earlier]) -> Iterator[Attempt]:
    given = {
        index: answer.value
        for answer in earlier
        if not isinstance(answer.value, Curve)
        and (index := _unknown_asked(answer.query, bench)) is not None
    }
    for answer in reversed(earlier):
        if answer.is_wrong and answer.query.form == "curve":
            yield from _from_curve(bench, answer.query.quantity, as_curve(answer.value), given)
    if any(value != bench.right.values[index] for index, value in given.items()):
        yield from _from_unknowns(bench, given)


def _unknown_asked(query: Query, bench: Workbench) -> int | None:
    kind = {"slope": "C1", "deflection": "C2"}.get(query.quantity, query.quantity)
    places = (i for i, unknown in enumerate(bench.unknowns) if unknown == (kind, query.at))
    return next(places, None) if query.form == "point" else None


def _from_unknowns(bench: Workbench, given: Mapping[int, Scalar]) -> Iterator[Attempt]:
    """Wrong values leave more equations than unknowns, and a student may have used any."""
    force, moment, *others = bench.rows
    right = dict(enumerate(bench.right.values))
    reactions = {i: value for i, value in right.items() if bench.unknowns[i].kind[0] == "r"}
    tried = []
    for rows in (
        [force, moment, *others],
        [moment, force, *others[::-1]],
        [*bench.fixing(reactions), *others],
        bench.fixing(right),
        [*others, force, moment],
    ):
        values = bench.solved(bench.fixing(given) + rows)
        if values is not None and values not in tried:
            tried.append(values)
            yield bench.attempt(values)
    yield from _from_the_right(bench, tried[0] if tried else bench.right.values, given)


def _from_the_right(
    bench: Workbench, values: Sequence[Scalar], given: Mapping[int, Scalar]
) -> Iterator[Attempt]:
    """Reactions that do not balance give other functions when the free body is the right one."""
    beam = bench.beam
    curves = bench.integrate(bench.action(values))
    force, moment = (curve.value(beam.length, beam.order) for curve in curves[1:3])
    for start in beam.stations[:-1] if force or moment else ():
        mended = curves._replace(
            shear=curves.shear - Curve.starting(start, force),
            moment=curves.moment - Curve.starting(start, moment + force * (X - beam.length)),
        )
        yield from _bent(bench, mended, values, given)


def _from_curve(
    bench: Workbench, quantity: str, curve: Curve, given: Mapping[int, Scalar]
) -> Iterator[Attempt]:
    right, order = bench.right, bench.beam.order
    values = [given.get(index, value) for index, value in enumerate(right.values)]
    curves = bench.integrate(bench.action(values))._replace(**{quantity: curve})
    if quantity == "deflection":
        yield Attempt(right, values, curves._replace(slope=curve.derivative()))
        return
    if quantity == "slope":
        bare = curve.integral(order)
        held = [c for c in bench.conditions if c.quantity == "deflection"]
        lifts = [
            -bare.value(c.at, order) - c.offset - c.compliance * values[c.unknown] for c in held
        ]
        for lift in [values[1], *lifts[:1]]:
            lifted = curves._replace(deflection=bare + Curve([(lift, ZERO, 0)]))
            yield Attempt(right, values, lifted)
        return
    if quantity == "load":
        curves = curves._replace(shear=-curve.integral(order))
    elif quantity == "shear":
        couples = [
            term for term in bench.integrate(bench.action(values)).shear.terms if term[2] < 0
        ]
        curves = curves._replace(shear=curve.without_impulses() + Curve(couples))
    if quantity == "moment":
        curves = curves._replace(shear=curve.derivative())
    else:
        curves = curves._replace(moment=curves.shear.integral(order))
    yield from _bent(bench, curves, values, given)


def _bent(
    bench: Workbench, curves: Curves, values: Sequence[Scalar], given: Mapping[int, Scalar]
) -> Iterator[Attempt]:
    """From the student's moment function, with constants that meet the supports."""
    beam = bench.beam

    def bend(action: Action) -> Curves:
        slope, deflection = equations.bend(curves.moment, action, beam.flexibility, beam.order)
        return curves._replace(slope=slope, deflection=deflection)

    is_reaction = [unknown.kind[0] == "r" for unknown in bench.unknowns]
    responses = [
        _NOTHING if r else unit for r, unit in zip(is_reaction, bench.responses, strict=True)
    ]
    geometric = bench.rows_for(responses, bend(Action(Curve())))[2 + len(beam.hinges) :]
    fixed = bench.fixing({i: v for i, v in enumerate(values) if is_reaction[i] or i in given})
    for rows in (geometric, geometric[::-1])[: 1 + bool(beam.indeterminacy)]:
        if solved := bench.solved(fixed + rows):
            yield Attempt(bench.right, solved, bend(bench.action(solved)))
