#!/usr/bin/python3 -B
"""The owner's template. Each test has a configuration folder of its own."""
from pathlib import Path

from harness import main, refusal, run, write
from paper import Paper

OWN = Path(".config/burin/template.burin")


def block(*arguments):
    return Paper(*arguments).words("FRAME")


def test_every_later_sheet_starts_from_it():
    run("render", "part.asc", "--size=40x30", "-o", "logo.png")
    run("template", "--owner=Acme", "--logo=logo.png", "--sheet=A2", "--field=Project |", "--field=Site | Ely")
    assert "owner = Acme" in run("template", "--general-tolerance=ISO 2768-f").stdout
    paper = Paper("part.asc", "--preset=part", "--field=project | Rover")
    assert paper.size == [594, 420] and {"Acme", "ISO 2768-f", "Rover", "Ely"} <= set(paper.words("FRAME"))
    assert "Project" not in paper.words("FRAME")
    run("draw", "part.asc", "--preset=part", "-o", "logo.svg")
    assert "<image" in Path("logo.svg").read_text()


def test_flags_saved_sheets_and_bare_drawings_go_their_own_way():
    run("template", "--owner=Acme", "--sheet=A2")
    saved = write("saved.burin", "burin-document 1\nmodel = part.asc\npreset = workshop\n")
    for arguments in [("part.asc", "--preset=part", "--owner="), ("part.asc", "--preset=part", "--template=none"),
                      (saved,), ("part.asc",), ("part.asc", "--preset=patent")]:
        assert "Acme" not in block(*arguments), arguments
    assert "Acme" in block(saved, "--template", OWN)


def test_one_to_share():
    run("template", "--owner=Acme", "-o", "acme.burin")
    assert not OWN.exists() and "Acme" in block("part.asc", "--preset=part", "--template=acme.burin")


def test_a_bad_one_is_named_and_kept():
    run("template", "--owner=Acme")
    assert "absent.png" in refusal("template", "--logo=absent.png", status=1) and "Acme" in OWN.read_text()
    for line, cause in [("angle = fourth", "fourth"), ("title = Lid", "title"), ("model = part.asc", "model")]:
        write(OWN, text := f"burin-document 1\n{line}\n")
        for call in [("draw", "part.asc", "--preset=part", "-o", "no.svg"), ("template", "--owner=Other")]:
            message = refusal(*call, status=1)
            assert "template.burin:2" in message and cause in message and OWN.read_text() == text
    assert "absent.burin" in refusal("draw", "part.asc", "--template=absent.burin", "-o", "no.svg", status=1)


main(globals())
