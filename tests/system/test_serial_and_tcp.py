import os
import signal
import socket
import subprocess
import termios

import pytest
import serial
from harness import FRAME, PATIENCE, PROGRAM, Adapter, eventually, read_exactly, run


def test_a_serial_port_carries_frames_and_ff(start, adapter):
    emulator = start("--port", "adapter")
    assert termios.tcgetattr(adapter.far_end)[4] == termios.B19200
    assert termios.tcgetattr(adapter.far_end)[0] & (termios.PARMRK | termios.IGNPAR) == termios.PARMRK
    assert adapter.exchange(b"\xFF\x00\x00" + FRAME, 3) == b"\x03\x01\x02"
    emulator.await_event("face", text=["01:23:45"])
    assert [warning["code"] for warning in emulator.all("warning")] == ["unused-byte"]


@pytest.mark.parametrize("arguments, data, text", [
    (["bif-rl", "--set", "digits=2"], b"\x17", "7 "),
    (["dc-digital"], b"TS01234AA", "1234"),
    (["daystar", "--set", "format=7E1"], b"hi", "hi"),
])
def test_other_displays_on_a_serial_port(start, adapter, arguments, data, text):
    emulator = start(*arguments, "--port", adapter.path)
    os.write(adapter.far_end, data)
    while not emulator.await_event("face")["text"][0].startswith(text):
        pass
    assert emulator.errors == []  # Such as about RTS, which a pty does not have.


def test_a_serial_port_allows_for_usb_batching(start, adapter):
    emulator = start("c10607", "--port", adapter.path, "--record", "take.scenario")
    emulator.stop()
    assert "set adapter-delay=16ms" in open("take.scenario").read()


def test_unplugging_keeps_the_picture_and_replugging_reconnects(start, adapter):
    emulator = start("--port", adapter.path)
    adapter.exchange(FRAME, 3)
    adapter.unplug()
    emulator.await_event("link", state="disconnected")
    emulator.await_error("unplugged")
    adapter.plug()
    emulator.await_event("link", state="connected")
    assert adapter.exchange(b"\x80", 1) == b"\x03"
    assert emulator.all("face")[-1]["text"] == ["01:23:45"]


def test_a_path_that_became_a_terminal_is_left_alone(start, adapter, tmp_path):
    emulator = start("--port", adapter.path)
    adapter.unplug()
    emulator.await_event("link", state="disconnected")
    # A second emulator, which does reconnect twice, shows that the first has had its turns.
    witness = Adapter(tmp_path / "witness")
    clock = start("--port", witness.path)
    terminal = Adapter(tmp_path / "terminal")
    shell = f"exec <{terminal.path}; ln -s {terminal.path} {adapter.path}; exec sleep 600"
    with subprocess.Popen(["bash", "-c", shell], start_new_session=True) as user:
        eventually(adapter.path.exists)
        for _ in range(2):
            witness.unplug()
            clock.await_event("link", state="disconnected")
            witness.plug()
            clock.await_event("link", state="connected")
        states = [event["state"] for event in emulator.all("link")]
        user.kill()
    assert states == ["connected", "disconnected"]
    emulator.await_event("link", state="connected")


def test_a_far_end_that_never_reads_is_not_taken_for_unplugged(start, adapter):
    emulator = start("--port", adapter.path)
    with open(adapter.far_end, "wb", closefd=False) as far_end:
        far_end.write(b"\x80" * 100_000 + FRAME)
    emulator.await_event("face", text=["01:23:45"])
    assert len(emulator.all("link")) == 1


def test_port_errors_say_what_to_do(start, adapter):
    missing = run("--headless", "--port", "ttyNope7")
    assert missing.returncode == 3 and "no serial port ttyNope7" in missing.stderr and "ports" in missing.stderr
    owner = start("--port", adapter.path)
    busy = run("--headless", "--port", adapter.path)
    assert busy.returncode == 3 and f"in use by process {owner.process.pid}" in busy.stderr


def test_no_permission_is_told_from_in_use(adapter):
    os.chmod(adapter.path, 0)
    # Root may open anything, unless it gives that right up.
    without_rights = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    command = [*(without_rights if os.geteuid() == 0 else []), PROGRAM, "--headless", "--port", adapter.path]
    result = run(*command[1:], program=command[0])
    assert result.returncode == 3 and "permission denied" in result.stderr


def connect(emulator):
    address, _, port = emulator.port.rpartition(":")
    assert address == "127.0.0.1"
    return socket.create_connection((address, int(port)), timeout=PATIENCE)


def test_tcp_serves_one_host_at_a_time(start):
    emulator = start("--listen", "0")
    with serial.serial_for_url("socket://" + emulator.port, timeout=PATIENCE) as first:
        first.write(FRAME)
        assert first.read(3) == b"\x03\x01\x02"
        with connect(emulator) as second:
            try:
                assert second.recv(1) == b""
            except ConnectionResetError:
                pass
        first.write(b"\x80")
        assert first.read(1) == b"\x03"
    for _ in range(50):  # Each comes before the emulator can have seen the last one leave.
        with connect(emulator) as host:
            host.sendall(b"\x80")
            assert read_exactly(host.fileno(), 1) == b"\x03"
    taken = run("--headless", "--listen", emulator.port)
    assert taken.returncode == 3 and "Choose another port" in taken.stderr


@pytest.mark.parametrize("options", [[], ["--real-wire"]])
def test_tcp_loses_nothing_of_a_host_that_leaves_at_once(start, options):
    emulator = start("--listen", "0", "--baud", "1000000", *options)
    emulator.process.send_signal(signal.SIGSTOP)  # So that every reply goes to a host that has left.
    for data in [b"\x80" * 20_000 + FRAME[:4], FRAME[4:]]:
        with connect(emulator) as host:
            host.sendall(data)
    emulator.process.send_signal(signal.SIGCONT)
    emulator.await_event("face", text=["01:23:45"])
