"""Whatever a student has is opened: sources, folders, and built programs with their lines."""

import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from harness import PROGRAM, eventually, run
from programs import findings_of, write_program
from projects import C_MISTAKEN, MISTAKEN, PROJECT, asm_project, assembled, store, studio_build, studio_object

WITHOUT_TOOLS = {"env": dict(os.environ, PATH="/nonexistent")}


def opened(path, status=0, **options):
    result = run("test", store("open.scenario", "display clock\nwait 10ms\nexpect hint none"), "--firmware", path,
                 **options)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


def place_of(path):
    finding = findings_of(path, "wait 10ms")[0]
    return finding.file, finding.line


def snapshot(folder):
    return {path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes()) for path in Path(folder).rglob("*")}


# Each left side is for Atmel's assembler, and must put the value on the right in r17.
DIALECT = [
    ("/* a ; \" \n comment */ ldi r17, 5 // it's \\\n", 5),
    ("ldi r17, /* 1 */ 0b0000_1100 ; /* not open", 12),
    ("ldi r17, 010", 8),
    ("ldi r17, $1F + 0X01", 32),
    ("first : second: ldi r17, second - first", 0),
    (".macro load\nldi r17, 7\n.endmacro\nload[]", 7),
    (".macro load\nldi r@0, @1*2\n.endm\nLOAD 17, 1+2", 5),
    (".INCLUDE <M32DEF.INC>\nldi r17, OC1Aaddr", 14),
    ('#include "C:\\Program Files\\Atmel\\m32Adef.inc"\nldi r17, UDRE', 5),
    (".equ UDRE = 5\n.EQU ucsra=0xB\n.def ZL = r30\n#pragma AVRPART ADMIN PART_NAME ATmega32\nldi r17, UDRE", 5),
    ("#define BIT(n) (1 << (n))\n#define out2 r17\nldi out2, BIT(1) | \\\n BIT(BIT(1))", 6),
    ("#define A 2\n#if defined(B) || A > 2\nnonsense'\n#elif A == 2\nldi r17, 1\n#else\nldi r17, 2\n#endif", 1),
    ("#define JOIN(a, b) a##b\nldi JOIN(r, 17), 3", 3),
    (".equ size = end - table\nldi r17, size\nrjmp end\ntable: .db \"it's; a, b\", '\"', '\\n'\nend:", 6),
    (".equ a = b + 1\n.equ c = a * 2\n.equ b = 3\nldi r17, c", 8),
    (".equ hz = 11059200\nldi r17, hz * 1000 / 256 / 1000000", 43),
    ("ldi r17, int(11059200 / (16 * 19200.0) - 0.5)", 35),
    ("ldi r17, strlen(\"abc\") > 2 ? abs(-9) : 1", 9),
    ("ldi r17, ~(1 << 7)", 127),
    ("ldi r17, -~1", 2),
    (".def a = r26\n.def b = r17\n.def c = r17\nldi a, 4\nmov c, a\n.undef b\n.def b = r18\nclr b", 4),
    ("ldi ZL, low(2*d+4)\nldi ZH, high(2*d)\nadiw Z, 2\nlpm r17, Z\nrjmp e\nd: .dd 1, 0x00090000\ne:", 9),
    (".if 0\n.include \"missing.inc\"\n.else\nldi r17, 2\n.endif", 2),
    (".eseg\n.db 77\n.cseg\nsbi EECR, EERE\nin r17, EEDR", 77),
    ("\u00a0ldi\u00a0r17,\u00a01 ; één", 1),
]


