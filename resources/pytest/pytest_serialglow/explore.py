"""The marker `serialglow_explore`: a test runs once as it is, and then once for every single fault.

The test's function stands for the host. It has given up if it raises an error of its own, and is wrong if an assertion
fails. Each run gets new fixtures, and pytest sees one result for all of them.
"""

from __future__ import annotations

import contextlib
import signal
import threading
from collections import Counter
from dataclasses import dataclass, field
from typing import Any, Callable, Generator, Iterator

import pytest
from _pytest.runner import runtestprotocol

from .display import Display
from .emulator import EmulatorError

CONFIRMATIONS = 2
"""A busy machine can make a right host miss a deadline, but hardly three times at the same fault."""
FAILURES = ("wrong", "hung")


@dataclass
class Options:
    kinds: str = "replies"
    timeout: float | None = None
    max_runs: int = 1000


@dataclass
class Run:
    """One run of the test. The first has no fault."""

    options: Options
    fault: str | None = None
    display: Display | None = None
    errors: list[BaseException] = field(default_factory=list)
    reports: list[pytest.TestReport] = field(default_factory=list)
    plan: list[str] = field(default_factory=list)
    plan_error: str = "the test has started no display"
    state: str = ""
    has_hung: bool = False

    def take(self, display: Display) -> None:
        """The faults are for the first display that the test starts."""
        if self.display is None:
            self.display = display
            if self.fault is not None:
                display.run(f"explore {self.fault}")

    def outcome(self) -> str | None:
        """None if the fault never took place."""
        if self.display is None or self.fault is None or not self.display.has_met(self.fault):
            return None
        if self.has_hung:
            return "hung"
        if not self.errors:
            return "recovered"
        is_verdict = isinstance(self.errors[0], (AssertionError, EmulatorError, pytest.fail.Exception))
        return "wrong" if is_verdict else "gave-up"

    def kind_of_failure(self) -> tuple[str | None, int]:
        """Runs fail alike if they have the same outcome, at the same line of the test."""
        trace = self.errors[0].__traceback__ if self.errors else None
        while trace is not None and not trace.tb_frame.f_code.co_name.startswith("test"):
            trace = trace.tb_next
        return self.outcome(), trace.tb_lineno if trace is not None else 0

    def reason(self) -> str:
        message = str(self.errors[0]).partition("\n")[0] if self.errors else ""
        return f"{message}\n{self.state}"


PRESENT_RUN = pytest.StashKey[Run]()


@contextlib.contextmanager
def _time_limit(run: Run, seconds: float) -> Iterator[None]:
    def interrupt(*_: object) -> None:
        run.has_hung = True
        pytest.fail(f"the test was still running after {seconds:g} s")

    def unplug() -> None:
        run.has_hung = True
        if run.display is not None:
            run.display.unplug()

    with contextlib.ExitStack() as undo:
        if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
            undo.callback(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, interrupt))
            undo.callback(signal.setitimer, signal.ITIMER_REAL, *signal.setitimer(signal.ITIMER_REAL, seconds))
        else:  # Without that signal, only the loss of its port can end a blocked read.
            timer = threading.Timer(seconds, unplug)
            timer.start()
            undo.callback(timer.cancel)
        yield


def pytest_runtest_call(item: pytest.Item) -> Generator[None, Any, None]:
    run = item.stash.get(PRESENT_RUN, None)
    with contextlib.ExitStack() as limits:
        if run is not None and run.fault is not None and run.options.timeout is not None:
            limits.enter_context(_time_limit(run, run.options.timeout))
        yield
    if run is None or run.display is None or not run.display.is_listening:
        return
    try:
        run.state = run.display.report()
        if run.fault is None:
            run.plan = run.display.list_faults(run.options.kinds, run.options.max_runs)
    except (ValueError, EmulatorError) as error:
        run.plan_error = str(error)


def _explore(plan: list[str], run_with: Callable[[str], Run]) -> tuple[bool, str]:
    """Returns whether the host has survived, and the report."""
    counts: Counter[str | None] = Counter()
    groups: dict[tuple[str | None, int], list[Run]] = {}
    for fault in filter(lambda line: line.startswith("fault "), plan):
        run = run_with(fault)
        for _ in range(CONFIRMATIONS):
            if run.outcome() is None or (run.outcome() in FAILURES and run.kind_of_failure() not in groups):
                run = run_with(fault)
        counts[run.outcome()] += 1
        if run.outcome() in FAILURES:
            groups.setdefault(run.kind_of_failure(), []).append(run)
    lines = []
    for first, *others in groups.values():
        repeat = str(first.fault).removeprefix("fault ")
        lines += [f'{first.outcome()}: to repeat it, begin the test with display.fault("{repeat}")', first.reason()]
        lines += [f"The same with {other.fault}" for other in others]
    lines += [line for line in plan if not line.startswith("fault ")]
    lines += [f"{counts[None]} faults never took place, and were left out."] * (counts[None] > 0)
    outcomes = ("recovered", "gave-up", *FAILURES)
    lines.append(", ".join(f"{counts[outcome]} {outcome}" for outcome in outcomes))
    return not groups and any(counts[outcome] for outcome in outcomes), "\n".join(lines)


def pytest_runtest_protocol(item: pytest.Item, nextitem: pytest.Item | None) -> bool | None:
    if (marker := item.get_closest_marker("serialglow_explore")) is None:
        return None
    options = Options()

    def run_with(fault: str | None) -> Run:
        run = item.stash[PRESENT_RUN] = Run(options, fault)
        # With the parent as the next item, only the fixtures of the function end.
        run.reports = runtestprotocol(item, log=False, nextitem=item.parent)  # type: ignore[arg-type]
        return run

    item.ihook.pytest_runtest_logstart(nodeid=item.nodeid, location=item.location)
    problem = ""
    try:
        options = Options(*marker.args, **marker.kwargs)
    except TypeError as error:
        problem = f"serialglow_explore takes kinds, timeout and max_runs: {error}"
    first = run_with(None)
    if all(report.passed for report in first.reports):
        call = first.reports[1]
        options.timeout = options.timeout or 10 + 3 * call.duration
        problem = problem or ("" if first.plan else first.plan_error)
        has_survived, text = (False, problem) if problem else _explore(first.plan, run_with)
        if has_survived:
            call.sections.append(("SerialGlow: explored faults", text))
        else:
            call.outcome, call.longrepr = "failed", text
    del item.stash[PRESENT_RUN]
    ending = pytest.CallInfo.from_call(lambda: item.session._setupstate.teardown_exact(nextitem), "teardown")
    if ending.excinfo is not None:
        first.reports[-1] = item.ihook.pytest_runtest_makereport(item=item, call=ending)
    for report in first.reports:
        item.ihook.pytest_runtest_logreport(report=report)
    item.ihook.pytest_runtest_logfinish(nodeid=item.nodeid, location=item.location)
    return True


# Not as decorators: those of pytest 7 have no types, and would take them from the functions.
pytest.hookimpl(hookwrapper=True)(pytest_runtest_call)
pytest.hookimpl(tryfirst=True)(pytest_runtest_protocol)
