#!/usr/bin/python3 -B
"""Nothing is lost: not to a signal, a full disk, or an output that names an input."""
import os
import pty
import resource
import signal
import subprocess
import time
from pathlib import Path

from harness import CLI, box_obj, main, refusal, run

SLOW = ["render", "part.asc", "--size", "30000x30000", "--antialias", "4", "-o", "out/a.png"]


def bytes_written(process):
    """To any file in `out`, named or not."""
    folder = Path(f"/proc/{process.pid}/fd")
    try:
        return sum(fd.stat().st_size for fd in folder.iterdir() if "/out/" in os.readlink(fd))
    except FileNotFoundError:
        return 0


def start_slow_export(**options):
    Path("out").mkdir(exist_ok=True)
    Path("out/a.png").write_text("earlier")
    process = subprocess.Popen([CLI, *SLOW], **options,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    while bytes_written(process) == 0:
        assert process.poll() is None
        time.sleep(0.01)
    return process


def assert_untouched():
    assert os.listdir("out") == ["a.png"] and Path("out/a.png").read_text() == "earlier"


def test_signals_leave_the_earlier_file():
    for number in (signal.SIGKILL, signal.SIGINT, signal.SIGTERM):
        process = start_slow_export()
        process.send_signal(number)
        assert process.wait() == -number
        assert_untouched()


def test_progress_shows_on_a_terminal_and_is_wiped():
    ours, theirs = pty.openpty()
    started = time.monotonic()
    process = start_slow_export(stderr=theirs, env=os.environ | {"TERM": "xterm"})
    shown = b""
    while b"%" not in shown:
        shown += os.read(ours, 4096)
    assert time.monotonic() - started >= 0.5
    process.send_signal(signal.SIGINT)
    process.wait()
    os.write(theirs, b"$")
    while not shown.endswith(b"$"):
        shown += os.read(ours, 4096)
    assert shown.endswith(b"\r\x1b[K$")


def test_no_room_to_write():
    os.mkdir("out")
    for command, name in [("render", "a.png"), ("draw", "a.dxf"), ("draw", "a.pdf"), ("convert", "a.obj")]:
        Path("out", name).write_text("earlier")
        said = refusal(command, "part.asc", "-o", f"out/{name}", status=1,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        assert said.startswith(f"out/{name}: ") and "File too large" in said
        assert os.listdir("out") == [name] and Path("out", name).read_text() == "earlier"
        os.remove(f"out/{name}")


def test_an_input_is_never_overwritten():
    model = Path("part.asc").read_bytes()
    os.symlink("part.asc", "soft.svg")
    os.link("part.asc", "hard.png")
    Path("a.burin").write_text("burin-document 1\nmodel = part.asc\n")
    for arguments in ["convert part.asc -o part.asc", "convert vase.bpt part.asc -o ./part.asc",
                      "convert a.burin -o part.asc", "draw part.asc -o soft.svg",
                      "render part.asc -o hard.png", "convert part.asc --section x -o part.asc"]:
        done = subprocess.run([CLI, *arguments.split()], capture_output=True, check=False)
        assert done.returncode in (1, 2) and done.stderr.count(b"\n") == 1, arguments
        assert Path("part.asc").read_bytes() == Path("hard.png").read_bytes() == model


def test_an_image_in_use_is_never_overwritten():
    run("render", "part.asc", "--size", "32x32", "-o", "image.png")
    image = Path("image.png").read_bytes()
    subprocess.run([CLI, "render", "vase.bpt", "--edit", "* image=image.png", "-o", "image.png"],
                   capture_output=True, check=False)
    assert Path("image.png").read_bytes() == image


def test_no_file_that_is_read_is_written():
    run("render", "part.asc", "--size=20x20", "-o", "picture.png")
    before = Path("picture.png").read_bytes()
    Path("a.mtl").write_text("newmtl m\nmap_Kd picture.png\n")
    Path("a.obj").write_text("mtllib a.mtl\nusemtl m\n" + box_obj())
    for arguments in (["part.asc", "--environment=picture.png"], ["part.asc", "--edit=* image=picture.png"], ["a.obj"]):
        assert "read with it" in refusal("render", *arguments, "-o", "picture.png", status=1)
    assert Path("picture.png").read_bytes() == before
    with open("part.asc", encoding="ascii") as model:
        assert "own file" in refusal("convert", "-", "-o", "part.asc", stdin=model, status=1)


def test_too_little_memory_is_an_error():
    with open(CLI, "rb") as program:
        if b"__asan_init" in program.read():
            return "ASan needs more address space than any limit here"
    run("convert", "vase.bpt", "--tolerance=0.004", "-o", "large.stl")
    for call in (["info"], ["render", "-o", "a.png"], ["draw", "--preset=workshop", "-o", "a.pdf"], ["convert", "-o", "a.obj"]):
        statuses = set()
        for mebibytes in (60, 90, 120, 160, 220, 300, 1000):
            def limit(size=mebibytes << 20):
                resource.setrlimit(resource.RLIMIT_AS, (size, size))
            before = set(os.listdir())
            done = subprocess.run([CLI, *call, "large.stl", "--threads=2"], capture_output=True, text=True, check=False,
                                  preexec_fn=limit)
            statuses.add(done.returncode)
            if done.returncode != 0:
                assert "not enough memory" in done.stderr and set(os.listdir()) == before, (call, mebibytes, done.stderr)
        assert statuses == {0, 1}, (call, statuses)
    return None


main(globals())
