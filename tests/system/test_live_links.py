"""`test` on every link, with hosts that it starts and hosts that are started elsewhere."""

import contextlib
import json
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from harness import FRAME, PATIENCE, PROGRAM, ROOT, events_of, read_exactly, run

HOSTS = ROOT / "resources" / "hosts"
SHOWS = 'display clock\nexpect text "01:23:45" within 60s\n'
SENDS = f"import os, sys, time, serial\nport = serial.serial_for_url(sys.argv[1], 19200, timeout=60)\n" \
        f"port.write({FRAME})\nport.read(3)\n"


def host(code):
    Path("host.py").write_text(code)
    return ["--", sys.executable, "host.py", "{url}"]


@contextlib.contextmanager
def waiting_test(*arguments):
    """Gives the process and its port."""
    with subprocess.Popen([PROGRAM, "test", *map(str, arguments), "--json"], stdout=subprocess.PIPE, text=True) as test:
        try:
            yield test, json.loads(test.stdout.readline())["port"]
        finally:
            test.kill()


@pytest.mark.parametrize("link", [[], ["--pty", "port"], ["--listen", 0], ["--rfc2217", 0]])
def test_the_example_host_on_each_link(link):
    result = run("test", HOSTS / "bif-rl.scenario", *link,
                 "--", sys.executable, HOSTS / "bif_rl_host.py", "{url}", 12.5)
    assert result.returncode == 0, result.stderr


def test_received_is_exact_and_used_up(scenario):
    text = f"display clock\nexpect received {FRAME.hex(' ')} within 60s\nsend 80\nexpect received none\n"
    assert run("test", scenario(text), *host(SENDS)).returncode == 0
    result = run("test", scenario("display clock\nexpect exit 0 within 60s\nexpect received 80 77\n"), *host(SENDS))
    assert "expected received 80 77, but found received 80 77 24 5D 6D 2E 6B 06" in result.stderr


@pytest.mark.parametrize("ending, expected, problem", [
    ("pass", 0, None), ("sys.exit(3)", 3, None), ("time.sleep(1); sys.exit(3)", 0, "but found exit 3"),
    ("pass", 3, "but found exit 0"), ("os.kill(os.getpid(), 9)", 9, "but found the host killed by signal 9")])
def test_exit(scenario, ending, expected, problem):
    result = run("test", scenario(SHOWS + f"expect exit {expected} within 1h\n"), *host(SENDS + ending))
    assert result.returncode == (1 if problem else 0) and (problem or "") in result.stderr


def test_only_a_host_that_is_meant_to_fail_may_leave_the_port_alone(scenario):
    assert run("test", scenario("display clock\nexpect exit 1 within 60s\n"), "--", "false").returncode == 0
    result = run("test", scenario("display clock\nexpect exit 0 within 60s\n"), "--", "true")
    assert "nothing was tested" in result.stderr


def test_exit_comes_behind_the_last_bytes_on_a_real_wire(scenario):
    text = 'display daystar\nset baud=1200\nexpect exit 0 within 60s\nexpect text "0123456789abcdefghij"\n'
    code = "import sys\nopen(sys.argv[1], 'wb').write(b'0123456789abcdefghij')"
    result = run("test", scenario(text), "--real-wire", *host(code))
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("line, message", [("expect exit 0", "needs a host command"), ("unplug", "need a host's port")])
def test_without_a_host(scenario, line, message):
    result = run("test", scenario(f"display clock\nsend 80\nexpect received 80\n{line}\n"))
    assert result.returncode == 2 and "test.scenario:4: " in result.stderr and message in result.stderr


@pytest.mark.parametrize("link", [[], ["--rfc2217", 0]])
def test_a_host_survives_an_unplug_straight_after_its_bytes(scenario, link):
    code = SENDS.replace("port.read(3)\n", "") + """
try:
    while port.read(1):
        pass
except serial.SerialException:
    pass
while True:
    try:
        serial.serial_for_url(sys.argv[1], 19200).write(b"\\x81")
        break
    except serial.SerialException:
        time.sleep(0.02)
"""
    text = SHOWS + 'unplug\nwait 200ms\nplug\nexpect text "" within 60s\nexpect exit 0 within 60s\n'
    result = run("test", scenario(text), *link, *host(code))
    assert result.returncode == 0, result.stderr


def test_json_a_recording_and_the_hosts_output(scenario):
    result = run("test", scenario(SHOWS + "expect exit 0 within 60s\n"), "--json", "--record", "run.scenario",
                 "--host-output", *host(SENDS + "print('all \\x1b well', end='')"))
    events = events_of(result.stdout)
    assert events[0]["event"] == "ready" and ["01:23:45"] in [each.get("text") for each in events]
    assert events[-1] == {"event": "result", "file": "test.scenario", "ok": True}
    assert result.stderr == "    | all \\x1B well\n"
    with open("run.scenario", "a") as recording:
        recording.write('expect text "01:23:45"\n')
    assert run("test", "run.scenario").returncode == 0
    assert "already exists" in run("test", scenario(SHOWS), "--record", "run.scenario").stderr
    assert run("test", "run.scenario", "--record", "./run.scenario", "--overwrite").returncode == 2


def test_json_and_recordings_in_virtual_time(scenario):
    text = 'display clock\ncheck "a"\nsend FF\nexpect reply none\ncheck "b" points 2\nexpect reply 01\n'
    events = events_of(run("test", scenario(text), "--json", "--record", "run.scenario").stdout)
    assert [each["event"] for each in events if each["event"] != "say"] == [
        "ready", "face", "warning", "result", "ready", "face", "result"]
    assert (events[-1]["check"], events[-1]["ok"], events[-1]["points"]) == ("b", False, 0)
    assert ["send FF" in Path(name).read_text() for name in ["run.scenario", "run-2.scenario"]] == [True, False]


def test_time_begins_when_a_host_from_elsewhere_comes_and_the_host_may_stay(scenario):
    text = 'display clock\ndrop-reply 1\ncheck "a"\nexpect text "01:23:45" within 2s\n' \
           'check "b"\nexpect received 81 within 60s\n'
    with waiting_test(scenario(text), "--listen", 0, "--wait", "1h") as (test, port):
        time.sleep(2.2)
        with socket.create_connection(("127.0.0.1", int(port.rpartition(":")[2])), PATIENCE) as client:
            client.sendall(FRAME)
            assert read_exactly(client.fileno(), 2) == b"\x01\x02"
            while "Check 2" not in (line := test.stdout.readline()):
                assert line
            client.sendall(b"\x81")
            assert test.wait(PATIENCE) == 0


def test_a_board_on_a_serial_port(scenario, adapter):
    with waiting_test(scenario(SHOWS), "--port", adapter.path) as (test, _):
        assert adapter.exchange(FRAME, 3) == b"\x03\x01\x02"
        assert test.wait(PATIENCE) == 0


def test_no_host_comes(scenario):
    result = run("test", scenario("display clock\nexpect reply none\n"), "--rfc2217", 0, "--wait", "100ms")
    assert result.returncode == 1 and "on rfc2217://127.0.0.1:" in result.stderr and "No host came" in result.stderr
    assert run("test", "test.scenario", "--port", "./missing").returncode == 3
