"""Steering a program, cases, the `board` line and replays, and the stopwatch's rubric."""

import csv
import os
import re
from pathlib import Path

import pytest
from harness import ROOT, SANITIZED, events_of, run
from programs import write_program

SHIPPED = ROOT / "resources" / "grading"
# Digit 6 counts the presses of SW0, digit 5 counts the looks at it, and digit 4 blinks.
COUNTER = """static const uint8_t shapes[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
static void send(uint8_t byte) { loop_until_bit_is_set(UCSRA, UDRE); UDR = byte; }
int main(void) {
    begin();
    for (uint8_t looks = 0, presses = 0, before = 0;; looks = (looks + 1) % 10) {
        const uint8_t down = ~PINA & 1;
        presses = (presses + (down && !before)) % 10;
        before = down;
        const uint8_t frame[] = {0x77, 0x77, 0x77, looks & 1 ? 0x77 : 0, shapes[looks], shapes[presses], 6};
        for (uint8_t place = 0; place < 7; ++place) send(frame[place]);
        _delay_ms(PAUSE);
    }
}""".replace("\n", " | ")


def try_counter(scenario, steps, *options, pause=50):
    write_program(COUNTER.replace("PAUSE", str(pause)), "main.c")
    return run("test", scenario("display clock\n" + steps), "--firmware", "main.c", *options)


@pytest.mark.parametrize("pause", [50, 2000])
def test_each_tap_counts_however_seldom_the_program_looks(scenario, pause):
    result = try_counter(scenario, "wait 1s\ntap SW0 2 + 5 times\nexpect digits 6 = 7 within 1s for 5s", pause=pause)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("claim, holds", [
    ("SW0 affects digits 6", True), ("SW0 affects digits", True), ("SW0 affects digits 5", False),
    ("SW0 affects digits 4", False), ("SW1 affects digits", False), ("SW0 affects lamp alarm", False),
    ("not SW0 affects digits 6", False)])
def test_an_effect_is_neither_blinking_nor_running(scenario, claim, holds):
    result = try_counter(scenario, f"wait 1s\nexpect {claim} within 2s\nexpect digits 6 = 0 for 1s", "--json")
    verdict = events_of(result.stdout)[-1]
    assert (verdict["ok"], verdict.get("steered", True)) == (holds, holds), verdict


def test_looking_ahead_leaves_no_trace(scenario):
    def outputs(question):
        result = try_counter(scenario, f"board bounce=on\nwait 1s\n{question}\ntap SW0\nexpect digits 6 > 0 for 1s",
                             "--json", "--traffic", "--record", "run.scenario", "--vcd", "run.vcd", "--overwrite")
        assert result.returncode == 0, result.stderr
        return result.stdout, Path("run.scenario").read_text(), Path("run.vcd").read_text()

    assert outputs("expect SW0 affects digits 6 within 2s") == outputs("")


CASES = """try dialect=manual or java
prepare
wait 1s
tap SW0 3 times
remember three = digits 6
expect SW0 affects digits 6 within 1s
check "Passes"
case "Starts at zero"
expect digits 6 = 0 within 1s
case "Has the prepared value"
tap SW0 three times
expect digits 6 = 3 within 1s
check "Fails"
case "First"
tap SW0
expect digits 6 = 1 within 1s
case "Second"
tap SW0
remember shown = digits 6
say "SW0 was pressed at {shown}"
tap SW0
expect digits 6 = shown + three within 1s
"""


def test_each_case_starts_from_power_on_with_the_prepared_values(scenario):
    result = try_counter(scenario, CASES)
    assert "PASS test.scenario: Passes" in result.stdout and "1 of 2 points" in result.stdout
    assert ":23: Second. SW0 was pressed at 1: expected digits 6 to be 4" in result.stderr
    assert "add --replay FILE" in result.stderr


def test_a_failed_preparation_judges_nothing(scenario):
    result = try_counter(scenario, CASES.replace("expect SW0", "expect SW1"))
    assert "0 of 2 points" in result.stdout and result.stderr.count(":7: The program could not be steered") == 2


