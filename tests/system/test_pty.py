import fcntl
import os
import select
import signal
import struct
import subprocess
import termios
from pathlib import Path

import pytest
import serial
from harness import FRAME, PATIENCE, eventually, open_port, read_exactly, run

TIOCGEXCL = 0x80045440


def test_pyserial_and_printf(start):
    emulator = start()
    with serial.Serial(emulator.port, 19200, timeout=PATIENCE) as port:
        port.write(FRAME)
        assert port.read(3) == b"\x03\x01\x02"
    emulator.await_event("link", state="connected")
    emulator.await_event("face", text=["01:23:45"])
    emulator.await_event("link", state="disconnected")
    subprocess.run(["bash", "-c", r"printf '\x6F\x6F\x6F\x6F\x6F\x6F\x00' >" + emulator.port], check=True)
    emulator.await_event("face", text=["999999"])
    assert emulator.all("warning") == []


def test_it_is_raw_and_all_values_pass(start):
    emulator = start("daystar", "--record", "all.scenario")
    with open_port(emulator.port) as port:
        assert termios.tcgetattr(port)[4] == termios.B9600
        port.write(bytes(range(256)))
    emulator.await_event("link", state="disconnected")
    emulator.stop()
    sent = [line.partition(" send ")[2] for line in Path("all.scenario").read_text().splitlines()]
    assert bytes.fromhex("".join(sent)) == bytes(range(256))


def test_a_host_that_never_reads_blocks_nothing_and_leaves_nothing(start):
    emulator = start()
    with open(emulator.port, "wb") as port:
        port.write(b"\x80" * 100_000 + FRAME)
    emulator.await_event("face", text=["01:23:45"])
    emulator.await_event("link", state="disconnected")
    with open_port(emulator.port) as port:
        port.write(FRAME[1:])
        assert read_exactly(port.fileno(), 2) == b"\x01\x02"


def test_replies_with_no_host_are_lost(start):
    with open_port(start("bif-rl").port) as port:
        port.write(b"\xC0")
        assert read_exactly(port.fileno(), 1) == b"D"


def settings_of(path):
    return subprocess.check_output(["stty", "-F", path, "-a"], text=True).replace(";", "").split()


def test_what_stty_sets_stays(start):
    emulator = start()
    subprocess.run(["stty", "-F", emulator.port, "9600", "cstopb", "opost", "min", "0", "time", "5"], check=True)
    emulator.await_event("link", state="disconnected")
    for _ in range(2):
        Path(emulator.port).write_bytes(FRAME)
        assert "9600" in emulator.await_event("warning", code="baud-mismatch")["message"]
        emulator.await_event("link", state="disconnected")
    settings = settings_of(emulator.port)
    assert {"9600", "cstopb", "opost"} <= set(settings) and "min = 0 time = 5" in " ".join(settings)


@pytest.mark.parametrize("words", ["raw", "19200 cs8 -parenb clocal", "sane", "raw clocal min 0 time 0"])
def test_stty_finds_what_it_set(start, words):
    emulator = start()
    for _ in range(20):
        subprocess.run(["stty", "-F", emulator.port, *words.split()], check=True)
        emulator.await_event("link", state="disconnected")


def test_a_host_that_comes_back_at_once_keeps_its_rate(start):
    emulator = start()
    for turn in range(400):
        rate = [termios.B2400, termios.B4800, termios.B9600][turn % 3]
        with open_port(emulator.port) as port:
            settings = termios.tcgetattr(port)
            termios.tcsetattr(port, termios.TCSANOW, [0, *settings[1:4], rate, rate, settings[6]])
            port.write(b"\x80")
            read_exactly(port.fileno(), 1)
            assert termios.tcgetattr(port)[4] == rate


def test_plain_tools_work_after_a_library(start):
    emulator = start()
    with serial.Serial(emulator.port, 19200) as port:
        fcntl.ioctl(port, termios.TIOCEXCL)
    emulator.await_event("link", state="disconnected")
    with open_port(emulator.port) as port:
        assert struct.unpack("i", fcntl.ioctl(port, TIOCGEXCL, bytes(4))) == (0,)
        assert termios.tcgetattr(port)[6][termios.VMIN] == 1  # Or head would not wait for its bytes.
    script = r"exec 3<>$0; printf '\x77\x24\x5D\x6D\x2E\x6B\x0A' >&3; head -c 2 <&3"
    assert subprocess.check_output(["bash", "-c", script, emulator.port]) == b"\x01\x02"
    assert emulator.await_event("face")["lamps"]["buzzer"] and emulator.all("warning") == []


def test_two_openers_are_one_host_until_both_have_left(start):
    emulator = start()
    emulator.process.send_signal(signal.SIGSTOP)  # So that it sees both opens at once.
    reader, writer = open_port(emulator.port), open_port(emulator.port)
    writer.write(FRAME)
    writer.close()
    emulator.process.send_signal(signal.SIGCONT)
    assert read_exactly(reader.fileno(), 3) == b"\x03\x01\x02"
    reader.close()
    emulator.await_event("link", state="disconnected")
    assert len(emulator.all("link")) == 2


