"""Files that earlier releases wrote or shipped. They must never be edited."""

from pathlib import Path

import pytest
from harness import ROOT, events_of, run

FORMATS = ROOT / "tests" / "data" / "formats"
REFERENCE = ROOT / "resources" / "grading" / "class" / "reference.asm"


def test_a_rubric_with_checks_loops_and_ways():
    result = run("test", FORMATS / "rubric-2.scenario", "--firmware", REFERENCE, "--check", "Setting the time")
    assert "1 of 1 points" in result.stdout, result.stderr


@pytest.mark.parametrize("options", [[], ["--firmware", REFERENCE]])
def test_a_boards_recording(options):
    # SW1 selected the hours, which stopped the clock after a second, and SW0 then counted them up.
    recording = (FORMATS / "board-recording-2.scenario").read_text()
    Path("test.scenario").write_text(recording + "expect warning none\n")
    result = run("test", "test.scenario", "--json", *options)
    assert result.returncode == 0 and ["01:00:01"] in [each.get("text") for each in events_of(result.stdout)]
