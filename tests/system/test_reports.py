"""Reports when a run cannot start, and when standard output is a log, full or closed. window/outputs_test tries every
output for the other losses."""

import json
import os
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest
from harness import PATIENCE, PROGRAM, run
from programs import write_program

PASSES = "display clock\nsend 80\nexpect reply 03\n"
FAILS = "display clock\nwait 100ms\nsend 80\nexpect reply 04\n"
RUBRIC = 'display clock\ncheck "a"\nexpect reply 03 within 1s\n'


def shell(command):
    """`sg` stands for the program."""
    return subprocess.run(["bash", "-c", f'sg() {{ "$0" "$@"; }}; {command}', PROGRAM], capture_output=True, text=True,
                          timeout=PATIENCE)


def into_closed_pipe(*arguments):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as pipe:
        return subprocess.run([PROGRAM, *arguments], stdout=pipe, timeout=PATIENCE).returncode


def errors_in(report):
    return [each.text for each in ElementTree.parse(report).iter("error")]


@pytest.mark.parametrize("arguments, status, cause", [
    (["--firmware", "main.asm"], 2, "main.asm:1"),
    (["--firmware", "missing.hex"], 2, "missing.hex"),
    (["--port", "ttyNope7"], 3, "ttyNope7"),
    (["--strcit"], 2, "Did you mean '--strict'"),
    (["--set", "dialekt=java"], 2, "dialekt"),
    (["--noise", "1"], 2, "needs --firmware"),
    (["--png", "test.scenario"], 2, "same file"),
    (["--png"], 2, "png"),
    (["--"], 2, "host command is missing"),
    (["--", "./no-such-host"], 2, "cannot be started"),
])
def test_a_run_that_cannot_start_replaces_the_last_runs_reports(scenario, arguments, status, cause):
    write_program("bogus")
    command = ["test", scenario(PASSES), "--junit", "report.xml", "--gradescope", "results.json"]
    assert run(*command).returncode == 0 and errors_in("report.xml") == []
    assert run(*command, *arguments).returncode == status
    assert cause in errors_in("report.xml")[0]
    [result] = json.loads(Path("results.json").read_text())["tests"]
    assert result["status"] == "failed" and cause in result["output"]
    # Only a program that does not open is the student's fault.
    assert result.get("score") == (0 if "--firmware" in arguments else None)


def test_a_bad_option_does_not_turn_a_report_on_an_input(scenario):
    scenario(PASSES, "a")
    scenario(PASSES, "b.scenario")
    for report in ["a", "b.scenario"]:
        assert run("test", "a", "--bogus", "--junit", report).returncode == 2
        assert Path(report).read_text() == PASSES
    assert run("test", "a", "--junit", "--strict").returncode == 2 and not Path("--strict").exists()


def test_grade_that_cannot_start_says_so_in_junit_and_keeps_the_marks(scenario):
    write_program("BEGIN | IDLE", "class/anna.asm")
    command = ["grade", scenario(RUBRIC), "class", "--junit", "marks.xml", "--csv", "marks.csv"]
    assert run(*command).returncode == 0
    marks = Path("marks.csv").read_text()
    assert run(*command, "--jobs", "0").returncode == 2
    assert "--jobs" in errors_in("marks.xml")[0] and Path("marks.csv").read_text() == marks


def test_a_host_and_an_included_file_are_inputs(scenario):
    Path("host").write_text("pass")
    assert "the input host" in run("test", scenario(PASSES), "--junit", "host", "--", sys.executable, "host").stderr
    write_program('BEGIN | IDLE | .include "table.txt"')
    Path("table.txt").write_text(".db 1, 2\n")
    for command in [["test", "test.scenario", "--junit"], ["--headless", "--overwrite", "--vcd"]]:
        assert "same file as the input" in run(*command, "table.txt", "--firmware", "main.asm").stderr
    assert "standard input" in shell("sg decode clock --png table.txt < table.txt").stderr
    assert Path("host").read_text() == "pass" and Path("table.txt").read_text() == ".db 1, 2\n"


