"""Aimed faults on real links and with firmware, their recordings, and --traffic."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest
import serial
from harness import FRAME, PATIENCE, PROGRAM, ROOT, events_of, run
from programs import write_program

sys.path.insert(0, str(ROOT / "resources" / "pytest"))
from pytest_serialglow import Display, ExpectationFailed  # noqa: E402

LINKS = [(link, real_wire) for link in ["pty", "tcp", "rfc2217"] for real_wire in [False, True]]
# It sends back whatever it gets, at 9600 baud.
ECHO_PROGRAM = ("ldi r16, 71 | out UBRRL, r16 | ldi r16, (1<<RXEN)|(1<<TXEN) | out UCSRB, r16 | "
                "wait: sbis UCSRA, RXC | rjmp wait | in r16, UDR | out UDR, r16 | rjmp wait")


@pytest.fixture(autouse=True)
def our_program(monkeypatch):
    monkeypatch.setenv("SERIALGLOW", str(PROGRAM))


@pytest.mark.parametrize("link, real_wire", LINKS)
def test_a_host_meets_each_fault_and_the_recording_replays_it(link, real_wire):
    with Display(link=link, real_wire=real_wire, options=["--record", "run.scenario", "--traffic"]) as display:
        with serial.serial_for_url(display.url, 19200, timeout=PATIENCE) as port:
            for faults, sent, got in [("drop reply 2", FRAME, "03 02"), ("double reply 1", b"\x80", "03 03"),
                                      ("replace reply 1 with 3F", b"\x80", "3F"),
                                      ("delay reply 1 by 50ms", FRAME, "03 01 02"),
                                      ("drop byte 1", b"\x77\x80", "03"), ("double byte 1", b"\x80", "03 03"),
                                      ("replace byte 1 with 80", b"\x77", "03"),
                                      ("delay byte 1 by 50ms", b"\x80\x80", "03 03"),
                                      ("power-cycle byte 1", b"\x80", "03")]:
                display.fault(faults)
                port.write(sent)
                assert port.read(len(got.split())).hex(" ").upper() == got, faults
            assert display.text[0].strip() == ""
            display.inject(b"\xFF\x00")
            display.echo()
            display.stall(0.05)
            port.write(b"\x81")
            assert port.read(4) == b"\xFF\x00\x81\x03"
        display.expect_reply_contains(b"\x00\x81")
        live = display.events
    with open("run.scenario", "a") as file:
        file.write("expect reply contains FF 00 81 03\n")
    replay = run("test", "run.scenario", "--json", "--traffic")
    assert replay.returncode == 0, replay.stderr

    def traffic(events):
        return [each for each in events if each["event"] in ("byte", "fault")]
    assert traffic(events_of(replay.stdout)) == traffic(live) != []


@pytest.mark.parametrize("link", ["pty", "tcp", "rfc2217"])
def test_an_unplug_at_a_byte_takes_the_port_away(link):
    with Display(link=link, options=["--record", "run.scenario"]) as display:
        display.fault("unplug byte 3")
        with serial.serial_for_url(display.url, 19200, timeout=PATIENCE) as port, pytest.raises(OSError):
            port.write(FRAME)
            if len(port.read(3)) < 3:  # The RFC 2217 client ends a read without an error.
                raise OSError
        assert not os.path.lexists(display.port)
        display.expect_received(FRAME[:2])
        display.plug()
        with serial.serial_for_url(display.url, 19200) as port:
            port.write(FRAME)
            display.expect_text("01:23:45", within=PATIENCE)
    with open("run.scenario", "a") as file:
        file.write(f"expect received 80 77 {FRAME.hex(' ')}\n")
    assert run("test", "run.scenario").returncode == 0


def test_faults_on_a_serial_port(adapter):
    with subprocess.Popen([PROGRAM, "--port", adapter.path, "--headless", "--json", "--control"], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        def ask(line):
            print(line, file=process.stdin, flush=True)
            while '"done"' not in (answer := process.stdout.readline()):
                assert answer
            assert '"ok":true' in answer
        for line in ["fault replace reply 1 with 3F", "fault unplug byte 2", "stall 20ms"]:
            ask(line)
        assert adapter.exchange(b"\x80\x80", 1) == b"\x3F"
        ask("wait 20ms")
        ask("plug")
        assert adapter.exchange(FRAME, 3) == b"\x03\x01\x02"
        process.stdin.close()
    assert process.returncode == 0


@pytest.mark.parametrize("link", ["pty", "tcp"])
def test_a_stall_blocks_the_host_and_loses_nothing(link):
    with Display("daystar", link=link) as display:
        display.stall(3600)
        with serial.serial_for_url(display.url, 9600, write_timeout=0.5) as port:
            with pytest.raises(serial.SerialTimeoutException):
                port.write(bytes(50_000_000))
            display.expect_received(b"")
    with Display(link=link) as display, serial.serial_for_url(display.url, 19200) as port:
        display.stall(0.2)
        port.write(b"\x80" * 20_000 + b"\x81")
        display.expect_received(b"\x80" * 20_000 + b"\x81", within=PATIENCE)


def test_a_flood_behind_a_late_byte_is_not_lost():
    with Display("daystar", link="tcp") as display:
        display.fault("delay byte 1 by 200ms")
        host, _, number = display.port.rpartition(":")
        with socket.create_connection((host, int(number))) as port:
            port.sendall(b"a" * 20_000 + b"b")
            display.expect_received(b"a" * 20_000 + b"b", within=PATIENCE)


def test_a_fault_that_never_took_place_fails_the_fixture():
    with pytest.raises(ExpectationFailed, match="fault drop reply 1 never took place"), Display() as display:
        display.fault("drop reply 1")
    result = run("--headless", "--json", "--control", input="drop-reply 2\nsend 80\n")
    assert result.returncode == 0 and "still waited for 1 reply byte" in result.stderr


def test_a_late_send_line_is_not_taken_for_the_host(scenario):
    file = scenario("display clock\nstall 10ms\nsend 80\nexpect received 80 within 100ms\n")
    result = run("test", file, "--", "sh", "-c", ": <{port}")
    assert result.returncode == 1 and "found received none" in result.stderr


def test_a_host_has_ended_well_only_when_its_late_bytes_are_in(scenario):
    for status, delay, text in [(0, "500ms", "a"), (3, "1h", "")]:
        file = scenario(f'display terminal\nfault delay byte 1 by {delay}\nexpect exit {status} within 60s\n'
                        f'expect text "{text}"\n')
        result = run("test", file, "--", "sh", "-c", f"printf a >{{port}}; exit {status}")
        assert result.returncode == 0, result.stderr


def test_firmware_meets_faults_and_its_recording_replays_them(scenario):
    write_program(ECHO_PROGRAM)
    file = scenario('display terminal\nwait 1ms\nfault drop reply 2\nfault double byte 2\n'
                    'fault replace byte 3 with "X"\nfault delay byte 4 by 1s\ninject "abcde"\n'
                    'expect text "accX" within 10ms for 900ms\nexpect text "accXe" within 200ms\n')
    assert run("test", file, "--firmware", "main.asm", "--record", "run.scenario").returncode == 0
    with open("run.scenario", "a") as recording:
        recording.write('expect text "accXe"\n')
    for options in [[], ["--firmware", "main.asm"]]:
        result = run("test", "run.scenario", *options)
        assert result.returncode == 0, result.stderr


def test_a_long_paste_reaches_a_program(scenario):
    write_program(ECHO_PROGRAM)
    file = scenario(f'display terminal\nwait 1ms\ninject "{"a" * 4095}z"\nexpect received contains "az" within 5s\n')
    assert run("test", file, "--firmware", "main.asm").returncode == 0


def test_traffic_has_each_byte(scenario, start):
    file = scenario("display clock\nfault drop reply 2\nsend 80 80\nline-error parity\nexpect reply 03\n")
    events = events_of(run("test", file, "--json", "--traffic").stdout)
    assert [(each["direction"], each["value"], each.get("error")) for each in events if each["event"] == "byte"] == [
        ("in", 0x80, None), ("reply", 3, None), ("in", 0x80, None), ("in", 0, "parity")]
    assert [each["fault"] for each in events if each["event"] == "fault"] == ["fault drop reply 2"]
    assert '"byte"' not in run("test", file, "--json").stdout

    decoded = events_of(run("decode", "clock", "--json", "--traffic", input="80").stdout)
    assert [each["event"] for each in decoded][-3:] == ["byte", "byte", "face"]
    emulator = start("--traffic")
    Path(emulator.port).write_bytes(b"\x77")
    assert emulator.await_event("byte", direction="in", value=0x77)["meaning"] == "hours, left digit: 0"
