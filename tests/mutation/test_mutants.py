"""The alarm clock's rubric on every right clock, and on a seeded sample of their mutants."""

import os
import random
from dataclasses import replace

import pytest
from clocks import ROOT, mutants_of, right_clocks, style
from marks import lost_checks, marks_of, unexplained

PROGRAM = os.environ.get("SERIALGLOW", ROOT / "build" / "serialglow")
pytestmark = pytest.mark.skipif(bool(os.environ.get("SERIALGLOW_SANITIZE")), reason="it takes many minutes there")

# Faults that one path through the menu does not find.
FAULTS = [
    ("        countUp(hours);", "        ++field[hours];", "Setting the time"),
    ("        ++step;", "        field[seconds] *= menu[++step] != running;", "Setting the time"),
    ("0x7B, 0x25", "0x7B, 0x24", "Setting the time"),
    ("43200UL", "43400UL", "Setting the time"),
    ("mode > alarmMinutes", "mode > alarmMinutes || mode == seconds", "Setting the time"),
    ("place % 3 == 0 ? 24 : 60", "place == alarmHours ? 60 : place == hours ? 24 : 60", "Setting the alarm"),
    ("field[hours] == field[alarmHours] && ", "", "The alarm rings"),
    ("field[hours] == field[alarmHours]", "field[hours] >= field[alarmHours]", "The alarm rings"),
    ("field[minutes] == field[alarmMinutes]", "field[minutes] == 12", "The alarm rings"),
    ("ringing = armed", "ringing |= armed", "The alarm rings"),
    ("if (mode == onOrOff)", "if (mode != onOrOff)", "Alarm on and off"),
    ("ringing = armed &&", "ringing =", "Alarm on and off"),
]


def test_one_fault_costs_its_own_check():
    plain = style("plain")
    expected = {replace(plain, name=f"fault-{number}", change=f"{old} -> {new}",
                        lines=tuple(line.replace(old, new) for line in plain.lines)): [check]
                for number, (old, new, check) in enumerate(FAULTS)}
    marks = marks_of(list(expected), PROGRAM)
    assert {clock.change: lost_checks(row) for clock, row in marks.items()} == {
        clock.change: lost for clock, lost in expected.items()}


def test_right_clocks_earn_all_points_and_mutants_do_not():
    clocks = right_clocks()
    suspects = [mutant for clock in clocks for mutant in mutants_of(clock) if not mutant.reason]
    sample = random.Random(1).sample(suspects, 60)
    marks = marks_of(clocks + sample, PROGRAM)
    assert {clock.name for clock in clocks} <= {clock.name for clock in marks} and len(marks) > len(clocks) + 40
    assert unexplained(marks) == []
