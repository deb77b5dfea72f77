import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from harness import FRAME, PATIENCE, PROGRAM, ROOT, eventually, is_running, run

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
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_the_whole_group_is_ended_on_an_interrupt(scenario, number):
    command = [PROGRAM, "test", scenario(CLOCK), "--junit", "report.xml", "--", "sh", "-c", STUBBORN + "wait"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        eventually(Path("started").exists)
        process.send_signal(number)
        assert "0 passed, 0 failed, 1 interrupted" in process.communicate(timeout=PATIENCE)[0]
    assert process.returncode == 128 + number
    assert_all_gone()
    assert 'errors="1"' in Path("report.xml").read_text()


NEEDS_NO_HOST = "display clock\nexpect warning none\n"
SENDS_ITSELF = 'display clock\nsend 80 77 24 5D 6D 2E 6B 06\nexpect text "01:23:45"\n'


@pytest.mark.parametrize("host", [["true"], ["sleep", "600"]])
def test_a_host_that_never_opens_the_port_fails(scenario, host):
    result = run("test", scenario(NEEDS_NO_HOST), "--junit", "report.xml", "--", *host)
    assert result.returncode == 1 and "never opened the port" in result.stderr
    assert 'failures="1"' in Path("report.xml").read_text()


def test_a_host_that_is_slow_to_start_is_still_judged(scenario):
    result = run("test", scenario(NEEDS_NO_HOST), "--strict", "--", "sh", "-c", "sleep 0.5; " + SEND_FRAME)
    assert result.returncode == 0 and "over before the host had opened" in result.stdout
    result = run("test", scenario(NEEDS_NO_HOST), "--strict", "--", "sh", "-c", r"sleep 0.5; printf '\377' >{port}")
    assert result.returncode == 1 and "unused-byte" in result.stderr


def test_send_lines_are_not_taken_for_the_host(scenario):
    result = run("test", scenario(SENDS_ITSELF), "--", "true")
    assert result.returncode == 1
    assert "from line 2 on, did the host's work for it: they gave the display 8 bytes, and the host 0" in result.stderr
    listener = run("test", scenario(SENDS_ITSELF), "--", "sh", "-c", ": <{port}")
    assert listener.returncode == 0 and "did the host's work" in listener.stdout
    noise = run("test", scenario(CLOCK.replace("\n", "\nsend 7F\n", 1)), "--", "sh", "-c", "sleep 0.2; " + SEND_FRAME)
    assert noise.returncode == 0 and "did the host's work" not in noise.stdout


def test_a_recording_does_not_pass_for_a_silent_host(start):
    emulator = start("--record", "recorded.scenario")
    Path(emulator.port).write_bytes(FRAME)
    emulator.await_event("link", state="disconnected")
    emulator.stop()
    with open("recorded.scenario", "a") as file:
        file.write('expect text "01:23:45"\n')
    assert run("test", "recorded.scenario").returncode == 0
    for host in [["true"], ["sh", "-c", ": >{port}"]]:
        result = run("test", "recorded.scenario", "--", *host)
        assert result.returncode == 1 and "nothing was tested" in result.stderr and "send lines" in result.stderr


@pytest.mark.parametrize("options", [[], ["--real-wire"]])
@pytest.mark.parametrize("display, sent", [("clock", "x"), ("c10607", "#12345@"), ("dc-digital", "TU10000AA"),
                                           ("daystar", r"\021\017")])
def test_nothing_is_waited_for_once_the_host_has_gone(scenario, display, sent, options):
    file = scenario(f'display {display}\nexpect text "never" within 1h\n')
    result = run("test", file, *options, "--", "sh", "-c", f"printf '{sent}' >{{port}}")
    assert result.returncode == 1 and "test.scenario:2" in result.stderr and "The host had ended" in result.stderr


def test_a_display_goes_on_by_itself_after_its_host(scenario):
    file = scenario('display dc-digital\nexpect text "59:00" within 60s\nexpect text "00:00" within 1h\n')
    assert run("test", file, "--real-wire", "--", "sh", "-c", "printf TD15900AA >{port}").returncode == 0


@pytest.mark.parametrize("launcher", ["", "setsid", "env -i"])
def test_a_host_has_not_gone_while_its_children_run(scenario, launcher):
    child = "sleep 0.5; " + SEND_FRAME.replace("$SERIALGLOW_PORT", "{port}")
    result = run("test", scenario(CLOCK), "--", "sh", "-c", f'{launcher} /bin/sh -c "$0" >/dev/null 2>&1 &', child)
    assert result.returncode == 0, result.stderr


def test_private_ports_have_names_of_their_own(scenario):
    host = ["sh", "-c", "basename {port} >>names; " + SEND_FRAME]
    assert run("test", scenario(CLOCK), "test.scenario", "--", *host).returncode == 0
    assert run("test", "test.scenario", "--", *host).returncode == 0
    assert len(set(Path("names").read_text().split())) == 3


def test_a_rate_set_with_stty_is_judged(scenario):
    for rate, status in [(9600, 1), (19200, 0)] * 5:
        result = run("test", scenario(CLOCK), "--strict", "--", "sh", "-c", f"stty -F {{port}} {rate}; {SEND_FRAME}")
        assert (result.returncode, "baud-mismatch" in result.stderr) == (status, status == 1)
