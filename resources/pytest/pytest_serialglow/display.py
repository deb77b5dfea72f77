"""What a test can do to a display. Each method is a statement of a scenario, and returns once that has finished."""

from __future__ import annotations

import contextlib
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Literal, Sequence

from .emulator import Emulator, EmulatorError, Event

Link = Literal["pty", "tcp", "rfc2217"]
USUAL_LINK: Link = "pty" if sys.platform == "linux" else "tcp"

USUAL_PATIENCE = 5.0
"""The seconds that an expectation waits, unless it is told otherwise."""


class ExpectationFailed(AssertionError):
    """A statement has failed or was refused. The message has the face, the warnings and the last bytes."""


def _escaped(text: str, special: str) -> str:
    return re.sub(f"[{special}\\x00-\\x1f\\x7f]", lambda match: f"\\x{ord(match[0]):02X}", text)


def _quoted(text: str) -> str:
    return '"' + _escaped(text, r'"\\') + '"'


def _pattern(pattern: str) -> str:
    """Its backslashes are the pattern's own."""
    return '"' + _escaped(pattern, '"') + '"'


def _word(text: object) -> str:
    if not re.fullmatch(r'[^\s"#]+', str(text)):
        raise ValueError(f"{text!r} is not a single word")
    return str(text)


def _duration(seconds: float) -> str:
    return f"{seconds:.6f}s"


