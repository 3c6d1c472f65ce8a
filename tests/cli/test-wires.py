#!/usr/bin/python3 -B
"""Curves, lines and points that belong to no surface, and OBJ's B-splines."""
import math
import random

from ezdxf.math import BSpline, Vec2

from harness import box_obj, info, info_and_warnings, main, near, refusal, run, write
from paper import Box, Paper, length_of, same

ROOT_HALF = math.sqrt(0.5)
SQUARE = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]


def numbers(count):
    return " ".join(str(k + 1) for k in range(count))


def nurbs_circle(radius, reach="0 4"):
    points = "".join(f"v {radius * x} {radius * y} 0 {ROOT_HALF if k % 2 else 1}\n" for k, (x, y) in enumerate(SQUARE))
    return write("circle.obj", f"{points}cstype rat bspline\ndeg 2\ncurv {reach} {numbers(9)}\n"
                               "parm u 0 0 0 1 1 2 2 3 3 4 4 4\nend\n")


def nurbs_sphere(radius, extra=""):
    points = "".join(f"v {radius * out * x} {radius * out * y} {radius * z} {ROOT_HALF ** (i % 2 + j % 2)}\n"
                     for j, (out, z) in enumerate([(0, -1), (1, -1), (1, 0), (1, 1), (0, 1)])
                     for i, (x, y) in enumerate(SQUARE))
    return write("sphere.obj", f"{points}cstype rat bspline\ndeg 2 2\nsurf 0 4 0 2 {numbers(45)}\n"
                               f"parm u 0 0 0 1 1 2 2 3 3 4 4 4\nparm v 0 0 0 1 1 2 2 2\n{extra}end\n")


def radii_of(paper):
    points = [point for line in paper.lines("VISIBLE") for point in line]
    low, high = Box.of(points).corners
    return [point.distance(low.lerp(high)) for point in points]


def test_a_nurbs_circle():
    paper = Paper(nurbs_circle(25), "--view=top")
    assert all(same(radius, 25, 0.01) for radius in radii_of(paper))
    assert same([diameter for _, diameter in paper.circles()], [50], 0.01)
    assert near(info("circle.obj")["size"], [50, 50, 0], 1e-4)
    assert same(length_of(Paper(nurbs_circle(25, "0.5 3"), "--view=top").lines("VISIBLE")), 31.25 * math.pi, 0.02)


def test_a_nurbs_sphere():
    found = info(nurbs_sphere(20))
    assert found["closed"] and near(found["area"], 1600 * math.pi) and near(found["volume"], 32000 / 3 * math.pi)
    paper = Paper("sphere.obj", "--view=20,30", "--isocurves=0", "--hidden=none")
    assert all(same(radius, 20, 0.02) for radius in radii_of(paper))


def test_b_splines_against_another_program():
    chance = random.Random(1)
    for degree in (1, 2, 3, 5):
        n_points = degree + 5
        points = [(10 * k, chance.uniform(0, 30), 0) for k in range(n_points)]
        weights = [chance.uniform(0.5, 2) for _ in points]
        knots = [0] * (degree + 1) + sorted(chance.uniform(0.1, 0.9) for _ in range(4)) + [1] * (degree + 1)
        write("curve.obj", "".join(f"v {x} {y} {z} {w}\n" for (x, y, z), w in zip(points, weights)) +
              f"cstype rat bspline\ndeg {degree}\ncurv 0 1 {numbers(n_points)}\nparm u {' '.join(map(str, knots))}\nend\n")
        true = Vec2.list(BSpline(points, degree + 1, knots, weights).points(sorted(knots + [k / 3000 for k in range(3001)])))
        lines = Paper("curve.obj", "--view=top").lines("VISIBLE")
        assert same(length_of(lines), length_of([true]), 0.03), degree
        assert same(Box.of(point for line in lines for point in line).size, Box.of(true).size, 0.02), degree


def test_a_trimmed_surface_is_warned_of():
    _, said = info_and_warnings(nurbs_sphere(20, "trim 0 1 1\n"))
    assert "sphere.obj:" in said and "trim" in said


def test_bad_knots_are_refused():
    text = open(nurbs_circle(25), encoding="utf-8").read()
    for knots, cause in (("0 0 0 1 1 2 2 3 3 4 4", "control points"), ("0 0 0 2 2 1 1 3 3 4 4 4", "knots")):
        said = refusal("info", write("bad.obj", text.replace("0 0 0 1 1 2 2 3 3 4 4 4", knots)), status=1)
        assert "bad.obj:1" in said and cause in said, said


def skewered():
    return write("skewer.obj", box_obj(size=(10, 20, 30)) + "o skewer\nv -15 10 12\nv 25 10 12\nl -2 -1\n")


def test_a_line_is_hidden_and_cut_like_an_edge():
    paper = Paper(skewered(), "--view=front")
    assert same(length_of(paper.lines("VISIBLE")), 80 + 30) and same(length_of(paper.lines("HIDDEN")), 10)
    assert same(length_of(Paper("skewer.obj", "--view=front", "--wire-pen=off").lines("VISIBLE")), 80)
    paper = Paper("skewer.obj", "--view=front", "--section=x=5", "--section-side=positive")
    assert same(Box.of(point for line in paper.lines("VISIBLE") for point in line).size, [20, 30])
    assert same(info("skewer.obj", "--edit=skewer translate=0,0,50")["size"], [40, 20, 62])


def test_a_point_is_a_cross():
    lines = Paper(write("points.obj", "v 0 0 0\nv 30 0 0\np 1 2\n"), "--view=top").lines("VISIBLE")
    assert same(length_of(lines), 2 * 2 * 2)


def test_every_command_takes_a_model_of_wires_alone():
    model = nurbs_circle(25)
    assert info(model)["centroid"] == [None] * 3 and "get no dimensions" in run("draw", model, "--preset=part", "-o", "a.svg").stderr
    for preset in ("workshop", "patent", "illustration", "plot"):
        run("draw", model, f"--preset={preset}", "-o", "a.svg")
    for mode in ("shaded", "wireframe", "dashed"):
        for ending in ("png", "svg"):
            run("render", model, f"--mode={mode}", "--size=80x60", "--ground-shadow=on", "-o", f"a.{ending}")
    assert "left out" in run("convert", skewered(), "-o", "a.stl").stderr


main(globals())
