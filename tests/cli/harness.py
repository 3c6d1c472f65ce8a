"""Runs burin-cli as a user would, each test in a fresh folder that holds the samples. Prints TAP."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

SOURCE = Path(os.environ["BURIN_SOURCE_DIR"])
BUILT = Path(os.environ["BURIN_BUILD_DIR"]) / "src/cli"
CLI = BUILT / "burin-cli"
os.environ["LC_ALL"] = "C.UTF-8"
os.environ.pop("LANGUAGE", None)


def run(*arguments, status=0, **options):
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([CLI, *arguments], stderr=subprocess.PIPE, text=True, check=False, **options)
    assert done.returncode == status, f"{arguments} gave {done.returncode}: {done.stderr}"
    return done


def refusal(*arguments, status, **options):
    """The one line that it complains with."""
    done = run(*arguments, status=status, **options)
    assert not done.stdout and done.stderr.count("\n") == 1, done.stderr
    return done.stderr


def tool(*command):
    done = subprocess.run(command, capture_output=True, check=True)
    assert not done.stderr, done.stderr
    return done.stdout


def info(*arguments):
    return json.loads(run("info", "--json", *arguments).stdout)


def info_and_warnings(*arguments):
    done = run("info", "--json", *arguments)
    return json.loads(done.stdout), done.stderr


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def near(found, wanted, tolerance=1e-6):
    if isinstance(wanted, list):
        return len(found) == len(wanted) and all(near(*pair, tolerance) for pair in zip(found, wanted))
    return abs(found - wanted) <= tolerance * max(1, abs(wanted))


# A box's faces, anticlockwise from outside. Bit k of a corner's number is its side along axis k.
QUADS = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
TRIANGLES = [corners for a, b, c, d in QUADS for corners in [(a, b, c), (a, c, d)]]


def box_corners(size=(10, 20, 30), at=(0, 0, 0)):
    return [[at[k] + size[k] * (i >> k & 1) for k in range(3)] for i in range(8)]


def box_obj(name="box", size=(10, 20, 30), n_faces=6, at=(0, 0, 0)):
    corners = box_corners(size, at)
    faces = ["-8 -6 -5 -7", "-4 -3 -1 -2", "-8 -7 -3 -4", "-6 -2 -1 -5", "-8 -4 -2 -6", "-7 -5 -1 -3"]
    return "".join([f"o {name}\n", *("v {} {} {}\n".format(*corner) for corner in corners),
                    *(f"f {face}\n" for face in faces[:n_faces])])


def main(namespace):
    tests = {name: test for name, test in namespace.items() if name.startswith("test_")}
    print(f"1..{len(tests)}")
    for number, (name, test) in enumerate(tests.items(), 1):
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            os.environ["XDG_CONFIG_HOME"] = f"{folder}/.config"
            for sample in ("part.asc", "scene.asc", "vase.bpt"):
                shutil.copy(SOURCE / "data/samples" / sample, sample)
            try:
                skipped_because = test()
                print(f"ok {number} {name}", f"# SKIP {skipped_because}" if skipped_because else "", flush=True)
            except Exception:
                traceback.print_exc(file=sys.stderr)
                print(f"not ok {number} {name}", flush=True)
            os.chdir(SOURCE)
