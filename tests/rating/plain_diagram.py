"""An interaction diagram as a fine polygon. It shares no code with the product."""

import numpy as np


def polygon(width, height, layers, fc, fy, method="LFR", points=1500):
    """Factored moments (kip-ft) and thrusts, and the cap. Layers are (area, depth below the top)."""
    beta, sides = np.clip(0.85 - 0.05 * (fc - 4), 0.65, 0.85), []
    for sign, bars in ((1, layers), (-1, [(area, height - depth) for area, depth in layers])):
        farthest = max(depth for area, depth in bars if area)
        axis = np.append(height * np.geomspace(1e-5, 1e3, points), 87 * farthest / (87 + fy))
        block = np.minimum(beta * axis, height)
        thrust = 0.85 * fc * block * width
        moment = thrust * (height - block) / 2
        for area, depth in bars:
            force = area * (np.clip(87 * (axis - depth) / axis, -fy, fy) - 0.85 * fc * (block > depth))
            thrust, moment = thrust + force, moment + force * (height / 2 - depth)
        if method == "LFR":
            transition = max(min(0.1 * fc * width * height, 0.7 * thrust[-1]), 1e-9)
            phi = np.clip(0.9 / (1 + 0.2 * np.maximum(thrust, 0) / transition), 0.7, 0.9)
        else:
            phi = np.interp(0.003 * (farthest - axis) / axis, [0.002, 0.005], [0.75, 0.9])
        sides.append((phi * np.array([sign * moment / 12, thrust]))[:, :-1][:, ::sign])
    steel = sum(area for area, _ in layers)
    cap = 0.8 * (0.7 if method == "LFR" else 0.75) * (0.85 * fc * (width * height - steel) + fy * steel)
    return np.hstack([*sides, sides[0][:, :1]]), cap


def multiples(diagram, dead, live):
    """Of each live (moment, thrust) of shape (2, rays), at which it first meets the diagram; 0 from outside it."""
    (vertices, cap), (moment, thrust) = diagram, np.reshape(live, (2, -1, 1)).astype(float)
    start, edge = vertices[:, :-1] - np.reshape(dead, (2, 1)), np.diff(vertices)
    turns = np.angle((start[0] + edge[0] + 1j * (start[1] + edge[1])) / (start[0] + 1j * start[1])).sum()
    if abs(turns) < np.pi or dead[1] >= cap:
        return np.zeros(len(moment))
    with np.errstate(divide="ignore", invalid="ignore"):
        across = moment * edge[1] - thrust * edge[0]
        along, share = (
            (start[0] * edge[1] - start[1] * edge[0]) / across,
            (start[0] * thrust - start[1] * moment) / across,
        )
        to_cap = np.where(thrust > 0, (cap - dead[1]) / thrust, np.inf)[:, 0]
    return np.minimum(np.where((along > 0) & (share >= 0) & (share <= 1), along, np.inf).min(axis=1), to_cap)
