#!/usr/bin/python3 -B
"""The German translation is whole and in use, and changes no byte of what is written."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import SOURCE, main, refusal, run

CALLS = [
    ["render", "part.asc", "--mode=dashed", "--size=200x150", "--line-width=1.5", "-o", "out.png"],
    *(["draw", "part.asc", "--preset=workshop", "--views=front,top,x=0.5", "-o", f"out.{kind}"]
      for kind in ("svg", "pdf", "dxf", "png")),
    ["draw", "vase.bpt", "--preset=patent", "--views=front,top", "-o", "out.svg"],
    *(["convert", "scene.asc", "--explode=0.5", "-o", f"out.{kind}"] for kind in ("stl", "obj", "asc")),
]


def german():
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"], check=True)
    return os.environ | {"LOCPATH": os.getcwd(), "LC_ALL": "de_DE.UTF-8"}


def test_german_run():
    environment = german()
    assert subprocess.run(["locale", "decimal_point"], env=environment, capture_output=True).stdout == b",\n"
    assert "unbekannte Option" in refusal("--colur", status=2, env=environment)
    assert "Dreiecke" in run("info", "part.asc", env=environment).stdout

    facts = ["info", "part.asc", "--json", "--measure=rim:48,18,10", "--section=z=2.5"]
    assert run(*facts, env=environment).stdout == run(*facts).stdout
    for call in CALLS:
        run(*call)
        plain = Path(call[-1]).read_bytes()
        run(*call, env=environment)
        assert Path(call[-1]).read_bytes() == plain, call


def test_every_string_is_translated():
    for folder in ("src", "ui", "data", "po", "tools"):
        shutil.copytree(SOURCE / folder, folder)
    subprocess.run(["tools/update-translations"], check=True)
    for translation in Path("po").glob("*.po"):
        said = subprocess.run(["msgfmt", "--check", "--statistics", "-o", "/dev/null", translation],
                              capture_output=True, text=True).stderr
        assert re.fullmatch(r"\d+ translated messages.\n", said), f"{translation}: {said}"


main(globals())
