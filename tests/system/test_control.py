"""--control, and the pytest plugin on top of it."""

import os
import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from harness import (FRAME, PATIENCE, PROGRAM, ROOT, Emulator, events_of, eventually, is_running, open_port,
                     read_exactly, run)

PLUGIN = ROOT / "resources" / "pytest"
sys.path.insert(0, str(PLUGIN))
from pytest_serialglow import Display, EmulatorError, ExpectationFailed  # noqa: E402


@pytest.fixture(autouse=True)
def our_program(monkeypatch):
    monkeypatch.setenv("SERIALGLOW", str(PROGRAM))
    monkeypatch.setenv("PYTHONPATH", str(PLUGIN))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")


def answers_to(text, *options):
    result = run(*options, "--headless", "--json", "--control", input=text)
    assert result.returncode == 0, result.stderr
    return [each["ok"] or each["message"] for each in events_of(result.stdout) if each["event"] == "done"]


def test_each_line_gets_one_answer_in_order():
    answers = answers_to('\ufeffsend 80\r\nsned\n\n# note\nexpect reply 04\nexpect reply 03\nwait 20ms\n'
                         'at 1ms send 80\ncheck "a"\nend\npress SW0 1s\nexpect exit 0\nset dialect=no\n'
                         'say "' + "x" * 2 ** 20 + '"\nexpect received none')
    expected = [True, "Did you mean 'send'", True, True, "but found reply 03", True, True, "already past",
                "belongs in a file", "no 'repeat'", "needs a program", "needs a host command", "dialect", "1 MiB", True]
    assert len(answers) == len(expected)
    for answer, wanted in zip(answers, expected):
        assert answer is True if wanted is True else wanted in answer


def test_an_answer_comes_behind_its_face_and_when_its_time_is_up():
    events = events_of(run("--headless", "--json", "--control", input=f"send {FRAME.hex(' ')}\nwait 50ms\n").stdout)
    assert [each["event"] for each in events] == ["ready", "face", "face", "done", "done"]
    assert events[4]["t"] - events[3]["t"] >= 0.0499


def test_a_loop_is_judged_at_its_end():
    assert answers_to("repeat 3\nsend 80\nsned\nend\nexpect reply 03 03 03\n")[3:] == [True, True]
    answers = answers_to("repeat 3\nsend 80\nexpect reply 00\nend\nexpect reply 03\n")
    assert answers[:3] + answers[4:] == [True] * 4 and "expected reply 00" in answers[3]


def test_a_broken_never_fails_the_next_statement_that_watches():
    answers = answers_to("never warning unused-byte\nsend FF\npower-cycle\nwait 0s\nwait 0s\n")
    assert answers[:3] + answers[4:] == [True] * 4 and "expected never warning unused-byte" in answers[3]


@pytest.mark.parametrize("text, status, message", [
    ("never warning unused-byte\nsend FF\n", 1, "expected never warning unused-byte"),
    ("wait 0s\nrepeat 3\nexpect reply 04\n", 2, "the repeat in line 2 has no end"),
])
def test_the_end_of_input_reports_what_no_answer_has(text, status, message):
    result = run("--headless", "--json", "--control", input=text)
    *answers, last = [each for each in events_of(result.stdout) if each["event"] in ("done", "result")]
    assert [each["ok"] for each in answers] == [True] * text.count("\n")
    assert result.returncode == status and not last["ok"] and message in last["message"] and message in result.stderr


def test_a_signal_does_not_lose_a_broken_never():
    emulator = Emulator("--control", stdin=subprocess.PIPE)
    emulator.process.stdin.write("never received FF\nwait 1h\n")
    emulator.process.stdin.flush()
    emulator.await_event("done")
    with open_port(emulator.port) as port:
        port.write(b"\x80\xFF")
        assert emulator.stop() == 1 and "never received FF" in emulator.all("result")[0]["message"]


@pytest.mark.parametrize("options", [{}, {"link": "tcp"}, {"real_wire": True}])
def test_no_verdict_overtakes_bytes_that_have_been_written(options):
    def write(display):
        data = b"\x80" * (200 if "real_wire" in options else 9000) + b"\xFF"
        if "link" not in options:
            with open_port(display.port) as port:
                assert port.write(data) == len(data)
        else:
            hosts.append(socket.create_connection(("127.0.0.1", int(display.port.rpartition(":")[2])), PATIENCE))
            hosts[-1].sendall(data)

    hosts = []
    for _ in range(3):
        with Display(**options) as display:
            write(display)
            with pytest.raises(ExpectationFailed, match="unused-byte"):
                display.expect_no_warning()
        display = Display(**options)
        display.never("received FF")
        write(display)
        with pytest.raises(ExpectationFailed, match="never received FF"):
            display.close()
        display.close()


def test_an_emulator_that_died_is_an_error_once():
    display = Display()
    display.never("lamp buzzer on")
    display._emulator._process.kill()
    with pytest.raises(EmulatorError, match="status -9"):
        display.close()
    with Display() as display:
        display._emulator._process.kill()
        with pytest.raises(EmulatorError):
            display.wait(0)


def test_an_error_on_its_way_is_not_hidden_by_close():
    with pytest.raises(KeyError), Display() as display:
        display.run("never received FF\nsend 80")
        display._emulator._process.kill()
        raise KeyError


