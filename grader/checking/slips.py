"""The mistakes that students make, each carried through on one particular beam."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from grader.algebra.atoms import substitute
from grader.algebra.curves import Curve
from grader.algebra.polynomials import coefficients, shifted
from grader.algebra.scalars import ONE, ZERO, Scalar, X, from_key, key_of
from grader.checking.rework import Attempt, Workbench
from grader.mechanics import equations
from grader.mechanics.equations import Action, Curves
from grader.mechanics.layout import show_position
from grader.mechanics.loads import Couple, DistributedLoad, Load
from grader.notation.numerals import rounded

HINTS = {
    "load_not_ended": "Check that each distributed load stops where the figure shows.",
    "couple_sign": "Check the sign that each couple has in the moment function.",
    "ramp_slope": "Check the rate at which the varying load changes.",
    "missing_reaction": "Check that every reaction is in your functions.",
    "missing_load": "Check that every load is accounted for.",
    "step_ignored": "Check how the rigidity changes along the beam.",
    "constant_dropped": "Check the constants of integration.",
    "parentheses": "A bracket is zero until x passes its position; parentheses are not.",
    "early_rounding": "Keep more figures until the last step.",
}


class Slip(NamedTuple):
    kind: str
    how: str
    """Completes the sentence "This is what results when ..."."""
    attempt: Attempt


def slips(bench: Workbench) -> Iterator[Slip]:
    beam = bench.beam
    for index, load in enumerate(beam.loads):
        others = Curve.sum(other.loading() for i, other in enumerate(beam.loads) if i != index)
        for kind, how, written in _miswritten(load, bench):
            for attempt in _with_loading(bench, others + written):
                yield Slip(kind, how, attempt)
    yield from _reaction_slips(bench)
    yield from _rigidity_slips(bench)
    yield from _constant_slips(bench)
    yield from _parentheses(bench)


def _miswritten(load: Load, bench: Workbench) -> Iterator[tuple[str, str, Curve]]:
    beam = bench.beam
    places = [show_position(at, beam.system) for at in load.positions()]
    name = f"the load at x = {places[0]}"
    if isinstance(load, Couple):
        name = f"the couple at x = {places[0]}"
        yield "couple_sign", f"{name} has the wrong sign", -load.loading()
    if isinstance(load, DistributedLoad):
        name = f"the load from x = {places[0]} to {places[1]}"
        on, off = load.switched_on(), load.switched_off()
        if load.right != beam.length:
            yield "load_not_ended", f"{name} is never switched off", on
            for kept in off.terms if len(off.terms) == 2 else ():
                yield "load_not_ended", f"{name} is only partly switched off", on + Curve([kept])
        if len(line := coefficients(load.intensity) or []) == 2:
            start, rise = load.intensity_at(load.left), line[1] * (load.right - load.left)
            wrong = {"its rise": rise, "its rise over the whole beam's length": rise / beam.length}
            for what, slope in {**wrong, "of the opposite sign": -line[1]}.items():
                if slope != line[1]:
                    ramp = DistributedLoad(load.left, load.right, start + slope * (X - load.left))
                    yield "ramp_slope", f"the slope of {name} is taken as {what}", ramp.loading()
    if len(beam.loads) > 1:
        yield "missing_load", f"{name} is left out", Curve()


def _with_loading(bench: Workbench, applied: Curve) -> Iterator[Attempt]:
    """The slip may come in the last line, after the free body, or from the very start."""
    rows = bench.rows_loaded_by(applied)
    tried: list[Sequence[Scalar]] = []
    for values in (
        bench.right.values,
        bench.solved(bench.with_right_statics(rows)),
        bench.solved(rows),
    ):
        if values is not None and values not in tried:
            tried.append(values)
            yield bench.attempt(values, applied)


def _changed(values: Sequence[Scalar], changes: dict[int, Scalar]) -> list[Scalar]:
    return [changes.get(index, value) for index, value in enumerate(values)]


def _reaction_slips(bench: Workbench) -> Iterator[Slip]:
    beam, right = bench.beam, bench.right.values
    for index, (kind, at) in enumerate(bench.unknowns):
        if not kind.startswith("reaction") or at == beam.length:
            continue
        name = f"the {kind.replace('_', ' ')} at x = {show_position(at, beam.system)}"
        ways = [("missing_reaction", f"{name} is left out", 0)]
        if kind == "reaction_moment":
            ways.append(("couple_sign", f"{name} enters with the wrong sign", -1))
        for mistake, how, factor in ways:
            rows = [_changed(row, {index: row[index] * factor}) for row in bench.rows]
            solved = bench.solved(bench.with_right_statics(rows))
            for values in [right, *([solved] if solved and solved != right else [])]:
                written = bench.action(_changed(values, {index: values[index] * factor}))
                yield Slip(mistake, how, Attempt(bench.right, values, bench.integrate(written)))


def _rigidity_slips(bench: Workbench) -> Iterator[Slip]:
    beam = bench.beam
    rigidities = {substitute(s.rigidity, {"x": s.left}): s.left for s in beam.sections[::-1]}
    if len(beam.sections) == 1 and rigidities.keys() == {beam.sections[0].rigidity}:
        return
    for rigidity, at in reversed(rigidities.items()):
        uniform = Curve([(beam.rigidity / rigidity, ZERO, 0)])
        loaded = equations.integrate(Action(bench.right.applied), uniform, beam.order)
        if values := bench.solved(bench.rows_for(bench.responses_with(uniform), loaded)):
            curves = equations.integrate(bench.action(values), uniform, beam.order)
            how = f"the EI at x = {show_position(at, beam.system)} is used for the whole beam"
            yield Slip("step_ignored", how, Attempt(bench.right, values, curves))


def _constant_slips(bench: Workbench) -> Iterator[Slip]:
    right = bench.right.values
    constants = [i for i, (kind, _) in enumerate(bench.unknowns) if kind[0] == "C" and right[i]]
    for dropped in [[index] for index in constants] + [constants] * (len(constants) > 1):
        names = " and ".join(bench.unknowns[index].kind for index in dropped)
        how = f"{names} {'are' if len(dropped) > 1 else 'is'} left out"
        zeros: dict[int, Scalar] = dict.fromkeys(dropped, ZERO)
        yield Slip("constant_dropped", how, bench.attempt(_changed(right, zeros)))
        if len(dropped) < len(constants) and not bench.beam.indeterminacy:
            rows = bench.rows[:2] + bench.fixing(zeros) + bench.rows[:1:-1]
            if values := bench.solved(rows):
                yield Slip("constant_dropped", how, bench.attempt(values))


def _each(curves: Curves, change: Callable[[Curve], Curve]) -> Curves:
    return Curves(*map(change, curves))


@lru_cache(maxsize=1024)
def _binomial(position: Hashable, power: int) -> list[tuple[int, Scalar]]:
    """The powers of x in (x - position)^power, each with its coefficient."""
    expanded = shifted([*[ZERO] * power, ONE], -from_key(position))
    return [(k, coefficient) for k, coefficient in enumerate(expanded) if coefficient]


def _parentheses(bench: Workbench) -> Iterator[Slip]:
    beam = bench.beam

    def always_on(curve: Curve) -> Curve:
        powers: dict[int, Scalar] = {}
        for c, at, n in curve.terms:
            if n >= 0 and at != beam.length:
                for k, factor in _binomial(key_of(at), n):
                    powers[k] = powers.get(k, ZERO) + c * factor
        return Curve([(c, ZERO, k) for k, c in powers.items()])

    if any(curve.shapes for curve in bench.right.curves):
        return
    how = "each bracket is treated as a parenthesis, and so counts before its position too"
    right = bench.right
    yield Slip("parentheses", how, Attempt(right, right.values, _each(right.curves, always_on)))
    *responses, loaded = (
        Curves(*curves[:3], *map(always_on, curves[3:]))
        for curves in (*bench.responses, bench.loaded)
    )
    rows = bench.rows_for(responses, loaded)
    if (values := bench.solved(bench.with_right_statics(rows))) and values != right.values:
        curves = _each(bench.integrate(bench.action(values)), always_on)
        yield Slip("parentheses", how, Attempt(right, values, curves))


def rounding_slips(bench: Workbench) -> Iterator[Slip]:
    """Apart from the others, since these are meant to land near the right answer."""
    right = bench.right
    for figures in (3, 2):

        def short(value: Scalar, figures: int = figures) -> Scalar:
            return rounded(value, figures) if isinstance(value, fmpq) else value

        def shortened(curve: Curve) -> Curve:
            return Curve([(short(c), a, n) for c, a, n in curve.collected().terms], curve.shapes)

        values = list(map(short, right.values))
        how = f"the reactions and constants are rounded to {figures} figures on the way"
        yield Slip("early_rounding", how, bench.attempt(values))
        reactions = {i: values[i] for i, u in enumerate(bench.unknowns) if u.kind[0] == "r"}
        if solved := bench.solved(bench.fixing(reactions) + bench.rows[2:]):
            yield Slip("early_rounding", how, bench.attempt(solved))
        how = f"the coefficients are rounded to {figures} figures on the way"
        yield Slip("early_rounding", how, Attempt(right, values, _each(right.curves, shortened)))
