#!/usr/bin/python3 -B
"""Options, documents, statuses and messages; and the help, man pages and completion."""
import os
import re
import subprocess
from pathlib import Path

from harness import BUILT, box_obj, info, main, refusal, run

COMMANDS = ["info", "render", "draw", "convert", "bench"]


def test_every_spelling_gives_the_same_file():
    Path("-odd name.obj").write_text(box_obj())
    run("draw", "./-odd name.obj", "--view", "-30,20", "-o", "a.svg")
    run("draw", "--output=b.svg", "--view=-30,20", "--threads", "1", "--", "-odd name.obj")
    run("--view", "top", "-oc.svg", "draw", "./-odd name.obj", "--view", "-30,20")
    run("draw", "./-odd name.obj", "-o", "d.svg")
    a, b, c, other = (Path(f"{name}.svg").read_bytes() for name in "abcd")
    assert a == b == c != other


def test_wrong_calls():
    for words, cause in [
        ("", "no command"),
        ("paint part.asc", "paint"),
        ("info", "needs a file"),
        ("draw part.asc", "-o"),
        ("draw part.asc -o", "needs a value"),
        ("info part.asc --colur red", "--colur"),
        ("info part.asc -x", "-x"),
        ("info part.asc --mode dashed", "info has no option --mode"),
        ("bench part.asc -o a.png", "bench has no option --output"),
        ("render part.asc -o a.png --mode dashes", "shaded, wireframe"),
        ("render part.asc -o a.png --zoom 1,5", "--zoom 1,5"),
        ("render part.asc -o a.png --threads -1", "--threads"),
        ("convert part.asc -o a.step", "stl"),
    ]:
        assert cause in refusal(*words.split(), status=2), words
    assert sorted(os.listdir()) == ["part.asc", "scene.asc", "vase.bpt"]


def test_files_that_cannot_be_used():
    Path("bad.obj").write_text("v 0 0 0\nf 1 2 9\n")
    assert refusal("info", "part.asc", "bad.obj", status=1).startswith("bad.obj:2: ")
    assert refusal("info", "gone.stl", status=1).startswith("gone.stl: ")
    assert refusal("convert", "part.asc", "-o", "gone/a.stl", status=1).startswith("gone/a.stl: ")
    with open("/dev/full", "w") as full:
        assert "standard output" in refusal("info", "part.asc", status=1, stdout=full)


def test_warnings_go_to_standard_error():
    done = run("info", "--json", "part.asc", "--hide", "nobody")
    assert done.stderr.startswith("warning: ") and "nobody" in done.stderr
    assert done.stdout.startswith("{")


def test_a_blank_picture_and_a_lost_unit_are_warned_of():
    for flags in (["--section=z=-1000"], ["--near=10", "--far=1"]):
        assert "leaves nothing" in run("render", "part.asc", "--size=40x30", *flags, "-o", "a.png").stderr
    assert "25.4 mm" in run("convert", "part.asc", "--units=in", "-o", "a.stl").stderr


def test_an_edit_leaves_the_rest_of_the_material():
    run("render", "vase.bpt", "--size=200x200", "--antialias=off", "-o", "plain.png")
    run("render", "vase.bpt", "--size=200x200", "--antialias=off", "--edit=* shininess=32", "-o", "edited.png")
    assert Path("plain.png").read_bytes() == Path("edited.png").read_bytes()


def test_standard_input():
    assert '"volume": 6000' in run("info", "-", "--json", input=box_obj()).stdout


def test_control_characters_are_spelt_out():
    name = 'a\x1b[31m"\\z\u202e\x9b'
    Path("a.obj").write_text(box_obj(name))
    assert info("a.obj")["objects"][0]["name"].endswith('[31m"\\z\u202e\x9b')
    said = run("info", "a.obj").stdout + run("info", "a.obj", "--json").stdout
    said += refusal("info", os.fsdecode(b"two\nlines\x1b\xff"), status=1)
    assert not re.search("[\x1b\u202e\x9b]", said) and r"two\x0alines\x1b" in said


def test_flags_override_a_document():
    os.mkdir("work")
    Path("work/a.burin").write_text(
        "burin-document 1\nmodel = ../part.asc\nview = top\nmode = hidden\nsize = 120x90\n")
    for command, suffix, own in [("render", "png", ["--mode=hidden", "--size=120x90"]), ("draw", "svg", [])]:
        for view in ([], ["--view=front"]):
            run(command, *view, "work/a.burin", "-o", f"a.{suffix}")
            run(command, "part.asc", "--view=top", *own, *view, "-o", f"b.{suffix}")
            assert Path(f"a.{suffix}").read_bytes() == Path(f"b.{suffix}").read_bytes()
    assert len(info("work/a.burin", "vase.bpt")["objects"]) == 2
    refusal("info", "work/a.burin", "work/a.burin", status=2)
    os.remove("part.asc")
    assert "part.asc" in refusal("info", "work/a.burin", status=1)


def test_bench_ends_with_its_median():
    last = run("bench", "part.asc", "--frames", "3", "--size", "200x100").stdout.splitlines()[-1]
    assert re.fullmatch(r"median_ms [\d.]+", last)


def complete(line):
    script = f'source "$0"; COMP_WORDS=({line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); '
    script += '_burin_cli; echo "${COMPREPLY[@]}"'
    return set(subprocess.check_output(["bash", "-c", script, BUILT / "burin-cli.bash"], text=True).split())


def typeset(page):
    done = subprocess.run(["groff", "-man", "-ww", "-Tutf8", "-P-cbou", "-rHY=0", "-rLL=400n", BUILT / page],
                          capture_output=True, text=True, check=True)
    assert not done.stderr, done.stderr
    return done.stdout


def test_help_man_page_and_completion_agree():
    manual, overview = typeset("burin-cli.1"), run("--help").stdout
    assert run("--version").stdout.split()[1] in typeset("burin.1")
    for command in COMMANDS:
        options = set(re.findall(r"^  (?:-., )?(--[\w-]+)", run(command, "-h").stdout, re.M))
        assert f"  {command} " in overview and {"--threads", "--units"} < options
        assert complete(f"burin-cli {command} --") == options
        for option in options:
            assert re.search(rf"^ +(-., )?{option}\s.*\n?.*For [a-z, ]*{command}", manual, re.M), option


def test_completion():
    subprocess.run(["shellcheck", BUILT / "burin-cli.bash"], check=True)
    assert complete("burin-cli ''") >= set(COMMANDS)
    assert complete("burin-cli render --mode d") == {"dotted", "dashed"}
    assert complete("burin-cli draw --arcs = ''") == {"on", "off"}
    assert complete("burin-cli draw --view b") == {"back", "bottom"}
    assert complete("burin-cli render --zoom ''") == set()
    assert complete("burin-cli info --json pa") == complete("burin-cli draw -o pa") == {"part.asc"}


main(globals())