class Display:
    """A running display. Times are in seconds. Outside pytest, use it in a `with` block."""

    def __init__(self, name: str = "clock", *, link: Link = USUAL_LINK, firmware: str | os.PathLike[str] | None = None,
                 real_wire: bool = False, power_on_connect: bool = False, cold_port: bool = False,
                 options: Sequence[str] = (), **settings: object) -> None:
        """`options` go on the command line. A setting with a dash is written with an underscore."""
        if link not in ("pty", "tcp", "rfc2217"):
            raise ValueError(f"link is pty, tcp or rfc2217, not {link!r}")
        self.name = name
        self._folder = tempfile.TemporaryDirectory(prefix="serialglow-")
        # Hosts name their lock files after the port alone, so it shares the folder's unique name.
        path = Path(self._folder.name, Path(self._folder.name).name)
        arguments = {"pty": ["--pty", str(path)], "tcp": ["--listen", "0"], "rfc2217": ["--rfc2217", "0"]}[link]
        if firmware is not None:
            arguments = ["--firmware", os.fspath(firmware)]
        arguments += ["--real-wire"] * real_wire + ["--power-on-connect"] * power_on_connect
        arguments += ["--cold-port"] * cold_port
        for key, value in settings.items():
            arguments += ["--set", f"{key.replace('_', '-')}={value}"]
        try:
            self._emulator = Emulator([name, *arguments, *options])
        except BaseException:
            self._folder.cleanup()
            raise
        self.port: str = self._emulator.latest("ready")["port"]
        """The path of the virtual port, or ADDRESS:PORT."""
        self.url: str = {"pty": "", "tcp": "socket://", "rfc2217": "rfc2217://"}[link] + self.port
        """What pyserial's serial_for_url takes."""

    def __enter__(self) -> Display:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        __tracebackhide__ = True
        # An error that is already on its way says more than one that follows from it.
        with contextlib.suppress(*([] if error_type is None else [ExpectationFailed, EmulatorError])):
            self.close()

    def close(self) -> None:
        """Raises ExpectationFailed for a failure that nothing has reported yet, such as a broken `never` or a program
        that has crashed, and EmulatorError if the emulator has died."""
        __tracebackhide__ = True
        try:
            report = self.report() if self.is_listening else ""
            if (failure := self._emulator.finish()) is not None:
                raise ExpectationFailed(f"{failure}\n{report}")
        finally:
            self._emulator.close()
            self._folder.cleanup()

    def run(self, statements: str) -> None:
        """Any lines of a scenario. Raises ExpectationFailed at the first that fails."""
        __tracebackhide__ = True
        loop: list[str] = []
        depth = 0
        for line in statements.split("\n"):
            # A loop goes as a whole, so that a mistake in it cannot leave it open.
            loop.append(line)
            first = re.sub(r"^\s*at\s+[\d.]+\s*\w+\s", "", line.lower().split("#")[0]).replace(",", " ").split()[:1]
            depth += (first == ["repeat"]) - (first == ["end"])
            if depth > 0:
                continue
            for answer in self._emulator.ask(loop):
                if not answer["ok"]:
                    raise ExpectationFailed(f"{answer['message']}\n{self.report()}")
            loop, depth = [], 0
        if loop:
            raise ValueError("a repeat has no end")

    @property
    def is_listening(self) -> bool:
        return self._emulator.is_listening()

    def report(self) -> str:
        """The face, the warnings that nothing has expected, and the last bytes from the host."""
        return str(self._emulator.ask(["status"])[0]["message"])

    @property
    def events(self) -> list[Event]:
        """The latest JSON events, up to now."""
        self._emulator.ask([""])
        return self._emulator.events()

    @property
    def text(self) -> list[str]:
        """The rows as they are now."""
        self._emulator.ask([""])
        return list(self._emulator.latest("face")["text"])

    @property
    def warnings(self) -> list[str]:
        """The code of every warning so far, also for bytes that the host has only just written."""
        self._emulator.ask(["drain"])
        return self._emulator.warnings()

    def expect(self, condition: str, *, within: float = USUAL_PATIENCE, holds_for: float = 0) -> None:
        __tracebackhide__ = True
        self.run(f"expect {condition} within {_duration(within)}" + f" for {_duration(holds_for)}" * (holds_for > 0))

    def never(self, condition: str) -> None:
        """If it comes to hold, the next expectation or wait fails, or else `close`."""
        __tracebackhide__ = True
        self.run(f"never {condition}")

    def expect_text(self, text: str, *, row: int = 1, within: float = USUAL_PATIENCE, holds_for: float = 0) -> None:
        __tracebackhide__ = True
        self.expect(f"text {row:d} {_quoted(text)}", within=within, holds_for=holds_for)

    def expect_like(self, pattern: str, *, row: int = 1, within: float = USUAL_PATIENCE, holds_for: float = 0) -> None:
        __tracebackhide__ = True
        self.expect(f"text {row:d} like {_pattern(pattern)}", within=within, holds_for=holds_for)

    def expect_digits(self, pattern: str, *, within: float = USUAL_PATIENCE, holds_for: float = 0) -> None:
        __tracebackhide__ = True
        self.expect(f"digits {_pattern(pattern)}", within=within, holds_for=holds_for)

    def expect_lamp(self, name: str, on: bool = True, *, within: float = USUAL_PATIENCE, holds_for: float = 0) -> None:
        __tracebackhide__ = True
        self.expect(f"lamp {_word(name)} {'on' if on else 'off'}", within=within, holds_for=holds_for)

    def expect_received(self, data: bytes, *, within: float = USUAL_PATIENCE) -> None:
        """Exactly these have come from the host since the last call."""
        __tracebackhide__ = True
        self.expect(f"received {data.hex(' ') or 'none'}", within=within)

    def expect_reply(self, data: bytes, *, within: float = USUAL_PATIENCE) -> None:
        __tracebackhide__ = True
        self.expect(f"reply {data.hex(' ') or 'none'}", within=within)

    def expect_received_contains(self, data: bytes, *, within: float = USUAL_PATIENCE) -> None:
        """These have come from the host in a row, among others."""
        __tracebackhide__ = True
        self.expect(f"received contains {data.hex(' ')}", within=within)

    def expect_reply_contains(self, data: bytes, *, within: float = USUAL_PATIENCE) -> None:
        __tracebackhide__ = True
        self.expect(f"reply contains {data.hex(' ')}", within=within)

    def expect_warning(self, code: str, *, within: float = USUAL_PATIENCE) -> None:
        __tracebackhide__ = True
        self.expect(f"warning {_word(code)}", within=within)

    def expect_no_warning(self) -> None:
        """It also judges the bytes that the host has only just written."""
        __tracebackhide__ = True
        self.run("drain\nexpect warning none")

    def wait(self, seconds: float) -> None:
        __tracebackhide__ = True
        self.run(f"wait {_duration(seconds)}")

    def send(self, data: bytes) -> None:
        """As if from a host, at the line's speed."""
        self.run(f"send {data.hex(' ')}")

    def set(self, name: str, value: object) -> None:
        self.run(f"set {_word(name)}={_word(value)}")

    def power_cycle(self) -> None:
        self.run("power-cycle")

    def drop_reply(self, count: int = 1) -> None:
        self.run(f"drop-reply {count:d}")

    def fault(self, description: str) -> None:
        """Such as "drop reply 2". If it never takes place, `close` fails."""
        __tracebackhide__ = True
        self.run(f"fault {description}")

    def inject(self, data: bytes) -> None:
        __tracebackhide__ = True
        self.run(f"inject {data.hex(' ')}")

    def echo(self, on: bool = True) -> None:
        self.run(f"echo {'on' if on else 'off'}")

    def stall(self, seconds: float) -> None:
        """Returns at once. Nothing is taken from the host for that long."""
        __tracebackhide__ = True
        self.run(f"stall {_duration(seconds)}")

    def list_faults(self, kinds: str, most: int) -> list[str]:
        """Every single fault that the run so far could have had. A last line that is no statement says what `most`
        has left out."""
        [answer] = self._emulator.ask([f"list-faults {most:d} {kinds}"])
        if not answer["ok"]:
            raise ValueError(answer["message"])
        return str(answer["message"]).splitlines()

    def has_met(self, fault: str) -> bool:
        """Whether this statement's fault has taken place."""
        return self._emulator.has_met(fault)

    def line_error(self, kind: Literal["parity", "framing"]) -> None:
        self.run(f"line-error {_word(kind)}")

    def unplug(self) -> None:
        self.run("unplug")

    def plug(self) -> None:
        self.run("plug")

    def press(self, button: str, seconds: float = 0.1) -> None:
        """With firmware."""
        self.run(f"press {_word(button)} {_duration(seconds)}")
