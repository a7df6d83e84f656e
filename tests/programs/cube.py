# SPDX-License-Identifier: GPL-2.0-or-later
"""kmscube's scene, drawn by casting a ray through each pixel."""

import numpy as np

BACKGROUND = 0.5
DISTANCE, NEAR_PLANE, NEAR_HALF_WIDTH = 8, 6, 2.8
LIGHT = np.array([2, 2, 20])
# About x, y and z, in degrees and clockwise: in the first frame, and more in each.
ANGLES, SPEEDS = np.array([45, 45, 10]), np.array([0.25, -0.5, 0.15])


def _rotation(frame):
    matrix = np.eye(3)
    for axis, angle in enumerate(np.radians(ANGLES + SPEEDS * frame)):
        a, b = (axis + 1) % 3, (axis + 2) % 3
        turn = np.eye(3)
        turn[a, a] = turn[b, b] = np.cos(angle)
        turn[a, b], turn[b, a] = np.sin(angle), -np.sin(angle)
        matrix = matrix @ turn
    return matrix


def picture(width, height, frame):
    """The RGB colour cube, from -1 to 1 on each axis, under one diffuse light."""
    x, y = np.meshgrid(np.arange(width) + 0.5 - width / 2, height / 2 - 0.5 - np.arange(height))
    rays = np.dstack([x, y, np.full_like(x, -NEAR_PLANE * width / 2 / NEAR_HALF_WIDTH)])
    # From here on, in the cube's coordinates.
    rotation, centre = _rotation(frame), np.array([0, 0, -DISTANCE])
    rays, eye, light = rays @ rotation, -centre @ rotation, (LIGHT - centre) @ rotation

    entries, exits = (-np.sign(rays) - eye) / rays, (np.sign(rays) - eye) / rays
    entry = entries.max(axis=2, keepdims=True)
    point = eye + entry * rays
    normal = -np.sign(rays) * (entries == entry)
    to_light = light - point
    diffuse = (normal * to_light).sum(axis=2) / np.linalg.norm(to_light, axis=2)
    colour = (point + 1) / 2 * diffuse.clip(0)[..., None]
    return 255 * np.where(entry < exits.min(axis=2, keepdims=True), colour, BACKGROUND)
