"""Students' files and folders, as Studio leaves them."""

import os
import struct
import subprocess
import tempfile
import time
from pathlib import Path

MISTAKEN = ".def temp = r16 | .def never = r20 | BEGIN | rcall work | IDLE | work: | !out PORTB, never | ret"
C_MISTAKEN = "int main(void) { | begin(); | !PINB = 1; | for (;;); }"
PROJECT = """\ufeff<?xml version="1.0" encoding="utf-8"?>
<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
<PropertyGroup><avrdevice>ATmega32</avrdevice>{}</PropertyGroup>{}</Project>"""


def store(path, content, age=0):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    os.utime(path, (time.time() - age,) * 2)
    return path


def asm_project(folder, entry):
    store(f"{folder}/{Path(folder).name}.asmproj",
          PROJECT.format(f"<EntryFile>$(MSBuildProjectDirectory)\\{entry}</EntryFile>", ""))


def assembled(name, *options):
    subprocess.run(["avra", "-I", "/usr/share/avra", *options, name], check=True, capture_output=True)


def studio_object(source, line_size=2, recorded="Wékker.asm"):
    """avra's object file, as Studio would have written it on Windows."""
    data = Path(source).read_bytes()
    records = [data[at:at + 9] for at in range(26, struct.unpack(">I", data[:4])[0], 9)]
    body = b"".join(record[:6] + bytes(line_size - 2) + record[6:] for record in records)
    names = f"C:\\Users\\Joël\\Wekker\\{recorded}\0C:\\Atmel\\m32def.inc\0\0".encode("cp1252")
    return struct.pack(">IIBB", 26 + len(body), 26, 7 + line_size, 2) + b"AVR Object File\0" + body + names


def studio_build(source, program, age=0):
    """Writes PROGRAM.hex and PROGRAM.obj."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = store(Path(scratch, "a.asm"), Path(source).read_bytes())
        assembled(copy)
        store(f"{program}.obj", studio_object(copy.with_suffix(".obj"), recorded=Path(source).name), age)
        store(f"{program}.hex", copy.with_suffix(".hex").read_bytes(), age)
