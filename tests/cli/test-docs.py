#!/usr/bin/python3 -B
"""Runs the burin-cli commands and the makefiles that the README and the manual show.

A page's commands run in order, in one folder. Any other model that they name is made from a sample.
Where a block shows what a command prints after `$ `, those lines must be in what it does print.
"""
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import BUILT, SOURCE, main, run

ENVIRONMENT = os.environ | {"PATH": f"{BUILT}:{os.environ['PATH']}"}
CALL = re.compile(r"(^|[|;&] *|=\S* +|^(parallel|xargs) .*)(\S*/)?burin-cli ")

# Synopses, and what needs other machines.
NOT_RUNNABLE = re.compile(r"\b(FILE|COMMAND|OUT|NAME)\b|…|\.\.\.|--sshlogin")


def blocks_of(text):
    language, lines = None, []
    for line in [*text.splitlines(), ""]:
        fence = re.match(r" *```(\w*)", line)
        if language not in (None, "indented") and not fence:
            lines.append(line)
        elif language == "indented" and line.startswith("    "):
            lines.append(line[4:])
        elif language is not None:
            yield language, "\n".join(lines).replace("\\\n", "") + "\n"
            language = None
        elif fence or line.startswith("    "):
            language, lines = (fence[1], []) if fence else ("indented", [line[4:]])


def provide(command):
    """Makes the inputs that are not there. True if there were any."""
    inputs = re.sub(r"(-o|--output|>) *\S+", "", command)
    names = [Path(name.replace("*", "a")) for name in
             re.findall(r"[\w*][\w*./-]*\.(?:stl|obj|asc|bpt|burin|step|ply|3mf|glb|png|jpg)\b", inputs)]
    missing = [name for name in names if not name.exists()]
    for name in missing:
        name.parent.mkdir(parents=True, exist_ok=True)
        if name.suffix == ".burin":
            name.write_text(f"burin-document 1\nmodel = {Path('part.asc').resolve()}\n")
        elif name.suffix in (".png", ".jpg"):
            run("render", "part.asc", "--size", "32x32", "-o", "stand-in.png")
            os.rename("stand-in.png", name)
        else:
            # The content decides the format.
            shutil.copy("vase.bpt" if name.suffix == ".bpt" else "part.asc", name)
    return bool(missing)


def run_shell(command):
    command = re.sub(r"\S*/burin-cli ", "burin-cli ", command)
    done = subprocess.run(["bash", "-o", "pipefail", "-c", command], env=ENVIRONMENT, text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, check=False)
    assert done.returncode == 0, f"{command}\n{done.stderr}"
    return [line.split() for line in (done.stdout + done.stderr).splitlines()]


def run_block(language, block):
    if language == "make":
        provide(block.replace("%", "*"))
        Path("Makefile").write_text(block)
        assert any("burin-cli" in line for line in run_shell("make -j2")), block
        return
    printed = None
    for line in block.splitlines():
        command = line.removeprefix("$ ")
        if CALL.search(command) and not NOT_RUNNABLE.search(command):
            stood_in = provide(command)
            printed = run_shell(command)
            printed = printed if command != line and not stood_in else None
        elif command != line:
            printed = None
        elif printed is not None and line.strip() not in ("", "…"):
            assert line.split() in printed, f"not printed: {line}"


def check(page):
    Path("data").mkdir()
    shutil.copytree(SOURCE / "data/samples", "data/samples")
    for language, block in blocks_of(page.read_text()):
        run_block(language, block)


PAGES = [page for page in [*SOURCE.glob("README.md"), *sorted(SOURCE.glob("docs/*.md"))]
         if any(CALL.search(line.removeprefix("$ "))
                for _, block in blocks_of(page.read_text()) for line in block.splitlines())]
assert SOURCE / "docs/command-line.md" in PAGES
main({f"test_{page.name}": lambda page=page: check(page) for page in PAGES})
