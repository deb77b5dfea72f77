import os
import pty
import re
import signal
import subprocess
import sys
import xml.etree.ElementTree as xml
from pathlib import Path

import pytest
from harness import DISPLAYS, FRAME, PATIENCE, PROGRAM, ROOT, SANITIZED, events_of, open_port, read_exactly, run

GOOD = 'display clock\nsend 80 77 24 5D 6D 2E 6B 06\nexpect text "01:23:45"\n'


def test_help_version_list_and_ports():
    assert re.fullmatch(r"SerialGlow \d+\.\d+\.\d+\n", run("--version").stdout)
    assert [line.split()[0] for line in run("list").stdout.splitlines()] == DISPLAYS
    assert all(word in run("list", "BIF-RL").stdout for word in ["code-b", "sent-while-busy", "board2.an1"])
    assert run("ports").returncode == 0
    assert run("test", "--help").stdout == run("--help").stdout


def test_every_option_is_documented_everywhere():
    options = set(re.findall(r"--[a-z][a-z-]+", run("--help").stdout))
    assert len(options) > 20
    for name in ["resources/serialglow.1", "resources/serialglow.bash", "docs/command-line.md"]:
        text = (ROOT / name).read_text().replace("\\-", "-")
        assert [option for option in options if option not in text] == [], name


@pytest.mark.parametrize("arguments, message", [
    ("clok", "Did you mean 'clock'?"),
    ("tset x", "Did you mean 'test'?"),
    ("--headles", "Did you mean '--headless'?"),
    ("--set dialect=jvaa", "Did you mean 'java'?"),
    ("--set dialect", "NAME=VALUE"),
    ("--baud fast", "baud rate"),
    ("--pty", "--pty"),
    ("--pty --headless", "--pty needs a value"),
    ("--pty a --demo", "cannot be used together"),
    ("--json", "needs --headless"),
    ("--cpu-hz 8000000", "needs --firmware"),
    ("--noise 1", "needs --firmware"),
    ("--bounce", "needs --firmware"),
    ("--listen 99999", "from 0 to 65535"),
    ("--play nothing.scenario", "nothing.scenario: cannot be opened"),
    ("test", "needs a scenario"),
    ("test .", "is a folder"),
    ("test /dev/zero", "limit"),
    ("test x --", "host command is missing"),
    ("decode", "display is missing"),
    ("exec ls", "needs a command after --"),
    ("exec -- no-such-program", "cannot be started"),
    ("list clock extra", "unexpected argument"),
])
def test_bad_usage_names_the_cause(arguments, message):
    result = run(*arguments.split())
    assert result.returncode == 2
    assert message in result.stderr


def test_a_failure_shows_where_and_what(scenario):
    assert run("test", scenario(GOOD)).returncode == 0
    result = run("test", scenario(GOOD.replace(":45", ":46")))
    assert result.returncode == 1
    assert 'test.scenario:3: expected text "01:23:46", but found text "01:23:45"' in result.stderr
    assert "|_|" in result.stderr


def test_a_scenario_must_check_something(scenario):
    result = run("test", scenario("display clock\nsend 80\n"))
    assert result.returncode == 1 and "no expect" in result.stderr


def test_strict_and_set(scenario):
    noisy = scenario(GOOD + "send FF\n")
    assert run("test", noisy).returncode == 0
    strict = run("test", noisy, "--strict")
    assert strict.returncode == 1 and "test.scenario:4: unexpected warning unused-byte" in strict.stderr
    java = scenario('display clock\nset dialect=manual\nexpect text "88:88:88"\n')
    assert (run("test", java).returncode, run("test", java, "--set", "dialect=java").returncode) == (1, 0)


@pytest.mark.parametrize("name", ["face.svg", "face.PDF", "face.jpg"])
def test_a_png_never_gets_the_name_of_another_format(scenario, name):
    for command in (["test", scenario("display clock\nsend 80\nexpect reply 03\n")], ["decode", "clock"]):
        result = run(*command, "--png", name, input="80 77")
        assert result.returncode == 2 and "ends in .png" in result.stderr and not Path(name).exists()


