import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from harness import PATIENCE, PROGRAM, ROOT, eventually, is_running, run

HOSTS = ROOT / "resources" / "hosts"
CLOCK = 'display clock\nexpect text "01:23:45" within 60s\n'
SEND_FRAME = r"printf '\200\167\044\135\155\056\153\006' >$SERIALGLOW_PORT"


@pytest.mark.parametrize("options", [[], ["--real-wire"]])
def test_the_python_example(options):
    result = run("test", HOSTS / "bif-rl.scenario", "--strict", *options,
                 "--", sys.executable, HOSTS / "bif_rl_host.py", "{port}", "12.5")
    assert result.returncode == 0, result.stderr


def test_the_shell_example_in_parallel():
    command = [PROGRAM, "test", HOSTS / "dc-digital.scenario", "--strict", "--", HOSTS / "dc_digital_host.sh", "0002"]
    assert [process.wait() for process in [subprocess.Popen(command) for _ in range(4)]] == [0] * 4


@pytest.mark.parametrize("display, text", [("clock", "12:34:56"), ("c10607", "21.5°C"), ("bif-rl", "          42"),
                                           ("dc-digital", "05:00"), ("daystar", "Hello")])
def test_the_host_on_each_displays_page(scenario, display, text):
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / f"{display}.md").read_text(), re.DOTALL)
    result = run("test", scenario(f'display {display}\nexpect text "{text}" within 60s\n'), "--strict",
                 "--", sys.executable, "-c", code, "{port}")
    assert result.returncode == 0, result.stderr


def test_a_host_that_does_not_wait_is_told_why(scenario):
    file = scenario('display bif-rl\nexpect lamp ready off within 60s\nexpect text "          21" within 200ms\n')
    result = run("test", file, "--", "sh", "-c", r"printf '\001\022' >{port}")
    assert result.returncode == 1
    assert all(part in result.stderr for part in ["test.scenario:3", "sent-while-busy", "ending in 01 12"])


def test_every_face_of_one_burst_can_be_expected(scenario):
    file = scenario('display daystar\nexpect text "a" within 60s\nexpect text "ab"\nexpect text 2 "c"\n')
    assert run("test", file, "--", "sh", "-c", r"printf 'ab\021\300\022c' >{port}").returncode == 0


def test_a_host_must_survive_faults(scenario):
    host = ("import serial, sys\nport = serial.Serial(sys.argv[1], 19200, timeout=0.2)\n"
            "while not port.read(1): port.write(b'\\x80')\nport.write(bytes.fromhex('77245D6D2E6B06'))")
    file = scenario(CLOCK.replace("\n", "\ndrop-reply 2\n", 1))
    assert run("test", file, "--", sys.executable, "-c", host, "{port}").returncode == 0


def test_a_host_that_dies_is_reported_with_its_output(scenario):
    result = run("test", scenario(CLOCK), "--", "sh", "-c", r"printf 'no \033[31mluck\n' >&2; exit 7")
    assert result.returncode == 1
    assert all(part in result.stderr for part in ["status 7", r"no \x1B[31mluck", "never opened the port"])
    assert "signal 9" in run("test", scenario(CLOCK), "--", "sh", "-c", "kill -9 $$").stderr


def test_no_shell_comes_in_between(scenario):
    result = run("test", scenario(CLOCK), "--", "echo hello; touch made")
    assert result.returncode == 2 and "cannot be started" in result.stderr and not Path("made").exists()


STUBBORN = "trap '' TERM INT; sleep 600 & echo $$ $! {port} >new; mv new started; "


def assert_all_gone():
    *pids, port = Path("started").read_text().split()
    eventually(lambda: not any(map(is_running, pids)))
    assert not Path(port).parent.exists()


def test_the_whole_group_is_ended(scenario):
    assert run("test", scenario(CLOCK), "--", "sh", "-c", STUBBORN + SEND_FRAME + "; wait").returncode == 0
    assert_all_gone()


@pytest.mark.skipif(os.environ.get("SERIALGLOW_SANITIZE") == "thread",
                    reason="TSan holds the signal's handler back until the event loop wakes for another reason")
def test_the_whole_group_is_ended_on_ctrl_c(scenario):
    command = [PROGRAM, "test", scenario(CLOCK), "--junit", "report.xml", "--", "sh", "-c", STUBBORN + "wait"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        eventually(Path("started").exists)
        process.send_signal(signal.SIGINT)
        assert "0 passed, 0 failed, 1 interrupted" in process.communicate(timeout=PATIENCE)[0]
    assert_all_gone()
    assert 'errors="1"' in Path("report.xml").read_text()
