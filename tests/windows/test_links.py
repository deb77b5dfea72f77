"""TCP in the place of a virtual port, hosts under test, and Ctrl-C."""

import socket
import subprocess
import uuid
from pathlib import Path

import pytest
import serial
from harness import FRAME, PATIENCE, eventually
from projects import store
from windows import STAND_IN, Console, stand_ins_with

AWAITS_FRAME = 'display clock\nexpect text "01:23:45" within 60s\n'


def connected(emulator):
    address, _, port = emulator.port.rpartition(":")
    return socket.create_connection((address, int(port)), PATIENCE)


def test_the_default_link_is_tcp_on_loopback(start):
    first, second = start(), start()
    assert first.port != second.port
    for emulator in [first, second]:
        assert emulator.port.startswith("127.0.0.1:")
        with connected(emulator) as host:
            host.sendall(FRAME)
            emulator.await_event("face", text=["01:23:45"])


def test_a_port_that_was_asked_for_is_not_swapped(start, serialglow):
    assert "cannot listen" in serialglow("--headless", "--listen", start().port, status=3).stderr


def test_a_virtual_port_is_refused_with_the_way_out(serialglow):
    assert "--listen" in serialglow("--headless", "--pty", "port", status=3).stderr


def test_pyserial_gets_its_reply_over_rfc_2217(start):
    with serial.serial_for_url("rfc2217://" + start("bif-rl", "--rfc2217", 0).port, 2400, timeout=PATIENCE) as port:
        port.write(b"\xFF")
        assert port.read_until(b"R>").endswith(b"R>")


def test_unplugging_resets_the_connection_and_keeps_the_port(start):
    emulator = start("--control", stdin=subprocess.PIPE)

    def tell(statement):
        print(statement, file=emulator.process.stdin, flush=True)
        emulator.await_event("done", ok=True)

    with connected(emulator) as host, pytest.raises(ConnectionResetError):
        emulator.await_event("link")
        tell("unplug")
        host.recv(1)
    tell("plug")
    with connected(emulator) as host:
        host.sendall(FRAME)
        emulator.await_event("face", text=["01:23:45"])


@pytest.mark.parametrize("link, url", [([], "socket://127.0.0.1:"), (["--rfc2217", 0], "rfc2217://127.0.0.1:")])
def test_a_host_is_given_its_port(serialglow, link, url):
    result = serialglow("test", store("a.scenario", AWAITS_FRAME), *link, "--host-output",
                        "--", STAND_IN, "send", "{url}", FRAME.hex())
    assert "sent to " + url in result.stderr


def test_a_host_that_sends_something_else_fails_when_it_has_gone(serialglow):
    result = serialglow("test", store("a.scenario", AWAITS_FRAME), "--", STAND_IN, "send", "{url}", "80", status=1)
    assert "The host had ended" in result.stderr


def test_what_a_host_leaves_behind_is_heard_out(serialglow):
    serialglow("test", store("a.scenario", AWAITS_FRAME), "--", STAND_IN, "child", "later", "{url}", FRAME.hex())


def test_a_crash_is_named(serialglow):
    result = serialglow("test", store("a.scenario", AWAITS_FRAME), "--", STAND_IN, "crash", status=1)
    assert "was killed by exception 0xC0000005" in result.stderr


@pytest.fixture
def family():
    """A host, its child that ends, and two more below that. Gives the command, and a count of those that run."""
    word = uuid.uuid4().hex
    return ["--", STAND_IN, "parent", "child", "parent", "stay", word], lambda: len(stand_ins_with(word))


@pytest.mark.parametrize("ending", ["verdict", "kill"])
def test_a_hosts_whole_tree_ends_with_the_test(unpacked, family, ending):
    host, count = family
    with subprocess.Popen([unpacked.program, "test", store("a.scenario", AWAITS_FRAME), "--json", *host],
                          stdout=subprocess.PIPE) as test:
        port = int(test.stdout.readline().split(b"127.0.0.1:")[1].split(b'"')[0])
        eventually(lambda: count() >= 3)
        if ending == "kill":
            test.kill()
        else:
            with socket.create_connection(("127.0.0.1", port)) as sender:
                sender.sendall(FRAME)
            assert test.wait(PATIENCE) == 0
    eventually(lambda: count() == 0)


def test_ctrl_c_ends_a_test_and_its_hosts_and_leaves_the_report(unpacked, family):
    host, count = family
    with Console(unpacked.program, "test", store("a.scenario", AWAITS_FRAME), "--junit", "a.xml", *host) as console:
        eventually(lambda: count() >= 3)
        assert console.press_ctrl_c() == 130
    eventually(lambda: count() == 0)
    assert "a.scenario: interrupted" in Path("a.xml").read_text()


def test_ctrl_c_ends_a_run_and_finishes_its_recording(unpacked, serialglow):
    with Console(unpacked.program, "--headless", "--example-firmware", "--record", "a.scenario") as console:
        console.await_text("12:00:01")
        assert console.press_ctrl_c() == 0
    recording = Path("a.scenario").read_text()
    assert recording.splitlines()[-1].startswith("wait ")
    serialglow("test", store("b.scenario", recording + 'expect digits 1-4 "1200"'))