def test_junit_and_png_cover_every_file(scenario):
    files = [scenario(GOOD, "a.scenario"), scenario(GOOD + r'expect text "<\x1B[2J&"', "b.scenario"),
             scenario("display clock\nsned", "c.scenario")]
    result = run("test", *files, "--junit", "report.xml", "--png", "face.png")
    assert result.returncode == 2 and "\x1b" not in result.stdout + result.stderr
    suite = xml.parse("report.xml").find("testsuite")
    assert [suite.get(name) for name in ["tests", "failures", "errors"]] == ["3", "1", "1"]
    assert r"<\x1B[2J&" in suite[1].find("failure").get("message")
    assert "c.scenario:2" in suite[2].find("error").text
    assert Path("face.png").read_bytes().startswith(b"\x89PNG")
    assert "cannot be written" in run("test", files[0], "--junit", "no/such/folder.xml").stderr


UNTIDY = ('DISPLAY\tC10607 # café\n\n  Wait 4 s\nSEND “#21%C @”\n'
          'Expect Text “21°C” Within 1 S\nexpect warning NONE')


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(scenario, encoding, newline):
    assert run("test", scenario(UNTIDY.replace("\n", newline).encode(encoding))).returncode == 0
    wrong = run("test", scenario(UNTIDY.replace("21°", "22°").replace("\n", newline).encode(encoding)))
    assert 'test.scenario:5: expected text "22°C"' in wrong.stderr


def test_limits(scenario):
    assert "limit of 1 MiB" in run("test", scenario("display clock\nsend " + "80 " * 400_000)).stderr
    assert "not a text file" in run("test", PROGRAM).stderr
    assert run("test", "-", input=GOOD).returncode == 0


@pytest.mark.skipif(SANITIZED, reason="a sanitizer keeps freed memory")
def test_a_long_recording_plays_in_bounded_memory(scenario):
    def peak_kilobytes(statements):
        file = scenario(GOOD + "send 80 77 24 5D 6D 2E 6B 06\n# reply 03 01 02\n" * statements + "sned")
        measure = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:]);"
                   "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
        result = run("-c", measure, PROGRAM, "test", file, program=sys.executable)
        assert f"test.scenario:{4 + 2 * statements}: unknown statement" in result.stderr
        return int(result.stdout.split()[-1])

    assert peak_kilobytes(1_000_000) < peak_kilobytes(10) + 10_000  # The file has 46 MB.


def test_decode_explains_each_byte():
    output = run("decode", "clock", input="80 77 24 2E 6D 2E 6B 06").stdout
    assert re.search(r"4 +2E +00101110 +\. +minutes, left digit: 4", output)
    assert '"01:43:45"' in output and "|_|" in output


@pytest.mark.parametrize("display, dump, text", [
    ("c10607", '"#11111@" "#12345B"', "12.345"),
    ("bif-rl", "01 12 23", "         321"),
    ("dc-digital", '"TU10000AA"', "00:00"),
])
def test_decode_meets_the_timing_rules(display, dump, text):
    events = events_of(run("decode", display, "--json", "--png", "face.png", input=dump).stdout)
    assert (events[-1]["event"], events[-1]["text"]) == ("face", [text])
    assert "warning" not in [event["event"] for event in events]
    assert Path("face.png").exists()


def test_decode_ends_with_the_face_even_after_a_warning():
    events = events_of(run("decode", "clock", "--json", input="FF").stdout)
    assert [event["event"] for event in events] == ["ready", "face", "warning", "face"]
    assert "standard input:2:" in run("decode", "clock", input="80\nxyz").stderr


