"""The heat equation on a fine grid: a check that shares nothing with the exact solutions."""

import numpy as np
from scipy.linalg import eigh_tridiagonal

CELLS = 400
CENTRES = (np.arange(CELLS) + 0.5) / CELLS


def cool(curvature, Bi, Fo):
    """theta in each cell of a body of unit size, and its mean, after cooling from theta = 1."""
    faces = np.linspace(0, 1, CELLS + 1)
    volume = np.diff(faces ** (curvature + 1)) / (curvature + 1)
    link = faces[1:-1] ** curvature * CELLS
    loss = np.append(link, 1 / (1 / Bi + 0.5 / CELLS)) + np.append(0, link)
    weight = np.sqrt(volume)
    rates, shapes = eigh_tridiagonal(loss / volume, -link / (weight[:-1] * weight[1:]))
    theta = (np.exp(-np.outer(Fo, rates)) * (weight @ shapes)) @ shapes.T / weight
    return theta, theta @ volume / volume.sum()
