"""test --explore, and the pytest marker that does the same."""

import os
import signal
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest
from harness import PATIENCE, PROGRAM, ROOT, events_of, eventually, is_running, run
from programs import write_program

EXAMPLES = ROOT / "resources" / "hosts"
CASES = ROOT / "tests" / "data" / "hosts"
# The host sends 80 to the alarm clock, which answers with the one byte 03.
ENDS_WELL = "display clock\nexpect exit 0 within {}\n"
HEAD = ("import os, serial, sys\nport = serial.serial_for_url(sys.argv[1], 19200, timeout=1)\n"
        "port.write(b'\\x80')\n")


def explore(file, *arguments):
    result = run("test", file, "--json", *arguments)
    runs = [each for each in events_of(result.stdout) if each["event"] == "result" and "fault" in each]
    return result, {each["fault"].removeprefix("fault "): each["outcome"] for each in runs}


def host(code):
    return ["--", sys.executable, "-c", HEAD + code, "{url}"]


def test_the_example_host_survives_all_kinds(scenario):
    file = scenario('display bif-rl\nset digits=4\nexpect exit 0 within 60s\nexpect text " 12.5"\n'
                    "expect warning none\n")
    result, outcomes = explore(file, "--strict", "--explore=replies,bytes,power,port", "--jobs", 6,
                               "--", sys.executable, EXAMPLES / "bif_rl_host.py", "{port}", "12.5")
    assert result.returncode == 0, result.stderr
    assert len(outcomes) == 7 * 4 + 6 * 6  # The protocol has 7 reply bytes and 6 bytes for this number.
    assert {outcomes[f"unplug byte {number}"] for number in range(1, 7)} == {"gave-up"}


def test_a_blind_host_is_found_and_its_line_repeats_the_failure(scenario):
    text = (CASES / "shows-12.5.scenario").read_text().replace("3s", "60s")
    command = ["--strict", "--", sys.executable, CASES / "bif_rl_blind.py", "{port}"]
    result = run("test", scenario(text), "--explore", "--junit", "report.xml", "--png", "face.png", *command)
    assert result.returncode == 1 and Path("face.png").exists()
    assert result.stdout.splitlines()[-1].split()[:2] == ["All", "28"]
    assert result.stderr.count("wrong: in ") == result.stderr.count("Bytes received") == 1  # One group.
    cases = list(ElementTree.parse("report.xml").iter("testcase"))
    failed = [case.get("name").partition(": ")[2] for case in cases if case.find("failure") is not None]
    assert len(cases) == 29 and len(failed) > 1 and all(fault in result.stderr for fault in failed)
    again = run("test", scenario(text.replace("expect text", failed[0] + "\nexpect text")), *command)
    assert again.returncode == 1 and 'expected text " 12.5"' in again.stderr


def test_the_first_try_of_the_manual_is_found():
    result, outcomes = explore(EXAMPLES / "bif-rl.scenario", "--explore", "--max-runs", 6,
                               "--", sys.executable, EXAMPLES / "bif_rl_first_try.py", "{port}")
    assert result.returncode == 1 and outcomes["double reply 2"] == "wrong" and len(outcomes) == 6
    assert "The limit of 6 runs left out" in result.stderr


@pytest.mark.parametrize("link", [[], ["--listen", "0"], ["--pty", "port"]])
def test_each_outcome(scenario, link):
    code = "reply = port.read(1)\nif reply == b'?': os.abort()\nif not reply: sys.exit(3)"
    result, outcomes = explore(scenario(ENDS_WELL.format("60s")), "--explore", *link, *host(code))
    assert outcomes == {"drop reply 1": "gave-up", "double reply 1": "recovered", "replace reply 1 with 3F": "wrong",
                        "delay reply 1 by 200ms": "recovered"}
    assert result.returncode == 1 and "killed by signal 6" in result.stderr


def test_a_host_that_waits_for_ever_has_hung_but_a_slow_one_has_given_up(scenario):
    file = scenario("display clock\nexpect received 80 within 60s\nexpect reply 03\n")
    for code, outcome in [("port.timeout = None\nport.read(1)", "hung"), ("sys.exit(not port.read(1))", "gave-up")]:
        result, outcomes = explore(file, "--explore", "--max-runs", 1, *host(code))
        assert (outcomes, result.returncode) == ({"drop reply 1": outcome}, outcome == "hung")


def test_a_failure_that_does_not_come_again_accuses_nobody(scenario):
    code = "if port.read(1) == b'?' and not os.path.exists('once'):\n    os.mkdir('once')\n    os.abort()"
    result, outcomes = explore(scenario(ENDS_WELL.format("60s")), "--explore", *host(code))
    assert result.returncode == 0 and set(outcomes.values()) == {"recovered"}
    assert "1 run failed at first, but not when repeated alone" in result.stderr


