"""Whether linear equations have a solution with every unknown between -1 and 1."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq, fmpz_mat

_GRID = 2**20
_SLACK = _GRID // 50
"""What each equation may be out by, for the effects that a linear model leaves out."""
_LIMIT = fmpq(21, 20)
"""A little over one, so that a solution on the very edge is found in a few rounds."""
_ROUNDS = 30


def can_mix(rows: Sequence[Sequence[fmpq]], targets: Sequence[fmpq]) -> bool:
    """Lawson's method: least squares, with more weight each round on the largest unknowns."""
    scaled, goals = [], []
    for row, target in zip(rows, targets, strict=True):
        reach = sum(map(abs, row), fmpq(0))
        if abs(target) > _LIMIT * reach:
            return False
        if reach:
            scaled.append([int(entry * _GRID / reach) for entry in row])
            goals.append([int(target * _GRID / reach)])
    size = len(scaled)
    matrix = fmpz_mat(
        [[*row, *(_SLACK * (i == j) for j in range(size))] for i, row in enumerate(scaled)]
    )
    columns, goal = matrix.transpose(), fmpz_mat(goals)
    freedoms = [_GRID] * columns.nrows()
    for _ in range(_ROUNDS):
        freed = fmpz_mat(
            [[f * c for c in column] for f, column in zip(freedoms, columns.tolist(), strict=True)]
        )
        dual: Any = (matrix * freed).solve(goal)
        pulls = [abs(pull) for pull in (columns * dual).entries()]
        if max((f * pull for f, pull in zip(freedoms, pulls, strict=True)), default=0) <= _LIMIT:
            return True
        # Along `dual` the targets lie further out than all the unknowns together can reach.
        if (goal.transpose() * dual)[0, 0] > sum(pulls):
            return False
        most = max(pulls)
        freedoms = [int(_GRID * most / max(pull, most / _GRID)) for pull in pulls]
    return False