def test_a_numbered_name_replaces_only_an_earlier_recording(scenario):
    command = ["--record", "run.scenario", "--overwrite"]
    recorded = "display clock\nsend 80\n"
    for name, text, message in [("run-2.scenario", recorded, "same file as the input"), ("a", PASSES, "is a scenario")]:
        scenario(text, "run-2.scenario")
        result = run("test", scenario(PASSES, "a"), name, *command)
        assert result.returncode == 2 and message in result.stderr
        assert not Path("run.scenario").exists() and Path("run-2.scenario").read_text() == text
    scenario(recorded, "run-2.scenario")
    assert run("test", "a", "a", *command).returncode == 0 and "# reply 03" in Path("run-2.scenario").read_text()


def test_only_our_own_trace_is_replaced_unasked(scenario):
    for text in ["$HOME is where it starts", "$date today $end\n$version A logic analyser $end\n"]:
        Path("line.vcd").write_text(text)
        assert "already exists" in run("test", scenario(PASSES), "--vcd", "line.vcd").stderr
        assert Path("line.vcd").read_text() == text


@pytest.mark.parametrize("option, start", [("--junit", "<?xml"), ("--record", "set dialect"), ("--vcd", "$version")])
@pytest.mark.parametrize("redirection",
                         ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"])
def test_a_log_that_the_shell_has_opened_is_added_to(scenario, option, start, redirection):
    Path("log").write_text("earlier lines\n")
    assert shell(f"sg test {scenario(PASSES)} {option} {redirection}").returncode == 0
    log = Path("log").read_text()
    assert log.startswith("earlier lines\n") and start in log and ("1 passed" in log) == (" >>" in redirection)


@pytest.mark.parametrize("ending", ["/dev/stdout", ">(cat)", "- && sg test test.scenario --junit - <&- && cat ./-"])
def test_a_report_goes_into_a_pipe_or_a_file_of_any_name(scenario, ending):
    result = shell(f"sg test {scenario(PASSES)} --junit {ending}")
    assert (result.returncode, result.stderr) == (0, "") and "</testsuites>" in result.stdout


def test_a_report_and_the_results_share_a_new_log(scenario):
    assert shell(f"sg test {scenario(PASSES)} --record /dev/stdout --junit /dev/stdout > log").returncode == 0
    assert all(part in Path("log").read_text() for part in ["display clock", "PASS", "1 passed", "</testsuites>"])


@pytest.mark.parametrize("command, report, status", [
    ("test test.scenario --junit out", "</testsuites>", 1),
    ("test test.scenario --json --junit out", "</testsuites>", 1),
    ("grade rubric.scenario class --csv out", "anna,1,1", 0),
    ("decode clock capture --png out", "IEND", 0),
    ("--headless --play test.scenario --record out", "send 80", 1),
])
def test_an_output_that_takes_nothing_costs_no_report_and_no_verdict(scenario, command, report, status):
    scenario(FAILS)
    scenario(RUBRIC, "rubric.scenario")
    write_program("BEGIN | IDLE", "class/anna.asm")
    Path("capture").write_text("80 " * 5000)
    for way, expected in [(lambda: shell(f"sg {command} > /dev/full").returncode, 2),
                          (lambda: shell(f"sg {command} >&-").returncode, status),
                          (lambda: into_closed_pipe(*command.split()), status)]:
        assert way() == expected
        assert report.encode() in Path("out").read_bytes()
        Path("out").unlink()


def test_a_failing_play_is_judged_after_its_reader_has_left(scenario):
    assert into_closed_pipe("--headless", "--play", scenario(FAILS)) == 1
    assert into_closed_pipe("--headless", "--play", scenario("display clock\nwait 1h\n")) == 0


def test_one_report_that_cannot_be_written_costs_no_other(scenario):
    result = run("test", scenario(PASSES), "--gradescope", "/dev/full", "--junit", "report.xml")
    assert result.returncode == 2 and "No space left" in result.stderr and errors_in("report.xml") == []
