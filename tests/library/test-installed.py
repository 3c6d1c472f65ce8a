#!/usr/bin/python3 -B
"""An installed Burin does the main job: the one at BURIN_PREFIX, or this build put in a new folder."""
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "cli"))
from harness import SOURCE, main

STEP = Path("/usr/share/opencascade/data/step/screw.step")


def run(*command, **variables):
    kept = {name: os.environ[name] for name in ("PATH", "LSAN_OPTIONS") if name in os.environ}
    environment = kept | {"HOME": os.getcwd(), "LC_ALL": "C.UTF-8"} | variables
    done = subprocess.run(command, capture_output=True, text=True, check=False, env=environment)
    assert done.returncode == 0, f"{command}: {done.stderr}"
    return done.stdout


def find(name):
    return next(PREFIX.rglob(name))


def test_the_main_job():
    cli, part = PREFIX / "bin/burin-cli", PREFIX / "share/burin/samples/part.asc"
    assert '"closed": true' in run(cli, "info", part, "--json")
    run(cli, "render", part, "-o", "part.png")
    run(cli, "draw", part, "--sheet", "A4", "--dimensions", "auto", "-o", "part.pdf")
    assert Path("part.png").read_bytes()[1:4] == b"PNG"
    assert "⌀" in run("pdftotext", "part.pdf", "-")


def test_the_command_line_does_not_link_gtk():
    assert "libgtk" not in run("ldd", PREFIX / "bin/burin-cli")
    assert "libgtk" in run("ldd", PREFIX / "bin/burin")


def test_helpers_are_found():
    if not any(PREFIX.rglob("*occt*")):
        return "built without Open CASCADE"
    assert '"closed": true' in run(PREFIX / "bin/burin-cli", "info", STEP, "--json")


def test_the_example_builds_and_runs():
    description, library = find("burin.pc"), find("libburin.so")
    # A staged or unpacked copy is not where it says it is. One installed in place must need no help.
    prefix = "prefix=" + str(PREFIX).replace(" ", "\\ ")
    moved = [] if prefix in description.read_text().splitlines() else [f"--define-variable={prefix}"]
    flags = run("pkg-config", *moved, "--cflags", "--libs", "burin", PKG_CONFIG_LIBDIR=str(description.parent))
    assert "libgtk" not in run("ldd", library)
    sanitisers = ["-fsanitize=address"] if "libasan" in run("ldd", library) else []
    run("cc", "-std=c11", "-Wall", "-Werror", *sanitisers, SOURCE / "docs/examples/pyramid.c", *shlex.split(flags), "-o", "pyramid")
    said = run("./pyramid", LD_LIBRARY_PATH=str(library.parent))
    red, _, blue = bytes.fromhex(said.split("#")[1][:6])
    assert red > 2 * blue, said
    assert 'id="visible"' in Path("pyramid.svg").read_text()


def test_the_library_exports_its_header_and_no_more():
    symbols = run("nm", "--dynamic", "--defined-only", "--format=just-symbols", find("libburin.so")).split()
    declared = {word.strip("*").split("(")[0] for line in find("burin.h").read_text().splitlines()
                if line[:1].isalpha() for word in line.split() if "burin_" in word}
    assert set(symbols) == declared, set(symbols) ^ declared


with tempfile.TemporaryDirectory() as folder:
    if "BURIN_PREFIX" not in os.environ:
        run("meson", "install", "-C", os.environ["BURIN_BUILD_DIR"], "--no-rebuild", "--destdir", folder)
    PREFIX = Path(os.environ.get("BURIN_PREFIX") or next(Path(folder).rglob("bin")).parent)
    main(globals())
