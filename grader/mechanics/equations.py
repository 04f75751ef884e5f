"""A beam's one linear system: equilibrium, and a condition for each restraint and hinge."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, get_args

from grader.algebra.curves import Curve
from grader.algebra.order import NUMERIC, Order
from grader.algebra.scalars import ONE, ZERO, Scalar
from grader.mechanics.beam import Beam

UnknownKind = Literal["reaction", "reaction_moment", "kink", "C1", "C2"]
Quantity = Literal["load", "shear", "moment", "slope", "deflection"]


class Unknown(NamedTuple):
    """A kink is the jump in slope at a hinge. It and the constants are multiplied by EI."""

    kind: UnknownKind
    at: Scalar


class Curves(NamedTuple):
    """Slope and deflection are multiplied by the beam's `rigidity`."""

    load: Curve
    shear: Curve
    moment: Curve
    slope: Curve
    deflection: Curve


class Condition(NamedTuple):
    """quantity(at) + compliance * unknown + offset = 0."""

    quantity: Quantity
    at: Scalar
    offset: Scalar = ZERO
    compliance: Scalar = ZERO
    unknown: int = 0


class Action(NamedTuple):
    """What goes into the integrations: loading, and what is added to slope and deflection."""

    load: Curve
    kinks: Curve = Curve()
    lift: Curve = Curve()


def unknowns_and_conditions(beam: Beam) -> tuple[list[Unknown], list[Condition]]:
    """Equilibrium comes first: no shear and no moment are left just past the right end."""
    unknowns = [Unknown("C1", ZERO), Unknown("C2", ZERO)]
    conditions = [Condition("shear", beam.length), Condition("moment", beam.length)]
    for hinge in beam.hinges:
        conditions.append(Condition("moment", hinge))
        unknowns.append(Unknown("kink", hinge))
    rigidity = beam.rigidity
    for support in beam.supports:
        at = support.at
        if support.has_force:
            give = ZERO if support.k is None else rigidity / support.k
            offset = support.settlement and rigidity * support.settlement
            conditions.append(Condition("deflection", at, offset, give, len(unknowns)))
            unknowns.append(Unknown("reaction", at))
        if support.has_moment:
            give = ZERO if support.k_rotation is None else rigidity / support.k_rotation
            conditions.append(Condition("slope", at, ZERO, give, len(unknowns)))
            unknowns.append(Unknown("reaction_moment", at))
    return unknowns, conditions


def applied_loading(beam: Beam) -> Curve:
    return Curve.sum([load.loading() for load in beam.loads])


def action_of(applied: Curve, unknowns: Sequence[Unknown], values: Sequence[Scalar]) -> Action:
    load, kinks, lift = [], [], []
    for (kind, at), value in zip(unknowns, values, strict=True):
        if kind == "reaction":
            load.append((-value, at, -1))
        elif kind == "reaction_moment":
            load.append((value, at, -2))
        elif kind == "C2":
            lift.append((value, at, 0))
        else:
            kinks.append((value, at, 0))
    return Action(Curve(load) + applied, Curve(kinks), Curve(lift))


def integrate(action: Action, flexibility: Curve | None, order: Order) -> Curves:
    shear = -action.load.integral(order)
    moment = shear.integral(order)
    return Curves(action.load, shear, moment, *bend(moment, action, flexibility, order))


def bend(
    moment: Curve, action: Action, flexibility: Curve | None, order: Order
) -> tuple[Curve, Curve]:
    """Slope and deflection from a moment."""
    curvature = moment if flexibility is None else moment.times(flexibility, order)
    slope = curvature.integral(order) + action.kinks
    return slope, slope.integral(order) + action.lift


def unit_responses(
    unknowns: Sequence[Unknown], flexibility: Curve | None, order: Order
) -> list[Curves]:
    """The curves that each unknown causes when it is 1."""
    responses = []
    for kind, at in unknowns:
        curves = Curves(*[Curve([(c, at, n) for c, _, n in terms]) for terms in _UNIFORM[kind]])
        if flexibility is not None and curves.moment:
            curves = Curves(*curves[:3], *bend(curves.moment, _NO_ACTION, flexibility, order))
        responses.append(curves)
    return responses


_NO_ACTION = Action(Curve())
# On a uniform beam a response is the same wherever it starts.
_UNIFORM = {
    kind: [
        c.terms for c in integrate(action_of(Curve(), [Unknown(kind, ZERO)], [ONE]), None, NUMERIC)
    ]
    for kind in get_args(UnknownKind)
}


def rows_for(
    conditions: Sequence[Condition], responses: Sequence[Curves], loaded: Curves, order: Order
) -> list[list[Scalar]]:
    """One row for each condition: what each unknown adds to it, then what the loads add."""
    rows = []
    for quantity, at, offset, compliance, unknown in conditions:
        row = [getattr(curves, quantity).value(at, order) for curves in (*responses, loaded)]
        if compliance:
            row[unknown] += compliance
        if offset:
            row[-1] += offset
        rows.append(row)
    return rows
