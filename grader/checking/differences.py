"""What can be said of a wrong answer from the reference alone."""

from collections.abc import Iterator, Sequence

from flint import fmpq

from grader.algebra.curves import Curve, Term
from grader.algebra.polynomials import content
from grader.algebra.scalars import ONE, Scalar, has_x
from grader.checking.equivalence import Collected, on_span, same
from grader.checking.expected import Expected
from grader.checking.judge import Finding
from grader.checking.readings import Reading
from grader.checking.tolerance import Bounds
from grader.notation.evaluator import Value, scaled_by
from grader.notation.numerals import terminates
from grader.notation.printing import to_text
from grader.notation.units import US_CUSTOMARY
from grader.notation.writing import Writer, plain

_METRIC_FACTORS = (1000, 10**6, 10**9)
_US_FACTORS = (12, 144, 1728, 1000)
_THREE_FIGURES = fmpq(1, 200)
_READINGS_EXPLAINED = 3


def confirming(expected: Expected) -> Bounds:
    """A number must fit a mistake to three figures, or chance alone would often name one."""
    if expected.is_number:
        return Bounds(min(expected.bounds.share or _THREE_FIGURES, _THREE_FIGURES))
    return Bounds(expected.bounds.share)


def fitting(readings: Sequence[Reading], value: Value) -> Reading | None:
    """The reading that is this mistaken value. Zero proves nothing, so it never fits."""
    expected = readings[0].expected
    mistaken = Collected(value, expected)
    if not (mistaken.curve if isinstance(value, Curve) else value):
        return None
    bounds = confirming(expected)
    return next((r for r in readings[:_READINGS_EXPLAINED] if r.matches(mistaken, bounds)), None)


def scalings(expected: Expected) -> Iterator[tuple[Scalar, str, str, str]]:
    """Mistakes that multiply the whole answer: the factor, the kind, a hint and an explanation."""
    yield (
        -ONE,
        "sign_convention",
        "Check which way the question takes as positive.",
        "This is the right answer with the opposite sign.",
    )
    if expected.dimension is None:
        return
    is_us = expected.system.length in US_CUSTOMARY
    # Only E and I bring in factors above a thousand.
    factors = _US_FACTORS if is_us else _METRIC_FACTORS[: None if expected.bends else 1]
    for factor in (*_METRIC_FACTORS, *_US_FACTORS) if expected.unit_required else factors:
        for scale, how in ((fmpq(factor), "large"), (fmpq(1, factor), "small")):
            hint = "Check the units, and each conversion between them."
            yield scale, "unit_factor", hint, f"This is {factor} times too {how}: a unit factor."


def by_dimension(readings: Sequence[Reading]) -> Finding | None:
    reading, expected = readings[0], readings[0].expected
    if reading.has_right_dimension:
        return None
    assert reading.dimension is not None and expected.dimension is not None
    hint = f"Your unit is for {reading.dimension.describe()}, "
    hint += f"but the answer is {expected.dimension.describe()}."
    if expected.value and same(reading.figures_alone(), expected.value, expected, expected.bounds):
        return Finding(reading, hint, f"The figures are right. {hint}", "unit_label")
    return Finding(reading, hint, hint, "wrong_dimension")


def _fits_every_figure(reading: Reading, factor: Scalar) -> bool:
    """A long number typed at random, such as 123456, must not pass for a slip of units."""
    if not isinstance(reading.value, fmpq) or terminates(reading.value, 4):
        return True
    expected = reading.expected
    return reading.matches(scaled_by(expected.value, factor), Bounds(fmpq(1, 20_000)))


def by_scaling(readings: Sequence[Reading]) -> Finding | None:
    expected = readings[0].expected
    for factor, kind, hint, explanation in scalings(expected):
        if reading := fitting(readings, scaled_by(expected.value, factor)):
            if kind == "unit_factor" and not _fits_every_figure(reading, factor):
                continue
            return Finding(reading, hint, explanation, kind)
    reading = readings[0]
    if isinstance(reading.value, Curve) or isinstance(expected.value, Curve) or expected.is_number:
        return None
    _, monomial, rest = content(reading.value / expected.value) if expected.value else (0, (), 0)
    if rest in (1, -1) and len(monomial) == 1 and monomial[0][0] in ("L", "EI", "E", "I"):
        name, power = monomial[0]
        explanation = f"The power of {name} is {abs(power)} too {'high' if power > 0 else 'low'}."
        return Finding(
            reading, "Check the dimensions of your answer.", explanation, "wrong_dimension"
        )
    return None


def first_difference(reading: Reading) -> Finding:
    expected = reading.expected
    writer = Writer(5, not expected.names.keys() - {"x", "L", "E", "I", "EI", "EI0"})
    if not isinstance(expected.value, Curve) and not has_x(expected.value):
        hint = "This is not the right value. Check your working."
        return Finding(
            reading, hint, f"The right value is {to_text(writer.scalar(expected.value))}."
        )
    curves = reading.collected.curve, on_span(expected.value, expected)
    places = expected.order.sorted([at for curve in curves for at in curve.positions()])
    for at, end in zip(places, [*places[1:], expected.span], strict=True):
        mine, theirs = (_starting_at(curve, at) for curve in curves)
        if same(mine, theirs, expected, expected.bounds):
            continue
        stretch = f"{plain(at)} < x" + (f" < {plain(end)}" if end else "")
        where = f"Your answer first goes wrong on {stretch}."
        hint = f"{where} Check the terms that start there."
        return Finding(reading, hint, f"{where} {_term(mine, theirs, reading, writer)}")
    return Finding(reading, "This is not the right function.", "This is not the right function.")


def _starting_at(curve: Curve, at: Scalar) -> Curve:
    return Curve([t for t in curve.terms if t[1] == at], [s for s in curve.shapes if s[0] == at])


def _term(mine: Curve, theirs: Curve, reading: Reading, writer: Writer) -> str:
    def show(terms: Sequence[Term]) -> str:
        return to_text(writer.curve(Curve(terms)), reading.expected.style)

    if mine.shapes or theirs.shapes:
        return f"What starts there should be {to_text(writer.curve(theirs))}."
    for order in sorted({n for _, _, n in (*mine.terms, *theirs.terms)}):
        given, wanted = ([t for t in curve.terms if t[2] == order] for curve in (mine, theirs))
        if not given:
            return f"The term {show(wanted)} is missing."
        if not wanted:
            return f"The term {show(given)} does not belong."
        if not same(Curve(given), Curve(wanted), reading.expected, reading.expected.bounds):
            return f"The term {show(given)} should be {show(wanted)}."
    return ""


def explain(readings: Sequence[Reading]) -> Finding:
    return by_dimension(readings) or by_scaling(readings) or first_difference(readings[0])