def test_play_runs_in_real_time_and_ends(scenario):
    file = scenario('display clock\nsay "\\x1B[2Jhello"\nat 0.2s send 77 24 5D 6D 2E 6B 0F\n')
    result = run("--play", file, "--headless", "--json")
    assert result.returncode == 0
    assert events_of(result.stdout)[-1] == {
        "event": "face", "t": 0.2, "text": ["01:23:45"], "segments": [[63, 6, 91, 79, 102, 109]],
        "lamps": {"alarm": True, "buzzer": True}}
    assert "\\x1B[2Jhello" in run("--play", file, "--headless").stdout
    assert "is for clock" in run("daystar", "--play", file).stderr
    assert run("--play", scenario(GOOD + "expect reply none"), "--headless").returncode == 1


def test_headless_prints_one_row_of_the_terminal(scenario):
    output = run("--headless", "--play", scenario('display terminal\nsend "a" 0D 0A "a" 1B\n')).stdout
    assert [line[11:] for line in output.splitlines()[1:]] == ['row 1 ""', 'row 1 "a"', 'row 2 "a"', 'row 2 "a<1B>"']


def test_without_a_screen_it_says_so_and_runs_headless(scenario, monkeypatch):
    result = run("--demo")
    assert result.returncode == 0 and "no screen" in result.stderr and '"01:23:45"' in result.stdout
    monkeypatch.setenv("QT_QPA_PLATFORM", "no-such-plugin")
    result = run("--play", scenario(GOOD))
    assert result.returncode == 0 and "no screen" in result.stderr and '"01:23:45"' in result.stdout


def test_a_terminal_gets_the_face_drawn_and_repeats_collapse(scenario):
    ours, theirs = pty.openpty()
    subprocess.run([PROGRAM, "--headless", "--play", scenario(GOOD + "send" + " FF" * 50)], stdout=theirs, check=True)
    output = os.read(ours, 4000).decode()
    assert "|_|" in output and output.count("unused-byte") == 2 and "49 more times" in output
    assert "|_|" not in run("--headless", "--play", scenario(GOOD)).stdout


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_it_cleanly(start, number):
    emulator = start()
    emulator.process.send_signal(number)
    assert emulator.process.wait(PATIENCE) == 0
    assert os.listdir(Path(emulator.port).parent) == []


@pytest.mark.parametrize("arguments, status", [("test pipe", 130), ("decode clock pipe", 0),
                                               ("--headless --play pipe", 0)])
def test_a_signal_ends_a_wait_for_input(arguments, status):
    os.mkfifo("pipe")
    with subprocess.Popen([PROGRAM, *arguments.split()]) as process, open("pipe", "w"):
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == status


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_test_has_not_passed(scenario, number):
    endless = scenario('display c10607\nwait 3s\n' + 'send "#12345@"\nexpect text "" within 48h\n' * 400_000, "b")
    with subprocess.Popen([PROGRAM, "test", scenario(GOOD), endless], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline().startswith("PASS")
        process.send_signal(number)
        assert process.wait(PATIENCE) == 128 + number


def test_a_closed_output_ends_it_cleanly():
    with subprocess.Popen([PROGRAM, "--headless", "--pty", "port"], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        with open_port("port") as port:
            process.stdout.close()
            try:
                port.write(FRAME)
            except OSError:
                pass  # It had something to print already.
            assert process.wait(PATIENCE) == 0
    assert not os.path.lexists("port")


def test_a_stalled_output_delays_no_reply():
    with subprocess.Popen([PROGRAM, "--headless", "--json", "--pty", "port"], stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            with open_port("port") as port:
                for _ in range(60):  # Over 8 MB of warnings, which is more than is kept.
                    port.write(b"\xFF" * 1000 + b"\x80")
                    assert read_exactly(port.fileno(), 1) == b"\x03"
                port.write(FRAME)
                assert read_exactly(port.fileno(), 3) == b"\x03\x01\x02"
                lines = []
                while b"01:23:45" not in (line := process.stdout.readline()):
                    lines.append(line)
                assert "dropped" in [event["event"] for event in events_of(b"".join(lines))]
                port.write(b"\xFF" * 2000 + b"\x80")  # Stalled again, it must still end when told to.
                read_exactly(port.fileno(), 1)
        finally:
            process.terminate()
        assert process.wait(PATIENCE) == 0
