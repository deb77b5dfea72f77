"""Long runs, bounded in count, that must lose nothing and leak nothing."""

import os
import signal

from harness import FRAME, Adapter, eventually, open_port, read_exactly


def test_a_thousand_hosts_connect_and_are_killed(start):
    emulator = start("dc-digital")
    before = emulator.usage()
    for number in range(1000):
        sent, told = os.pipe()
        if (host := os.fork()) == 0:
            try:
                os.write(os.open(emulator.port, os.O_RDWR | os.O_NOCTTY), b"TS0%04dAA" % number)
                os.write(told, b".")
                signal.pause()
            finally:
                os._exit(1)
        os.close(told)
        assert os.read(sent, 1) == b"."
        os.close(sent)
        os.kill(host, signal.SIGKILL)
        os.waitpid(host, 0)
    emulator.await_event("face", text=["0999"])
    assert [face["text"][0] for face in emulator.all("face")[1:]] == [f"{number:04}" for number in range(1000)]
    eventually(lambda: emulator.all("link")[-1]["state"] == "disconnected")
    assert (emulator.usage(), emulator.children()) == (before, [])
    emulator.stop()
    assert not os.path.lexists(emulator.port)


def test_hosts_in_quick_succession_each_get_their_own_replies(start):
    emulator = start()
    for _ in range(1000):
        with open_port(emulator.port) as port:
            port.write(FRAME)
            assert read_exactly(port.fileno(), 3) == b"\x03\x01\x02"


def test_a_hundred_unplugs(start, tmp_path):
    # Five ports at once, since each replug waits half a second to be noticed.
    adapters = [Adapter(tmp_path / f"adapter{number}") for number in range(5)]
    pairs = [(adapter, start("--port", adapter.path)) for adapter in adapters]
    before = [emulator.usage() for _, emulator in pairs]
    for _ in range(20):
        for adapter, emulator in pairs:
            adapter.unplug()
            emulator.await_event("link", state="disconnected")
            adapter.plug()
        for adapter, emulator in pairs:
            emulator.await_event("link", state="connected")
            assert adapter.exchange(FRAME, 3) == b"\x03\x01\x02"
    assert [emulator.usage() for _, emulator in pairs] == before
