"""SerialGlow's displays as pytest fixtures. See "Test your host" in its manual."""

from .display import Display, ExpectationFailed
from .emulator import EmulatorError
from .explore import pytest_runtest_call, pytest_runtest_protocol
from .plugin import StartDisplay, display, pytest_configure, pytest_runtest_makereport, serialglow

__all__ = ["Display", "EmulatorError", "ExpectationFailed", "StartDisplay", "display", "pytest_configure",
           "pytest_runtest_call", "pytest_runtest_makereport", "pytest_runtest_protocol", "serialglow"]
