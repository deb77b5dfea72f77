"""The fixtures, and what they add to a failure's report."""

from __future__ import annotations

import contextlib
import os
from typing import Any, Generator, Iterator, Protocol, Sequence

import pytest

from .display import Display, ExpectationFailed, Link
from .emulator import EmulatorError
from .explore import PRESENT_RUN

_STARTED = pytest.StashKey[list[Display]]()


class StartDisplay(Protocol):
    """The type of the fixture `serialglow`. It takes what Display does."""

    def __call__(self, name: str = ..., *, link: Link = ..., firmware: str | os.PathLike[str] | None = ...,
                 real_wire: bool = ..., power_on_connect: bool = ..., cold_port: bool = ...,
                 options: Sequence[str] = ..., **settings: object) -> Display: ...


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "serialglow(name, link='pty', **settings): what the fixture `display` starts")
    config.addinivalue_line("markers", "serialglow_explore(kinds='replies', timeout=None, max_runs=1000): "
                                       "runs the test again for every single fault on the line")


@pytest.fixture
def serialglow(request: pytest.FixtureRequest) -> Iterator[StartDisplay]:
    """Starts displays, which end with the test."""
    started: list[Display] = []
    request.node.stash[_STARTED] = started
    with contextlib.ExitStack() as running:
        def start(*arguments: Any, **keywords: Any) -> Display:
            started.append(Display(*arguments, **keywords))
            running.callback(started[-1].close)
            if (run := request.node.stash.get(PRESENT_RUN, None)) is not None:
                run.take(started[-1])
            return started[-1]

        yield start


@pytest.fixture
def display(request: pytest.FixtureRequest, serialglow: StartDisplay) -> Display:
    """The display that the marker `serialglow` describes, or else the alarm clock on a virtual port."""
    marker = request.node.get_closest_marker("serialglow")
    return serialglow() if marker is None else serialglow(*marker.args, **marker.kwargs)


def pytest_runtest_makereport(item: pytest.Item, call: pytest.CallInfo[None]) -> Generator[None, Any, None]:
    report = (yield).get_result()
    if report.failed and call.excinfo is not None and (run := item.stash.get(PRESENT_RUN, None)) is not None:
        run.errors.append(call.excinfo.value)
    if not report.failed or call.excinfo is None or call.excinfo.errisinstance(ExpectationFailed):
        return
    for each in item.stash.get(_STARTED, []):
        with contextlib.suppress(EmulatorError):
            if each.is_listening:
                report.sections.append((f"SerialGlow: {each.name}", each.report()))


# Not as a decorator: that of pytest 7 has no types, and would take them from the function.
pytest.hookimpl(hookwrapper=True)(pytest_runtest_makereport)
