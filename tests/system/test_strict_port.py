"""What would fail on a real port fails on ours, and what would work there is not blamed. Also --speed."""

import os
import socket
import subprocess
import sys
import termios
from pathlib import Path

import pytest
import serial
from harness import FRAME, PATIENCE, ROOT, events_of, eventually, open_port, read_exactly, run

CASES = ROOT / "tests" / "data" / "hosts"


def run_host(file, host, *options):
    program = [CASES / host] if host.endswith(".py") else ["-c", "import serial, sys, time\n" + host]
    return run("test", file, "--strict", *options, "--", sys.executable, *program, "{url}")


def reports_of(emulator, code):
    return [each["event"] for each in emulator.events if each.get("code") == code]


def test_a_cold_port_is_as_linux_starts_one(start):
    emulator = start("--cold-port")
    flags = subprocess.check_output(["stty", "-F", emulator.port, "-a"], text=True).replace(";", " ").split()
    assert {"9600", "cs8", "icrnl", "ixon", "opost", "onlcr", "isig", "icanon", "echo"} <= set(flags)


def test_a_host_that_leaves_the_port_cooked(scenario):
    file = scenario("display bif-rl\nexpect received 0A within 60s\n")
    assert run_host(file, "bif_rl_not_raw.py").returncode == 0
    file = scenario("display bif-rl\nexpect received contains 0D 0A within 60s\n")
    result = run_host(file, "bif_rl_not_raw.py", "--cold-port")
    assert result.returncode == 1 and "unexpected warning" in result.stderr
    assert "warning port-cooked: The port is cooked" in result.stderr and "0A went out as 0D 0A" in result.stderr


@pytest.mark.parametrize("display, script, expected", [
    ("daystar", "printf a >$0", "hint port-cooked"),
    ("daystar", "stty -F $0 raw -echo; printf a >$0", "hint none"),
    ("clock", "printf a >$0", "warning baud-mismatch"),
    ("clock", r"exec 3<>$0; stty -F $0 19200 raw; printf '\200' >&3; sleep 60", "warning port-cooked"),
    ("clock", r"trap '' INT; exec 3<>$0; stty -F $0 19200 -echo; printf '\200' >&3; sleep 60", "warning port-cooked"),
    ("clock", r"trap '' INT; exec 3>$0; stty -F $0 19200 -echo; printf '\200' >&3; sleep 60", "hint port-cooked")])
def test_a_cooked_port_is_a_warning_only_if_it_does_harm(scenario, display, script, expected):
    file = scenario(f"display {display}\nexpect not received none within 60s\nexpect {expected} within 60s\n"
                    + "expect warning none for 50ms\n" * expected.startswith("hint"))
    result = run("test", file, "--cold-port", "--record", "run.scenario", "--", "sh", "-c", script, "{port}")
    assert result.returncode == 0, result.stderr
    with open("run.scenario", "a") as recording:
        recording.write(f"expect {expected}\n")
    assert run("test", "run.scenario").returncode == 0


def test_pyserial_is_right_on_a_cold_port():
    hosts = ROOT / "resources" / "hosts"
    result = run("test", hosts / "bif-rl.scenario", "--strict", "--cold-port", "--real-wire",
                 "--", sys.executable, hosts / "bif_rl_host.py", "{port}", "12.5")
    assert result.returncode == 0 and "cooked" not in result.stdout


@pytest.mark.parametrize("display, host, status", [("8N1", "bytesize=7, parity='E'", 1), ("7E1", "", 1),
                                                   ("8E1", "parity='O'", 1), ("8O1", "parity='O'", 0)])
@pytest.mark.parametrize("options", [[], ["--real-wire"]])
def test_the_format_is_judged(scenario, display, host, status, options):
    file = scenario(f"display terminal\nset format={display}\nexpect exit 0 within 60s\n")
    result = run_host(file, f"port = serial.Serial(sys.argv[1], 9600, {host})\nport.write(b'ab')\nport.flush()",
                      *options)
    assert (result.returncode, "baud-mismatch" in result.stderr) == (status, status == 1)


def test_a_host_is_not_blamed_for_the_last_hosts_format(start):
    emulator = start("terminal")
    code = "import serial, sys; serial.Serial(sys.argv[1], 9600, bytesize=7, parity='E').write(b'a')"
    assert run("exec", "--", sys.executable, "-c", code, emulator.port).returncode == 0
    emulator.await_event("link", state="disconnected")
    with serial.Serial(emulator.port, 9600) as port:
        port.write(b"b")
    emulator.await_event("link", state="disconnected")
    assert reports_of(emulator, "baud-mismatch") == ["warning"]


@pytest.mark.parametrize("link", [[], ["--rfc2217", "0"]])
def test_a_host_that_discards_its_output(scenario, link):
    file = scenario('display dc-digital\nexpect text "0042" within 60s\n')
    assert run_host(file, "dc_digital_discards.py", *link).returncode == 0
    # At a tenth of the speed, a busy machine cannot make the host too late for its flush.
    slow = (CASES / "dc_digital_discards.py").read_text().replace("2400", "300")
    result = run_host(file, slow, "--baud", 300, "--real-wire", *link)
    assert result.returncode == 1 and "The host has discarded bytes" in result.stderr


