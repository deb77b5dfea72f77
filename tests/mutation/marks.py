"""Marks right clocks and their mutants with the alarm clock's rubric. As a program, it tries every mutant.

    python3 tests/mutation/marks.py build/serialglow [STYLE]...
"""

import collections
import csv
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from clocks import ROOT, mutants_of, right_clocks

RUBRIC = ROOT / "resources" / "grading" / "alarm-clock.scenario"


def marks_of(clocks, program):
    """Gives each clock's row of the CSV. A clock is left out if it does not build, or builds as an earlier one does."""
    with tempfile.TemporaryDirectory() as name:
        sources, built = Path(name), Path(name, "class")
        built.mkdir()

        def build(clock):
            clock.write(sources)
            output = built / f"{clock.name}.hex"
            result = subprocess.run([program, "build", sources / (clock.name + clock.suffix), "-o", output],
                                    capture_output=True, text=True)
            assert result.returncode in (0, 2), result.stderr
            return output

        seen = set()
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for output in filter(Path.exists, pool.map(build, clocks)):
                if output.read_bytes() in seen:
                    output.unlink()
                else:
                    seen.add(output.read_bytes())
        subprocess.run([program, "grade", RUBRIC, built, "--csv", sources / "marks.csv"], check=True,
                       stdout=subprocess.DEVNULL)
        with open(sources / "marks.csv", encoding="utf-8-sig", newline="") as file:
            rows = {row["submission"]: row for row in csv.DictReader(file)}
    return {clock: rows[clock.name] for clock in clocks if clock.name in rows}


def lost_checks(row):
    return [name for name, points in list(row.items())[1:6] if points == "0"]


def unexplained(marks):
    """The right clocks that lose points, and the mutants that keep them without a reason."""
    return [f"{clock.name}: {clock.change or row['note']}" for clock, row in marks.items()
            if (row["total"] == "4") == bool(clock.change) and not clock.reason]


def main(program, *styles):
    counts, faults = collections.Counter(), []
    for right in right_clocks():
        if styles and right.name not in styles:
            continue
        marks = marks_of([right, *mutants_of(right)], program)
        faults += unexplained(marks)
        for clock, row in marks.items():
            lost = len(lost_checks(row))
            print(clock.name, lost, clock.change, clock.reason, row["note"], sep=" | ", flush=True)
            counts[f"mutants that lose {lost} checks" if clock.change else f"right clocks with {row['total']}"] += 1
    print(*(f"{count} {what}" for what, count in sorted(counts.items())), f"{len(faults)} unexplained", *faults,
          sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
