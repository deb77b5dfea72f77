"""The student's loop, with Wine's cmd in the part of Studio: it meets the same locks."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from harness import run
from programs import write_program
from projects import C_MISTAKEN, MISTAKEN, PROJECT, asm_project, store, studio_build


@pytest.fixture
def build_in_studio(cmd):
    """Saves a source, removes Debug and makes it again. Gives the line of the mistake."""
    asm_project("Wekker/Wekker", "main.asm")
    store("Wekker/Wekker.atsln", "")
    store("Wekker/.vs/old.asmproj", "")

    def build(program):
        line = write_program('.include "m32def.inc" | ' + program, "Wekker/Wekker/main.asm")
        studio_build("Wekker/Wekker/main.asm", "built/Wekker")
        store("Wekker/Wekker/Debug/stale", "")
        cmd(r"rmdir /s /q Wekker\Wekker\Debug")
        assert not Path("Wekker/Wekker/Debug").exists()
        cmd(r"mkdir Wekker\Wekker\Debug", r"copy built\* Wekker\Wekker\Debug")
        return line
    return build


@pytest.mark.parametrize("opened", ["Wekker", r"Wekker\Wekker.atsln", r"Wekker\Wekker\main.asm",
                                    r"Wekker\Wekker\Debug\Wekker.obj"])
def test_every_build_is_reloaded_with_its_lines(start, build_in_studio, opened):
    build_in_studio("BEGIN | IDLE")
    emulator = start("--firmware", opened)
    if not opened.endswith(".obj"):
        emulator.await_error("Took Debug/Wekker.hex instead of main.asm, as there is no avra")
    for program in [MISTAKEN, "nop | nop | " + MISTAKEN]:
        line = build_in_studio(program)
        warning = emulator.await_event("warning", code="uninitialised", source={"file": "main.asm", "line": line})
        assert "never (r20)" in warning["message"]


def test_a_build_that_fails_leaves_the_last_program_running(start, build_in_studio, cmd):
    build_in_studio("BEGIN | IDLE")
    emulator = start("--firmware", "Wekker")
    cmd(r"del /q Wekker\Wekker\Debug\*")
    emulator.await_error("The last good program keeps running")
    line = build_in_studio(MISTAKEN)
    emulator.await_event("warning", source={"file": "main.asm", "line": line})


def test_a_project_in_c_gets_its_lines_from_the_elf(serialglow):
    line = write_program(C_MISTAKEN, "Klok/main.c")
    store("Klok/Klok.cproj", PROJECT.format("", '<ItemGroup><Compile Include="main.c"/></ItemGroup>'))
    scenario = store("a.scenario", "display clock\nwait 10ms\nexpect warning none")
    refusal = serialglow("test", scenario, "--firmware", "Klok", status=2).stderr
    assert "needs avr-gcc" in refusal and "Build it in Studio" in refusal and "apt" not in refusal
    os.mkdir("Klok/Debug")
    subprocess.run(["avr-gcc", "-mmcu=atmega32", "-O1", "-gdwarf-2", "-DF_CPU=11059200", "-o", "Klok.elf",
                    rf"-fdebug-prefix-map={Path('Klok/Debug').absolute()}=C:\Users\x\Klok\Debug", ".././main.c"],
                   cwd="Klok/Debug", check=True)
    said = serialglow("test", scenario, "--firmware", "Klok", status=1).stderr
    assert "Took Debug/Klok.elf instead" in said and f"main.c:{line}: " in said


def test_a_file_that_is_being_read_can_be_moved(start, cmd):
    store("long.scenario", "display clock\n" + "wait 1s\n" * 100_000)
    emulator = start("--play", "long.scenario")
    cmd("ren long.scenario moved.scenario")
    assert Path("moved.scenario").exists() and emulator.process.poll() is None


def test_gdb_stops_the_program(unpacked, start):
    shutil.copytree(unpacked.examples / "firmware", "firmware")
    emulator = start("--firmware", r"firmware\alarm-clock.elf", "--gdb", 0)
    commands = ["target remote " + emulator.events[0]["gdb"], "break main", "continue", "detach"]
    result = run("-nx", "-batch", *(f"-ex={each}" for each in commands), "firmware/alarm-clock.elf", program="avr-gdb")
    assert "Breakpoint 1, main ()" in result.stdout
