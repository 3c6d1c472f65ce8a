#!/usr/bin/python3 -B
"""growth.py [SHAPE...]: whole runs of burin-cli on each awkward model, and on one ten times the size.

Each cell has the larger one's time, and how many times the time and the peak memory have grown.
"""
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from awkward import MAKERS

N_ROUNDS = 3
CLI = Path(os.environ["BURIN_BUILD_DIR"], "src/cli/burin-cli").resolve()
JOBS = {"info": "info", "render": "render -o out.png", "draw": "draw -o out.svg", "part": "draw --preset part -o out.pdf"}
FURTHER_JOBS = {
    "scan": {"cut file": "draw --cut-file outline -o out.svg", "workshop": "draw --preset workshop -o out.pdf"},
    "knurl": {"halo": "draw --pen-halo 1 -o out.svg"},
}


def measure(job: str, model: str) -> tuple[float, float]:
    """Seconds and MiB. Through time(1), since a child of this program would start with its peak."""
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", CLI, *job.split(), model], capture_output=True, text=True, check=True)
    return time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024


def describe(job: str, models: list[str]) -> str:
    rounds = [[measure(job, model) for model in models] for _ in range(N_ROUNDS)]
    (seconds, memory), (more_seconds, more_memory) = (map(statistics.median, zip(*runs)) for runs in zip(*rounds))
    return f"{more_seconds:.2f} s, {more_seconds / seconds:.1f}×, {more_memory / memory:.1f}×"


def main() -> None:
    os.environ["BURIN_BUILD_DIR"] = str(CLI.parents[2])
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for shape in sys.argv[1:] or MAKERS:
            models = []
            for size in (1, 10):
                made = MAKERS[shape](size)
                models.append(shutil.move(made, f"{size}-{made}"))
            jobs = JOBS | FURTHER_JOBS.get(shape, {})
            print(shape, *(f"{name} {describe(job, models)}" for name, job in jobs.items()), sep=" | ", flush=True)
            if shape == "screws":
                seconds, memory = measure(JOBS["render"], MAKERS[shape](334))
                print(f"100,000 screws | render {seconds:.2f} s, {memory:.0f} MiB")


main()
