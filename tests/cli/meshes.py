"""Smooth meshes whose true outlines are known, as OBJ files."""
import math
import random

from harness import write


def grid(name, place, n_u, n_v, normal=None, group=lambda u, v: "", closed_v=True):
    """`place` takes two angles. Each quad is two triangles, after the line that `group` gives."""
    rows = n_v if closed_v else n_v + 1
    angles = [(2 * math.pi * i / n_u, (2 if closed_v else 1) * math.pi * j / n_v) for i in range(n_u) for j in range(rows)]
    lines = ["v {:.9f} {:.9f} {:.9f}".format(*place(*at)) for at in angles]
    lines += ["vn {:.9f} {:.9f} {:.9f}".format(*normal(*at)) for at in angles if normal]
    for i in range(n_u):
        for j in range(n_v):
            a, b, c, d = (1 + (i + di) % n_u * rows + (j + dj) % rows for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1)))
            lines.append(group(i, j))
            lines += ["f " + " ".join(f"{k}//{k}" if normal else str(k) for k in face) for face in ((a, b, c), (a, c, d))]
    return write(name, "\n".join(lines) + "\n")


def ball(radii, n_sides, noise=0, **options):
    def place(u, v):
        swell = 1 + noise * math.sin(v) * random.Random(f"{u} {v}").gauss() if noise and 0 < v < math.pi - 1e-9 else 1
        return [swell * r * c for r, c in zip(radii, (math.cos(u) * math.sin(v), math.sin(u) * math.sin(v), -math.cos(v)))]
    return grid("ball.obj", place, n_sides, n_sides // 2, closed_v=False, **options)


def ring(ring_radius, radius, n_u, n_v, stretch=1, **options):
    def place(u, v):
        out = ring_radius + radius * math.cos(v)
        return stretch * out * math.cos(u), out * math.sin(u), radius * math.sin(v)
    return grid("ring.obj", place, n_u, n_v, **options)
