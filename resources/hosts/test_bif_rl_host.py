"""Puts bif_rl_host.py through a lost prompt, a power cycle and an unplug, with SerialGlow's pytest plugin."""

import os

import pytest
import serial
from bif_rl_host import show
from pytest_serialglow import Display

pytestmark = pytest.mark.serialglow("bif-rl", digits=4)


def test_shows_a_number(display: Display) -> None:
    with serial.serial_for_url(display.url, 2400, timeout=10) as port:
        show(port, "12.5")
    display.expect_text(" 12.5")
    display.expect_received(bytes.fromhex("FF 05 12 21 C0 11"))
    display.expect_no_warning()


def test_gives_up_on_a_lost_prompt(display: Display) -> None:
    display.drop_reply(2)  # The R> that follows a reset.
    with serial.serial_for_url(display.url, 2400, timeout=0.5) as port:
        with pytest.raises(SystemExit, match="no b'R>' prompt"):
            show(port, "7")
        display.expect_received(b"\xFF")
        display.expect_lamp("ready")
        port.timeout = 10
        show(port, "7")
    display.expect_text("   7")


def test_goes_on_after_a_power_cycle(display: Display) -> None:
    with serial.serial_for_url(display.url, 2400, timeout=10) as port:
        show(port, "12")
        display.power_cycle()
        display.expect_text("")
        show(port, "34")
    display.expect_text("  34")


def test_notices_an_unplug(display: Display) -> None:
    with serial.serial_for_url(display.url, 2400, timeout=10) as port:
        show(port, "1")
        display.unplug()
        with pytest.raises(serial.SerialException):
            show(port, "2")
    assert not os.path.lexists(display.port)
    display.expect_text("   1")
    display.plug()
    with serial.serial_for_url(display.url, 2400, timeout=10) as port:
        show(port, "2")
    display.expect_text("   2")
