"""Every #include keeps to the order of the folders in resources/folders.txt."""

import re
from pathlib import PurePosixPath

import pytest
from harness import ROOT

TABLE = (ROOT / "resources" / "folders.txt").read_text()
INSTALLED_HEADERS = "core/include/"


def read_table(text):
    """For each row, all the rows that it may include."""
    allowed = {}
    for line in text.splitlines():
        if line and not line.startswith("#"):
            row, _, used = line.partition(":")
            assert all(name in allowed for name in used.split()), f"{row} names a folder that is not above it"
            allowed[row] = set(used.split()).union(*(allowed[name] for name in used.split()))
    return allowed


def folder_of(path, allowed):
    """The row that a file belongs to, and the folder that this row stands for."""
    for folder in PurePosixPath(path).parents:
        for row in [str(folder), f"{folder.parent}/*"]:
            if row in allowed and (row != "app" or folder == PurePosixPath(path).parent):
                return row, folder
    raise AssertionError(f"the folder of {path} has no line in folders.txt")


def may_include(path, header, allowed):
    (row, folder), (used_row, used_folder) = folder_of(path, allowed), folder_of(header, allowed)
    return folder == used_folder or used_row in allowed[row]


def sources():
    return {str(path.relative_to(ROOT)): path.read_text() for top in ["core", "widgets", "app"]
            for path in (ROOT / top).rglob("*") if path.suffix in (".h", ".cpp")}


def test_each_folder_includes_only_those_before_it():
    allowed = read_table(TABLE)
    includes = [(path, header) for path, text in sources().items()
                for header in re.findall(r'^#include "(.*/.*)"', text, re.MULTILINE)]
    assert len(includes) > 500
    assert [pair for pair in includes if not may_include(*pair, allowed)] == []


def test_each_source_has_a_folder_in_the_table():
    allowed = read_table(TABLE)
    rows = {folder_of(path, allowed)[0] for path in sources() if not path.startswith(INSTALLED_HEADERS)}
    assert rows == set(allowed)


def test_the_core_and_its_installed_header_need_only_the_standard_library():
    forbidden = re.compile(r"^#include <(Q\w+|thread|mutex|fstream|iostream|[\w/]+\.h)>", re.MULTILINE)
    found = {name for path, text in sources().items() if path.startswith("core/") for name in forbidden.findall(text)}
    assert found <= {"serialglow/virtual_display.h"}
    assert not any('#include "' in text for path, text in sources().items() if path.startswith(INSTALLED_HEADERS))


@pytest.mark.parametrize("path, header", [
    ("core/base/text.cpp", "core/emulator/face.h"),
    ("core/avr/cpu/bus.h", "core/avr/chip.h"),
    ("widgets/theme.h", "core/scenario/runner.h"),
    ("app/links/pty/linux/terminal.h", "app/session/notice.h"),
    ("app/links/tcp/tcp_port.h", "app/links/serial/port_list.h"),
    ("app/cli/run_command.cpp", "app/window/main_window.h"),
    ("app/window/tools/send/send_box.h", "app/cli/console.h"),
    ("app/window/tools/send/send_box.h", "app/window/tools/traffic/traffic_model.h"),
    ("app/window/shell/shell.h", "app/window/tools/tool.h"),
])
def test_the_table_refuses(path, header):
    assert not may_include(path, header, read_table(TABLE))