def test_a_shell_that_the_unplug_hangs_up_has_given_up(scenario):
    result, outcomes = explore(scenario(ENDS_WELL.format("60s")), "--explore=port",
                               "--", "sh", "-c", r"exec 3<>{port}; printf '\200' >&3; head -c 1 <&3 | grep -q .")
    assert (result.returncode, outcomes) == (0, {"unplug byte 1": "gave-up"})


def test_nothing_passes_without_a_fault(scenario):
    file = scenario(ENDS_WELL.format("60s"))
    result, outcomes = explore(file, "--explore", *host("sys.exit(1)"))
    assert (result.returncode, outcomes) == (1, {})
    once = "[ -e once ] && exit; touch once; printf '\\200' >{port}"
    result, outcomes = explore(file, "--explore", "--", "sh", "-c", once)
    assert (result.returncode, outcomes) == (2, {}) and "no fault took place" in result.stderr
    result = run("test", scenario('display daystar\nexpect text "a" within 60s\n'), "--explore",
                 "--", "sh", "-c", "printf a >{port}")
    assert result.returncode == 2 and "the display sent no reply" in result.stderr


@pytest.mark.parametrize("twin, wrong", [("wrong", {"drop reply 1"}), ("right", set())])
def test_firmware_that_waits_for_its_reply_for_ever_is_wrong(scenario, twin, wrong):
    write_program("STACK | ldi r16, 35 | out UBRRL, r16 | ldi r16, (1<<RXEN)|(1<<TXEN) | out UCSRB, r16 | HELLO | "
                  "«wait: sbis UCSRA, RXC | rjmp wait¦nop» | ldi r16, 0x81 | out UDR, r16 | IDLE", twin=twin)
    file = scenario('display clock\ncheck "both"\nexpect received 80 81 within 1s\n')
    result, outcomes = explore(file, "--firmware", "main.asm", "--explore=replies,port")
    assert len(outcomes) == 8 and "port are left out" in result.stderr
    assert {fault for fault, outcome in outcomes.items() if outcome != "recovered"} == wrong
    assert result.returncode == bool(wrong)


@pytest.mark.parametrize("options, message", [
    ("--explore", "needs a host command"), ("--explore=replys -- true", "Did you mean 'replies'"),
    ("--explore= -- true", "needs a value"), ("--explore --max-runs 0 -- true", "from 1 to 100000"),
    ("--explore bytes,power -- true", "--explore=bytes,power"),
    ("--jobs 2 -- true", "needs --explore"), ("--explore=port --firmware a.hex", "needs a host command"),
    ("--speed 0 -- true", "from 0.01 to 1000"), ("--traffic", "needs --json"),
    ("--cold-port --listen 0", "needs a virtual port")])
def test_bad_options_are_named(scenario, options, message):
    result = run("test", scenario(ENDS_WELL.format("1s")), *options.split())
    assert result.returncode == 2 and message in result.stderr


def test_an_interrupt_ends_every_host(scenario):
    code = "if not port.read(1):\n    open('new', 'w').write(str(os.getpid()))\n    os.rename('new', 'pid')\n" \
           "    port.timeout = None\n    port.read(1)"
    command = [PROGRAM, "test", scenario(ENDS_WELL.format("1h")), "--explore", "--junit", "report.xml", *host(code)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        eventually(Path("pid").exists)
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
    assert not is_running(Path("pid").read_text()) and 'errors="1"' in Path("report.xml").read_text()


MARKED_TESTS = """
import pytest, serial

@pytest.fixture(scope="module")
def once():
    open("setups", "a").write("up ")
    yield
    open("setups", "a").write("down ")

@pytest.fixture
def port(display, once):
    with serial.serial_for_url(display.url, 19200, timeout=1) as opened:
        opened.write(b"\\x80")
        yield opened

@pytest.mark.serialglow_explore
def test_careful(port):
    if port.read(1) != b"\\x03":
        raise OSError("no answer")

@pytest.mark.serialglow_explore(timeout=2)
def test_careless(port):
    port.timeout = None
    assert port.read(1) == b"\\x03"

@pytest.mark.serialglow_explore("byts")
def test_misspelt(port):
    port.read(1)

@pytest.mark.serialglow_explore
def test_without_a_display():
    pass
"""


def test_the_pytest_marker():
    Path("test_marked.py").write_text(MARKED_TESTS)
    environment = dict(os.environ, SERIALGLOW=str(PROGRAM), PYTHONPATH=str(ROOT / "resources" / "pytest"))
    output = run("-B", "-m", "pytest", "-p", "pytest_serialglow", "-rP", "--strict-markers", program=sys.executable,
                 env=environment).stdout
    for part in ["3 failed, 1 passed", "2 recovered, 2 gave-up, 0 wrong, 0 hung", "Did you mean 'bytes'",
                 "2 recovered, 0 gave-up, 1 wrong, 1 hung", "has started no display", "Bytes received: 1, ending in 80",
                 'hung: to repeat it, begin the test with display.fault("drop reply 1")']:
        assert part in output, output
    assert Path("setups").read_text() == "up down "
