import numpy as np
import pytest

from nonores_ext.curves.relaxation.system import System

POINTS = 5
TERMS = 12


@pytest.mark.parametrize("seed", range(3))
def test_the_moves_are_those_of_dense_least_squares(seed):
    rng, system, rows, goals = np.random.default_rng(seed), System(POINTS), [], []
    for parts in (1, 2, 3):
        points = rng.integers(POINTS, size=(parts, TERMS))
        slopes = rng.normal(size=(parts, TERMS, 2)) @ [1, 1j]
        weights, residuals = rng.uniform(1, 4, TERMS), rng.normal(size=TERMS)
        system.add(weights, residuals, *zip(points, slopes, strict=True))
        dense = np.zeros((TERMS, POINTS), complex)
        np.add.at(dense, (np.arange(TERMS), points), slopes * np.sqrt(weights))
        rows.append(dense.view(float))
        goals.append(-residuals * np.sqrt(weights))
    # The first point runs on a level rail, so its y is no unknown.
    matrix = np.delete(np.concatenate(rows), 1, axis=1)
    normal = matrix.T @ matrix + 0.5 * np.eye(2 * POINTS - 1)
    wanted = np.insert(np.linalg.solve(normal, matrix.T @ np.concatenate(goals)), 1, 0)
    moves = system.solve(np.full(POINTS, 0.5), (np.array([0]), np.array([1 + 0j])), 30)
    assert moves.view(float) == pytest.approx(wanted, abs=2e-3)