def test_bytes_written_after_a_flush_are_kept(scenario):
    file = scenario('display terminal\nexpect text like "*end" within 60s\nexpect not received contains "y"\n')
    result = run_host(file, "port = serial.Serial(sys.argv[1], 300)\nport.write(b'x' * 6000 + b'y')\n"
                      "port.reset_output_buffer()\nport.write(b'end')", "--real-wire", "--baud", 300)
    assert result.returncode == 0, result.stderr


def test_a_flush_is_seen_without_the_preloaded_library(start):
    emulator = start("terminal", "--real-wire", "--baud", 300)
    with open_port(emulator.port) as port:
        port.write(b"x" * 3000)
        emulator.await_event("face")
        termios.tcflush(port, termios.TCOFLUSH)
        port.write(b"end")
        eventually(lambda: any(row.endswith("end") for row in emulator.all("face")[-1]["text"]))


@pytest.mark.parametrize("options", [[], ["--real-wire"]])
def test_a_host_that_paces_itself_with_tcdrain(scenario, options):
    file = scenario('display c10607\nexpect exit 0 within 60s\nexpect digits "   19"\n')
    result = run_host(file, "c10607_drains.py", *options)
    assert result.returncode == 0, result.stderr


def test_tcdrain_waits_for_a_stall_and_not_for_other_ptys(scenario):
    host = ("import os, termios\ntermios.tcdrain(os.openpty()[1])\nport = serial.Serial(sys.argv[1], 9600)\n"
            "port.write(b'a')\nport.read(1)\nport.write(b'b')\nport.reset_output_buffer()\nport.write(b'c')\n"
            "port.flush()")
    file = scenario('display terminal\nexpect text "a" within 60s\nstall 500ms\ninject 00\n'
                    'expect not exit 0 for 490ms\nexpect exit 0 within 60s\nexpect text "ac"\n')
    result = run_host(file, host)
    assert result.returncode == 0, result.stderr


def test_a_second_reader_is_named(start):
    emulator = start()
    with open_port(emulator.port) as port, subprocess.Popen(["cat", emulator.port], stdout=subprocess.DEVNULL) as cat:
        try:
            assert f"process {cat.pid} (cat)" in emulator.await_event("hint", code="port-shared")["message"]
            port.write(b"\x80")
            assert f"process {os.getpid()} " in emulator.await_event("warning", code="port-shared")["message"]
        finally:
            cat.kill()


def test_one_reader_beside_a_writer_is_not_blamed(scenario):
    script = r"exec 3<$0; head -c 3 <&3 >/dev/null & exec 4>$0; sleep 0.4; printf '\200\200\200' >&4; wait"
    file = scenario("display clock\nexpect exit 0 within 60s\nexpect warning none\nexpect hint none\n")
    result = run("test", file, "--", "sh", "-c", script, "{port}")
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("option", ["--listen", "--rfc2217"])
@pytest.mark.parametrize("count", [20_000, 2_000_000])
def test_a_host_that_wrote_too_much_and_left_does_not_keep_the_next_out(start, option, count):
    emulator = start("daystar", "--baud", 1200, option, 0, "--real-wire")  # It needs minutes for those bytes.
    address = ("127.0.0.1", int(emulator.port.rpartition(":")[2]))
    with socket.create_connection(address) as first:
        if option == "--rfc2217":
            read_exactly(first.fileno(), 6)  # Closing with the greeting unread would reset the connection.
        first.sendall(b"x" * count)
    with socket.create_connection(address) as second:
        second.sendall(b"\x11\x01\x12next")
        eventually(lambda: emulator.all("face")[-1]["text"][0].startswith("next"))
    emulator.await_error("They were dropped, because another host has connected")


def test_a_short_backlog_and_a_host_that_stays_are_kept(start):
    emulator = start("--listen", 0, "--real-wire")
    address = ("127.0.0.1", int(emulator.port.rpartition(":")[2]))
    with socket.create_connection(address) as first:
        first.sendall(b"\xFF" * 500 + FRAME)
    emulator.await_event("link", state="connected")
    with socket.create_connection(address) as second:
        second.sendall(b"\xFF" * 100_000)
        emulator.await_event("face", text=["01:23:45"])
        eventually(lambda: len(emulator.all("warning")) > 500)
        with socket.create_connection(address, PATIENCE) as third, pytest.raises(ConnectionError):
            third.recv(1) or third.sendall(b"\x80" * 10_000_000)
    assert not emulator.errors


def test_speed_brings_a_time_out_of_an_hour_within_reach(scenario):
    host = ("port = serial.Serial(sys.argv[1], 9600, timeout=3600)\nport.write(b'a')\nport.read(1)\n"
            "port.write(b'b')\ntime.sleep(1800)\nport.write(b'c')")
    file = scenario('display terminal\nexpect text "abc" within 20h\n')
    before = set(Path("/dev/shm").glob("*faketime*"))
    result = run_host(file, host, "--speed", 1000, "--json")
    assert result.returncode == 0, result.stderr
    times = [each["t"] for each in events_of(result.stdout) if each["event"] == "face"]
    assert times[2] >= 3600 and times[3] >= 5400
    assert set(Path("/dev/shm").glob("*faketime*")) <= before


def test_speed_applies_to_a_display_and_a_scenario(scenario):
    assert run("--headless", "--json", "--control", "--speed", 1000, input="wait 20min\n").returncode == 0
    file = scenario('display dc-digital\nsend "TD12000AA"\nexpect text "00:00" within 21min\n')
    assert run("--headless", "--play", file, "--speed", 1000).returncode == 0
