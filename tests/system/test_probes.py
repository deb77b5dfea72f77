"""Small programs in tests/data/probes, each with a scenario that holds on the chip according to its datasheet."""

import shutil
import subprocess

import pytest
from harness import ROOT, run

PROBES = sorted(path for path in (ROOT / "tests" / "data" / "probes").iterdir() if path.suffix in (".c", ".asm"))


def test_the_probes_are_found():
    assert len(PROBES) >= 72


@pytest.mark.parametrize("source", PROBES, ids=lambda path: path.stem)
def test_a_probe(source):
    if source.suffix == ".c":
        program = "probe.elf"
        subprocess.run(["avr-gcc", "-mmcu=atmega32", "-Os", "-o", program, source], check=True)
    else:
        program = "probe.hex"
        subprocess.run(["avra", "-I", "/usr/share/avra", shutil.copy(source, "probe.asm")], check=True,
                       capture_output=True)
    result = run("test", source.with_suffix(".scenario"), "--firmware", program)
    assert result.returncode == 0, result.stdout + result.stderr