@pytest.mark.parametrize("source, value", DIALECT)
def test_atmels_assembly_builds_as_it_is_and_keeps_its_lines(source, value):
    text = f"{source}\ncpi r17, {value}\nwrong: brne wrong\nout PINB, r17\nidle: rjmp idle"
    store("main.asm", text)
    assert place_of("main.asm") == ("main.asm", text.count("\n"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("name, source", [("Mijn Wékker/MAIN.ASM", MISTAKEN), ("Mijn Wékker/-Main.C", C_MISTAKEN)])
def test_any_encoding_and_any_name(encoding, ending, name, source):
    line = write_program(source, "plain" + Path(name).suffix.lower())
    text = "/* Joël */\n" + next(Path().glob("plain.*")).read_text()
    store(name, text.replace("\n", ending).encode(encoding))
    assert place_of(name) == place_of(Path(name).parent) == (Path(name).name, line + 1)


def test_a_text_keeps_the_bytes_of_its_file():
    store("main.asm", 'ldi ZL, 2*t\nclr ZH\nlpm r17, Z\ncpi r17, 0xE9\nw: brne w\nout PINB, r17\ni: rjmp i\n'
          't: .db "é"'.encode("cp1252"))
    assert place_of("main.asm") == ("main.asm", 6)


def test_includes_are_found_as_on_windows_and_have_their_own_lines():
    write_program('BEGIN | rcall work | IDLE | .include "..\\Lib\\WORK.inc"', "p/src/main.asm")
    store("p/lib/work.inc", '.include "more.inc"\n.exit\nnonsense')
    store("p/lib/More.inc", "\nwork:\nout PINB, r16\nret")
    assert place_of("p") == ("lib/More.inc", 3)
    assert place_of("p/src/main.asm") == ("../lib/More.inc", 3)


def test_c_in_several_files():
    store("p/src/main.c", '#include <AVR\\IO.H>\n#include "Work.H"\nint main(void) { work(); for (;;); }')
    store("p/include/work.h", "void work(void);")
    store("p/src/parts/Work.c", "#include <avr/io.h>\nvoid work(void) {\nPINB = 1;\n}")
    store("p/Makefile", "all:\n\ttouch ran")
    before = snapshot("p")
    assert place_of("p") == ("src/parts/Work.c", 3)
    assert snapshot("p") == before
    os.rename("p/include/work.h", "p/src/work.h")
    assert place_of("p/src/main.c") == ("parts/Work.c", 3)


def test_a_c_project_gives_its_files_symbols_and_optimisation():
    store("p/a.c", "#include <avr/io.h>\nvoid work(void) {\n#if MODE == 2 && !__OPTIMIZE__\nPINB = (char)-1 > 0;\n"
          "#endif\n}")
    store("p/b.c", "void work(void); int main(void) { work(); for (;;); }")
    store("p/left out.c", "nonsense")
    store("p/p.cproj", PROJECT.format("<PreBuildEvent>touch ran</PreBuildEvent>", """
        <PropertyGroup Condition=" '$(Configuration)' == 'Debug' "><AvrGcc>
        <avrgcc.compiler.symbols.DefSymbols><ListValues><Value>MODE=2</Value><Value>-fplugin=x</Value></ListValues>
        </avrgcc.compiler.symbols.DefSymbols>
        <avrgcc.compiler.optimization.level>None (-O0)</avrgcc.compiler.optimization.level></AvrGcc></PropertyGroup>
        <ItemGroup><Compile Include="A.c"/><Compile Include="b.c"/></ItemGroup>"""))
    assert place_of("p") == place_of("p/p.cproj") == ("a.c", 4)
    assert "starts in b.c" in opened("p")


@pytest.mark.parametrize("encoding, size", [("utf-8", 3), ("cp1252", 2)])
def test_no_break_spaces_are_spaces_in_c_except_in_a_string(encoding, size):
    source = f'#include_<avr/io.h>\n// It\'s "\nint__main(void) {{\n_if (sizeof "_" == {size}) PINB_=_1; for (;;); }}'
    Path("a.c").write_text(source.replace("_", "\xA0"), encoding)
    assert place_of("a.c") == ("a.c", 4)


def test_f_cpu_is_supplied_only_where_it_is_missing():
    source = "#include <avr/io.h>\nint main(void) {\nif (F_CPU == 8000000) PINB = 1;\nfor (;;); }"
    assert "taken to be 11059200" in opened(store("a.c", source))
    assert findings_of("a.c", "wait 1ms", "--cpu-hz", "8000000")[0].line == 3
    assert "F_CPU" not in opened(store("b.c", "#ifndef F_CPU\n#define F_CPU 8000000\n#endif\n" + source))
    assert place_of("b.c") == ("b.c", 6)


@pytest.mark.parametrize("name, source, message", [
    ("main.asm", "/*\n*/\n\nfoo r16", "main.asm:4: Unknown mnemonic/macro: foo"),
    ("main.asm", "nop\nrjmp nowhere", "main.asm:2: .*nowhere"),
    ("main.asm", "nop\nldi temp, 1", "main.asm:2: No register associated with temp\n$"),
    ("main.asm", ".macro m\nldi r1, 0\n.endm\nm", r"main.asm:4: .*\(in the macro, at main.asm:2\)"),
    ("main.asm", "nop\nldi r16, 08", "main.asm:2: '08' is not a number: a leading 0 means octal"),
    ("main.asm", 'nop\n.include "gone.inc"', "main.asm:2: the include file 'gone.inc' is not found"),
    ("main.asm", 'nop\n.include "main.asm"', "main.asm:2: 'main.asm' includes itself"),
    ("main.asm", 'nop\n.include "/dev/zero"', "main.asm:2: .*not found"),
    ("main.asm", 'nop\n.include "m324PAdef.inc"', "main.asm:2: .*atmega324pa.*m32def.inc"),
    ("main.asm", ".equ a = b\n.equ b = a\nldi r16, a", "main.asm:3: .*depends on itself"),
    ("main.asm", "".join(f"#define A{n} A{n + 1} A{n + 1}\n" for n in range(40)) + "A0", "main.asm:41: .*limit"),
    ("main.asm", ".macro m\nm\n.endm\nm", "main.asm: .*calls itself"),
    ("main.asm", "nop\nnop\n.org 1\nnop", "main.asm:4: .*word address 0x0001"),
    ("main.asm", ".org 0x4000\nnop", "main.asm.*(too large|32 kB)"),
    ("main.asm", "; nothing", "main.asm: .*no program"),
    ("main.asm", "nop\n" * 600_000, "main.asm: .*limit of 2 MiB"),
    ("main.c", "int main(void) {\nreturn x;\n}", "main.c:2: 'x' undeclared"),
    ("main.c", '\n#include "gone.h"', "main.c:2: gone.h: No such file"),
    ("main.c", "void f(void);\nint main(void) {\nf();\n}", "main.c:3: undefined reference to `f'"),
    ("main.c", "int x;", "main.c: the program has no main"),
    ("main.c", "const __flash char a[30000] = {1}, b[30000] = {1}; int main(int i) { return a[i] + b[i]; }",
     "main.c: the program is too large"),
    ("main.c", '#include "/dev/zero"', "main.c: .*512 MiB"),
    ("main.asm", "%PDF-1.4\n", "main.asm: this is a PDF"),
    ("report.pdf", "%PDF-1.4\n", "report.pdf: this is a PDF"),
    ("wekker.zip", "PK\x03\x04\0", "this is a zip archive"),
    ("wekker.lss", "AVRASM ver. 2.1", "this is a listing"),
    ("main.obj", "v 1.0 2.0 3.0\nv 1.0 2.0 3.0\n", "not an object file from an AVR assembler"),
    ("p.asmproj", "<Project><a>", "p.asmproj:1: the project file is damaged"),
], ids=lambda each: each[:24])
def test_what_cannot_be_opened_says_why(name, source, message):
    assert re.search(message, opened(store(name, source), status=2))


def test_a_source_is_not_taken_for_a_scenario():
    result = run("test", store("main.asm", "nop"))
    assert result.returncode == 2 and "--firmware" in result.stderr


def test_a_tools_warning_is_passed_on():
    assert "main.asm:1: Constant out of range" in opened(store("main.asm", "ldi r16, 43200\ni: rjmp i"))
    assert "out of range" not in opened(store("main.asm", "ldi r16, ~0x80\ni: rjmp i"))
    store("main.c", "#include <avr/interrupt.h>\nISR(TIMER1_vect) {}\nint main() { for (;;); }")
    assert re.search("main.c:2: .*misspelled", opened("main.c"))


def test_an_interrupted_build_leaves_nothing_behind(tmp_path):
    os.mkdir("scratch")
    store("main.asm", ".macro m0\n.set a = 1\n.endm\n" +
          "".join(f".macro m{n + 1}\nm{n}\nm{n}\n.endm\n" for n in range(40)) + "m40")
    process = subprocess.Popen([PROGRAM, "test", store("s.scenario", "display clock"), "--firmware", "main.asm"],
                               env=dict(os.environ, TMPDIR=str(tmp_path / "scratch")))
    eventually(lambda: list(Path("scratch").glob("*/output.log")))
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130 and os.listdir("scratch") == []


def test_a_missing_tool_is_named_and_a_built_program_stands_in():
    line = write_program('.include "m32def.inc" | ' + MISTAKEN, "p/main.asm")
    assert "apt install avra" in opened("p", status=2, **WITHOUT_TOOLS)
    assert "apt install gcc-avr avr-libc" in opened(store("main.c", "int main() {}"), status=2, **WITHOUT_TOOLS)
    assembled("p/main.asm")
    assert "Took main.hex instead" in (output := opened("p", **WITHOUT_TOOLS)) and f"main.asm:{line}: " in output
    store("p/main.asm", Path("p/main.asm").read_bytes(), age=-100)
    assert opened("p", **WITHOUT_TOOLS).count("is newer") == 1


def test_without_its_tool_a_source_runs_as_studio_built_it():
    line = write_program('.include "m32def.inc" | ' + MISTAKEN, "p/main.asm")
    write_program('.include "m32def.inc" | IDLE', "p/other.asm")
    studio_build("p/other.asm", "p/Debug/Other")
    assert "Build it in Studio" in opened("p/main.asm", status=2, **WITHOUT_TOOLS)
    studio_build("p/main.asm", "p/Debug/Wekker", age=-10)
    studio_build("p/other.asm", "p/Debug/Other", age=-20)
    output = opened("p/main.asm", **WITHOUT_TOOLS)
    assert "Took Debug/Wekker.hex instead of main.asm, as there is no avra" in output
    assert f"main.asm:{line}: " in output and "apt install avra" in output


def test_without_its_tool_a_project_runs_its_own_latest_build():
    write_program('.include "m32def.inc" | IDLE', "Old/main.asm")
    asm_project("Old", "main.asm")
    os.rename("Old/Old.asmproj", "Old/Wekker.asmproj")
    for program, age in [("Debug/Old", -30), ("Debug/Wekker", -10), ("Release/Wekker", -20)]:
        studio_build("Old/main.asm", "Old/" + program, age)
    assert "Took Release/Wekker.hex instead" in opened("Old", **WITHOUT_TOOLS)


def test_without_its_tool_a_project_follows_studios_builds(start):
    write_program('.include "m32def.inc" | BEGIN | IDLE', "p/main.asm")
    asm_project("p", "main.asm")
    studio_build("p/main.asm", "p/Debug/p")
    emulator = start("--firmware", "p", **WITHOUT_TOOLS)
    shutil.rmtree("p/Debug")
    emulator.await_error("The last good program keeps running")
    line = write_program('.include "m32def.inc" | ' + MISTAKEN, "p/main.asm")
    studio_build("p/main.asm", "p/Release/p")
    assert emulator.await_event("warning", code="uninitialised")["source"]["line"] == line


@pytest.mark.parametrize("files, taken", [
    (["wekker.asm", "part.inc", "Debug/wekker.hex", "~$report.docx", "__MACOSX/other.asm", ".git/x.asm"], "wekker.asm"),
    (["a.asm", "main.asm"], "main.asm"),
    (["a.asm", "Klok.asm"], "Klok.asm"),
    (["a.asm", "uart_test.asm", "old/b.asm", "more/c.asm"], "a.asm"),
    (["a.asm", "a - Copy.asm"], "a.asm"),
    (["a.asm", "a2.asm+", "a_final.asm"], "a2.asm, as it is the longest"),
    (["a.asm", "a2.asm+-", "a_final.asm-"], "a.asm, as it is the newest"),
    (["Debug/a.hex", "Debug/a.eep.hex", "Debug/a.EEP"], "Debug/a.hex"),
    (["dist/default/production/a.HEX", "dist/default/debug/a.hex-"], "dist/default/production/a.HEX"),
    (["a.asm", "b.asm+"], None),
    (["anna.hex", "ben.hex"], None),
])
def test_the_entry_of_a_folder(files, taken):
    """A + makes a file longer, and a - older."""
    for name in files:
        content = ":02000000FFCF30\n:00000001FF\n" if name.lower().rstrip("+-").endswith("hex") else \
            ":00000001FF\n" if name.endswith("EEP") else ".org 0\ni: rjmp i\n" + "nop\n" * name.count("+")
        store("klok/" + name.rstrip("+-"), ":00000001FF\n" if ".eep." in name else content,
              age=100 * name.endswith("-"))
    if taken:
        assert f"Took {taken}" in opened("klok/")
    else:
        assert "give one of them: " + ", ".join(files).replace("+", "") in opened("klok", status=2)


def test_a_studio_solution():
    line = write_program(MISTAKEN, "s/Big/Big/Entry.asm")
    write_program("BEGIN | IDLE", "s/Big/Big/main.asm")
    asm_project("s/Big/Big", "ENTRY.asm")
    store("s/Big/Big.atsln", "Microsoft Visual Studio Solution File")
    assert place_of("s") == place_of("s/Big/Big.atsln") == ("Entry.asm", line)
    store("s/Small/Small.asm", "i: rjmp i")
    asm_project("s/Small", "Small.asm")
    assert "by far the largest" in opened("s")
    write_program(MISTAKEN, "s/Small/Small.asm")
    assert "Small/Small.asmproj, Big/Big/Big.asmproj" in opened("s", status=2)


def test_parts_that_are_included_are_no_candidates():
    write_program('BEGIN | IDLE | .include "Setup.asm"', "p/wekker.asm")
    store("p/setup.asm", "out SPL, r16")
    store("p/loose.asm", "ret")
    assert "Took wekker.asm\n" in opened("p")


def test_folders_without_a_program():
    store("p/work.zip", "PK")
    assert re.search("holds no program.*Unpack the zip", opened("p", status=2))
    for number in range(5001):
        Path(f"p/{number}").touch()
    assert "limit of 5000 files" in opened("p", status=2)


@pytest.mark.parametrize("line_size", [2, 3])
def test_lines_and_names_come_from_the_files_beside_a_hex(line_size):
    line = write_program('.include "m32def.inc" | ' + MISTAKEN, "a.asm")
    assembled("a.asm")
    store("p/Debug/Wekker.OBJ", studio_object("a.obj", line_size))
    shutil.copy("a.hex", "p/Debug/Wekker.hex")
    for program in ("p/Debug/Wekker.hex", "p/Debug/Wekker.OBJ"):
        assert f"Wékker.asm:{line}: The value of r20 " in opened(program)

    store("p/WÉKKER.asm", Path("a.asm").read_bytes(), age=100)
    assert "never (r20)" in (output := opened("p/Debug/Wekker.hex")) and "newer" not in output
    store("p/WÉKKER.asm", Path("a.asm").read_bytes(), age=-100)
    assert "WÉKKER.asm is newer than Wekker.hex" in opened("p/Debug/Wekker.hex")

    os.remove("p/Debug/Wekker.OBJ")
    bare = "The instruction at address 0x0018 (word address 0x000c){} is: out PORTB, r20."
    assert bare.format("") in opened("p/Debug/Wekker.hex")
    store("p/Debug/Wekker.map", "AVRASM ver. 2.1\r\nEQU  SPL 0000003d\r\nDEF  never r20\r\nCSEG idle 0000000b\r\n"
          "CSEG work 0000000c\r\n")
    assert "never (r20)" in (output := opened("p/Debug/Wekker.hex")) and bare.format(", in work,") in output


def test_files_of_another_build_are_not_used():
    write_program('.include "m32def.inc" | nop | ' + MISTAKEN, "a.asm")
    assembled("a.asm", "-m", "a.map")
    os.rename("a.obj", "old.obj")
    write_program('.include "m32def.inc" | ' + MISTAKEN, "a.asm")
    assembled("a.asm")
    os.rename("old.obj", "a.obj")
    output = opened("a.hex")
    assert "a.obj is from another build" in output and "a.map is from another build" in output
    assert "a.asm:" not in output and "in work" not in output
    store("a.obj", Path("a.obj").read_bytes()[:40])
    assert "a.obj is not used: the file is cut off" in opened("a.hex")


@pytest.mark.parametrize("option", ["-g", "-gdwarf-2", "-gdwarf-3", "-gdwarf-4", "-gdwarf-2 -ffunction-sections"])
def test_lines_from_an_elf_file(option):
    line = write_program("void unused(void) { PORTA = 1; } | " + C_MISTAKEN, "main.c")
    subprocess.run(["avr-gcc", "-mmcu=atmega32", "-Os", "-w", *option.split(), "-Wl,--gc-sections", "main.c", "-o",
                    "a.elf"], check=True)
    subprocess.run(["avr-objcopy", "-O", "ihex", "a.elf", "a.hex"], check=True)
    assert place_of("a.elf") == place_of("a.hex") == ("main.c", line)


def test_saving_an_included_file_builds_again_and_an_error_keeps_the_last_program(start):
    write_program('BEGIN | .include "part.inc" | IDLE', "p/main.asm")
    store("p/part.inc", "nop")
    emulator = start("--firmware", "p")
    store("p/part.inc", "\nnonsense")
    emulator.await_error("part.inc:2: Unknown mnemonic/macro: nonsense. The last good program keeps running")
    store("p/new.tmp", "\n\nout PINB, r16")
    os.rename("p/new.tmp", "p/part.inc")
    emulator.await_event("warning", source={"file": "part.inc", "line": 3})