@pytest.mark.parametrize("steps, found", [
    (CASES, "to be 4 within 1s, but found"),
    ('steer "Waiting"\nwait 1s\ncheck "a"\ntap SW0\nexpect not digits 6 != 2 for 1s', "digits 6 to be 2 for 1s"),
    ("board bounce=on noise=7\nwait 1s\nremember last = 4\nnever digits 6 = last\ntap SW0 6 times", "never digits 6"),
])
def test_a_replay_is_plain_and_fails_alike(scenario, steps, found):
    first = try_counter(scenario, steps, "--replay", "replay.scenario")
    assert not re.search(r"^(at \S+ )?(tap|do|if|repeat|check)\b", Path("replay.scenario").read_text(), re.M)
    again = run("test", "replay.scenario", "--firmware", "main.c")
    ends = [re.search(r"expected .* \(at .*\)", each.stderr)[0] for each in [first, again]]
    assert ends[0] == ends[1] and found in ends[0] and "steered" not in first.stderr + again.stderr


def test_a_pass_leaves_no_earlier_failure_in_the_replay(scenario):
    for number in [1, 0]:
        result = try_counter(scenario, f"expect digits 6 = {number} within 1s", "--replay", "again.scenario",
                             "--overwrite")
        assert result.returncode == number and ("expect" in Path("again.scenario").read_text()) == bool(number)


def test_the_board_line_holds_for_every_command_unless_an_option_overrides_it(scenario):
    write_program(COUNTER.replace("PAUSE", "50").replace("PINA", "PINC").replace("begin()", "begin(); UBRRL = 25"),
                  "class/anna.c")
    rubric = scenario('display clock\nboard cpu-hz=8000000 buttons=C\ncheck "a"\ntap SW0 2 times\n'
                      'expect digits 6 = 2 within 1s\n')
    for options, passes in [([], True), (["--buttons", "A"], False), (["--cpu-hz", "11059200"], False)]:
        assert (run("test", rubric, "--firmware", "class/anna.c", *options).returncode == 0) == passes
        assert (run("--play", rubric, "--firmware", "class/anna.c", "--headless", *options).returncode == 0) == passes
        assert run("grade", rubric, "class", *options).stdout.partition("anna")[2].split()[0] == str(int(passes))
    run("test", rubric, "--firmware", "class/anna.c", "--record", "run.scenario")
    assert "board cpu-hz=8000000 buttons=C" in Path("run.scenario").read_text()


STOPWATCHES = {
    "right": ("", "", []),
    "one percent slow": ("timerTop = 107", "timerTop = 108", []),
    "one frame a second": ("ticksPerFrame = 5", "ticksPerFrame = 100", []),
    "acts on release": ("actsOnRelease = 0", "actsOnRelease = 1", []),
    "five percent fast": ("timerTop = 107", "timerTop = 102", ["Starting"]),
    "a lap stops the time": ("+= runs", "+= runs && !isFrozen", ["Lap time"]),
    "starts at a whole second": ("runs = !runs;", "runs = !runs; hundredths -= runs * (hundredths % 100);",
                                 ["Going on after a stop"]),
    "a stop adds time": ("runs = !runs;", "runs = !runs; hundredths += runs ? 0 : 30;", ["Stopping"]),
    "no reset": ("runs ? hundredths : 0", "hundredths", ["Resetting"]),
    "never starts": ("runs = !runs;", "", ["Starting", "Stopping", "Going on after a stop", "Lap time", "Resetting"]),
}


@pytest.mark.skipif(SANITIZED, reason="it judges the rubric, and takes long there")
def test_each_fault_of_a_stopwatch_costs_its_own_check():
    os.mkdir("class")
    source = (ROOT / "tests" / "data" / "firmware" / "stopwatch.c").read_text()
    for name, (old, new, _) in STOPWATCHES.items():
        assert old in source
        Path("class", name + ".c").write_text(source.replace(old, new))
    assert run("grade", SHIPPED / "stopwatch.scenario", "class", "--csv", "marks.csv").returncode == 0
    with open("marks.csv", encoding="utf-8-sig", newline="") as file:
        lost = {row["submission"]: [name for name in list(row)[1:6] if row[name] == "0"]
                for row in csv.DictReader(file)}
    assert lost == {name: checks for name, (_, _, checks) in STOPWATCHES.items()}
