#!/usr/bin/python3
"""What the desktop sees of Burin, as the desktop's own tools judge it. Prints TAP."""
import os
import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

SOURCE = Path(os.environ["BURIN_SOURCE_DIR"])
BUILD = Path(os.environ["BURIN_BUILD_DIR"])


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def desktop_file_is_valid(scratch):
    assert run("desktop-file-validate", BUILD / "data/org.burin.Burin.desktop") == ""


def appstream_data_is_valid(scratch):
    run("appstreamcli", "validate", "--no-net", BUILD / "data/org.burin.Burin.metainfo.xml")


def files_get_their_types(scratch):
    (scratch / "mime/packages").mkdir(parents=True)
    shutil.copy(SOURCE / "data/org.burin.Burin.mime.xml", scratch / "mime/packages")
    shutil.copy("/usr/share/mime/packages/freedesktop.org.xml", scratch / "mime/packages")
    environment = os.environ | {"XDG_DATA_HOME": str(scratch), "XDG_DATA_DIRS": str(scratch)}
    run("update-mime-database", scratch / "mime", env=environment)
    (scratch / "key.asc").write_text("-----BEGIN PGP PUBLIC KEY BLOCK-----\n")
    (scratch / "house.ifc").write_text("ISO-10303-21;\nHEADER;\n")
    offered = (BUILD / "data/org.burin.Burin.desktop").read_text()
    for path, expected in [
        (SOURCE / "data/samples/part.asc", "model/x-3ds-asc"),
        (SOURCE / "data/samples/vase.bpt", "model/x-bezier-patches"),
        (SOURCE / "tests/write/fixtures/version-1.burin", "application/x-burin"),
        (scratch / "key.asc", "application/pgp-keys"),
        (scratch / "house.ifc", "text/plain"),
    ]:
        said = run("gio", "info", "-a", "standard::content-type", path, env=environment)
        assert said.split()[-1] == expected, said
        assert (expected in offered) == (path.parent != scratch)


def thumbnailer_writes_any_name(scratch):
    shutil.copy(SOURCE / "data/burin-thumbnailer", scratch)
    (scratch / "burin-cli").symlink_to(BUILD / "src/cli/burin-cli")
    run(scratch / "burin-thumbnailer", "128", SOURCE / "data/samples/part.asc", scratch / "a b")
    png = (scratch / "a b").read_bytes()
    assert png[1:4] == b"PNG" and struct.unpack(">II", png[16:24]) == (128, 128)


TESTS = [desktop_file_is_valid, appstream_data_is_valid, files_get_their_types,
         thumbnailer_writes_any_name]
print(f"1..{len(TESTS)}")
for number, test in enumerate(TESTS, 1):
    with tempfile.TemporaryDirectory() as folder:
        test(Path(folder))
    print(f"ok {number} {test.__name__}")