def test_a_loop_with_a_time_is_not_left_open():
    with Display() as display, pytest.raises(ValueError, match="no end"):
        display.run("at 1 h repeat 2\nsend 80")


def test_a_warning_is_remembered_behind_any_number_of_events():
    with Display() as display:
        display.send(b"\xFF")
        display.run('repeat 2\nwait 1ms\nrepeat 6000\nsay "x"\nend\nend')
        assert display.warnings == ["unused-byte"] and len(display.events) == 10_000


def test_many_lines_lose_no_answer():
    assert answers_to("expect reply none\n" * 30_000) == [True] * 30_000


def test_an_output_that_takes_nothing_is_an_error():
    with open("/dev/full", "w") as full:
        result = subprocess.run([PROGRAM, "--headless", "--json", "--control"], input=b"", stdout=full,
                                timeout=PATIENCE)
    assert result.returncode == 2


def test_it_needs_json_and_no_scenario():
    assert "needs --headless and --json" in run("--control", "--headless").stderr
    assert "cannot be used together" in run("--control", "--headless", "--json", "--demo").stderr


def test_replies_go_on_while_a_statement_waits_and_no_socket_is_opened(start):
    emulator = start("--control", stdin=subprocess.PIPE)
    emulator.process.stdin.write('expect text "01:23:45" within 1h\n'
                                 f'expect received {FRAME.hex(" ")}\nwait 1h\nhal')
    emulator.process.stdin.flush()
    with open_port(emulator.port) as port:
        for _ in range(2):
            port.write(FRAME)
            assert read_exactly(port.fileno(), 3) == b"\x03\x01\x02"
            assert emulator.await_event("done")["ok"]
    assert not [link for link in Path(f"/proc/{emulator.process.pid}/fd").iterdir() if "socket" in os.readlink(link)]


def test_an_unplugged_pty_fails_and_comes_back():
    with Display() as display:
        with open_port(display.port) as port:
            display.run("unplug\nunplug")
            assert not os.path.lexists(display.port)
            with pytest.raises(OSError):
                port.write(FRAME)
            assert "is in use" in run("--headless", "--pty", display.port).stderr
            display.run("plug\nplug")
        with open_port(display.port) as port:
            port.write(FRAME)
            display.expect_text("01:23:45", within=PATIENCE)
        assert [each["state"] for each in display.events if each["event"] == "link"][:3] == [
            "connected", "disconnected", "connected"]
    assert not os.path.exists(os.path.dirname(display.port))


@pytest.mark.parametrize("link", ["tcp", "rfc2217"])
def test_an_unplugged_tcp_port_fails_and_comes_back(link):
    with Display(link=link) as display:
        address = ("127.0.0.1", int(display.port.rpartition(":")[2]))
        for _ in range(2):
            with socket.create_connection(address, PATIENCE) as host:
                host.sendall(FRAME)
                display.expect_received(FRAME, within=PATIENCE)
                display.unplug()
                with pytest.raises(ConnectionError):
                    while host.recv(100):
                        pass
            with pytest.raises(ConnectionRefusedError):
                socket.create_connection(address)
            display.plug()


def test_text_stays_text_and_errors_name_their_cause():
    with Display("daystar", size="4x40") as display:
        display.send(b'a"#*')
        display.expect_text('a"#*')
        display.expect_like('a"?\\*')
        with pytest.raises(ExpectationFailed, match="but found"):
            display.expect_text('"\npower-cycle\n', within=0)
        assert display.text[0].startswith('a"#*')
    with pytest.raises(EmulatorError, match="closed"):
        display.power_cycle()
    with pytest.raises(EmulatorError, match="Did you mean 'digits'"):
        Display("bif-rl", digts=4)


def test_it_drives_firmware():
    with Display(firmware=ROOT / "resources" / "grading" / "class" / "reference.asm") as display:
        display.press("SW1")
        display.expect_digits("  0???", within=PATIENCE)
        with pytest.raises(ExpectationFailed, match="port"):
            display.unplug()


def test_a_failure_shows_the_face_the_warnings_and_the_last_bytes():
    Path("test_it.py").write_text("""
def drive(display):
    with open(display.port, "wb", buffering=0) as port:
        port.write(bytes.fromhex("FF 77 24 5D 6D 2E 6B 06"))
    display.expect_text("01:23:45", within=60)

def test_by_expectation(display):
    drive(display)
    display.expect_text("12:00", within=0)

def test_by_assertion(display):
    drive(display)
    assert False

def test_by_never(display):
    display.never("lamp buzzer on")
    display.send(bytes(6) + bytes([8]))
""")
    said = run("-m", "pytest", "-p", "pytest_serialglow", "-p", "no:cacheprovider", program=sys.executable).stdout
    assert "2 failed, 1 passed, 1 error" in said and "expected never lamp buzzer on" in said
    for report in re.split("_+ test_by_[ea]\\w+ _+", said)[1:3]:
        assert all(part in report for part in ["|_|   | o |_   _| o   |  _|", "unused-byte", "ending in FF 77 24"])


def test_a_killed_test_run_leaves_no_process():
    script = "from pytest_serialglow import Display\nd = Display()\nprint(d._emulator._process.pid, flush=True)\n" \
             "d.wait(3600)"
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE,
                          env=dict(os.environ, TMPDIR=os.getcwd())) as runner:
        emulator = int(runner.stdout.readline())
        runner.send_signal(signal.SIGKILL)
    eventually(lambda: not is_running(emulator))