def test_it_finds_its_host_again_after_too_many_opens_to_report(start):
    emulator = start()
    emulator.process.send_signal(signal.SIGSTOP)
    for _ in range(int(Path("/proc/sys/fs/inotify/max_queued_events").read_text()) // 4 + 10):
        open_port(emulator.port).close()
    with open_port(emulator.port) as port:
        emulator.process.send_signal(signal.SIGCONT)
        port.write(FRAME)
        assert read_exactly(port.fileno(), 3) == b"\x03\x01\x02"
    eventually(lambda: emulator.all("link")[-1:] and emulator.all("link")[-1]["state"] == "disconnected")


def test_a_wrong_rate_is_named_once(start):
    emulator = start()
    with serial.Serial(emulator.port, 9600, timeout=PATIENCE) as port:
        for _ in range(2):
            port.write(FRAME)
            assert port.read(3) == b"\x03\x01\x02"
    emulator.await_event("link", state="disconnected")
    [warning] = emulator.all("warning")
    assert warning["code"] == "baud-mismatch" and "9600" in warning["message"] and "19200" in warning["message"]


def test_dc_digital_takes_any_rate(start):
    emulator = start("dc-digital", "--real-wire")
    with serial.Serial(emulator.port, 9600) as port:
        port.write(b"TS01234AA")
        emulator.await_event("face", text=["1234"])
    assert emulator.all("warning") == []


def test_bif_rl_through_every_prompt(start):
    emulator = start("bif-rl", "--power-on-connect")
    with serial.Serial(emulator.port, 2400, timeout=PATIENCE) as port:
        assert port.read(1) == b">"
        for byte, prompts in [(0xFF, b"R>"), (0x05, b">"), (0xC0, b"D"), (0x11, b">"), (0xD0, b"N"), (0x50, b"S"),
                              (0x6D, b">"), (0xE0, b"A"), (0x12, b">")]:
            port.write(bytes([byte]))
            assert port.read(len(prompts)) == prompts
        eventually(lambda: emulator.all("face")[-1]["lamps"]["board0.an1"])
        assert emulator.all("face")[-1]["text"] == ["      5    .5"]
        assert emulator.all("warning") == []
        port.write(b"\x01\x12")
        assert "Wait for the > prompt" in emulator.await_event("warning", code="sent-while-busy")["message"]
        assert emulator.all("face")[-1]["text"] == ["      5    .1"]


def test_a_silent_host_is_explained(start):
    emulator = start("bif-rl")
    with open_port(emulator.port):
        assert "--power-on-connect" in emulator.await_event("warning", code="silent-host")["message"]


def test_a_real_wire_takes_its_time(start):
    emulator = start("daystar", "--real-wire", "--baud", "1100")  # 10 ms a character.
    with open_port(emulator.port) as port:
        port.write(b"ab")
    first, second = emulator.await_event("face"), emulator.await_event("face")
    assert abs(second["t"] - first["t"] - 0.010) < 2e-6


def test_a_real_wire_pushes_back_and_garbles(start):
    emulator = start("--real-wire")
    with serial.Serial(emulator.port, 19200, timeout=PATIENCE) as port:
        port.write(FRAME)
        assert port.read(3) == b"\x03\x01\x02"
        port.baudrate = 9600
        port.write(b"\x80")
        emulator.await_event("warning", code="baud-mismatch")
        emulator.await_event("warning", code="framing-error")
        port.baudrate = 19200
        written = 0
        while select.select([], [port.fd], [], 0.2)[1]:
            written += os.write(port.fd, bytes(1000))
            assert written < 500_000


def test_the_default_path_is_private_and_a_second_instance_takes_the_next(start, tmp_path):
    assert [start().port, start().port] == [str(tmp_path / "serialglow" / name) for name in ["port", "port-2"]]
    assert (tmp_path / "serialglow").stat().st_mode & 0o777 == 0o700
    (tmp_path / "serialglow").chmod(0o777)
    result = run("--headless")
    assert result.returncode == 3 and "only you can write" in result.stderr


def test_only_a_stale_link_is_replaced(start):
    killed = start("--pty", "port")
    result = run("--headless", "--pty", "port")
    assert result.returncode == 3 and f"running SerialGlow (process {killed.process.pid})" in result.stderr
    killed.process.kill()
    killed.process.wait()
    start("--pty", "other")  # It may well get the pty that the stale link points at.
    with open_port(start("--pty", "port").port) as port:
        port.write(b"\x80")
        assert read_exactly(port.fileno(), 1) == b"\x03"

    Path("notes").write_text("mine")
    Path("shortcut").symlink_to("notes")
    for path in ["notes", "shortcut", "no/such/folder"]:
        assert run("--headless", "--pty", path).returncode == 3
    assert Path("shortcut").read_text() == "mine"
