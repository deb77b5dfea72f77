"""Puts bif_rl_host.py through faults on the line, with SerialGlow's pytest plugin."""

import os

import pytest
import serial
from bif_rl_host import OutOfStep, show
from pytest_serialglow import Display

pytestmark = pytest.mark.serialglow("bif-rl", digits=4)


def test_shows_a_number(display: Display) -> None:
    with serial.serial_for_url(display.url, 2400, timeout=10) as port:
        show(port, "12.5")
    display.expect_text(" 12.5")
    display.expect_received(bytes.fromhex("FF 05 12 21 C0 11"))
    display.expect_no_warning()


def test_starts_again_after_a_wrong_prompt(display: Display) -> None:
    display.fault("replace reply 3 with 3F")  # The first two are the R> that follows a reset.
    with serial.serial_for_url(display.url, 2400, timeout=10) as port:
        show(port, "7")
    display.expect_received_contains(bytes.fromhex("07 FF 07"))
    display.expect_text("   7")


def test_gives_up_on_a_silent_display(display: Display) -> None:
    display.drop_reply(1000)
    with serial.serial_for_url(display.url, 2400, timeout=0.1) as port, pytest.raises(OutOfStep):
        show(port, "7")
    display.expect_received(b"\xFF\xFF\xFF")


@pytest.mark.serialglow_explore("replies")
def test_survives_every_fault_in_the_replies(display: Display) -> None:
    with serial.serial_for_url(display.url, 2400, timeout=0.5) as port:
        show(port, "7")
    display.expect_text("   7", within=0)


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
        with pytest.raises(OSError):
            show(port, "2")
    assert not os.path.lexists(display.port)
    display.expect_text("   1")
    display.plug()
    with serial.serial_for_url(display.url, 2400, timeout=10) as port:
        show(port, "2")
    display.expect_text("   2")
