"""Right alarm clocks in many styles, and wrong ones that differ from them in one constant, comparison or statement."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ALARM_FIRST = "MENU=alarmHours,alarmMinutes,hours,minutes,seconds,onOrOff,running"
SECONDS_FIRST = "MENU=seconds,minutes,hours,alarmMinutes,alarmHours,onOrOff,running"
SWITCH_FIRST = "MENU=hours,minutes,seconds,onOrOff,alarmHours,alarmMinutes,running"
NO_LAST_STEP = "NO_LAST_STEP MENU=hours,minutes,seconds,alarmHours,alarmMinutes,onOrOff"

# The words are explained in tests/data/firmware/clock_styles.c.
STYLES = {
    "plain": "",
    "leds": "LEDS LATCHES BY_DIGIT",
    "seconds-first": f"{SECONDS_FIRST} ALONE ONCE TICK_MS=250 POLL_MS=250 SEND_MS=250 LEVELS",
    "seconds-first-running": f"{SECONDS_FIRST} RUNS_ON SEND_MS=500",
    "alarm-first": f"{ALARM_FIRST} LATCHES ALARM_AT=7,15",
    "switch-first": f"{SWITCH_FIRST} LATCHES DASHES",
    "slow-frames": "SEND_MS=1000 BLINK_MS=1000",
    "slow-looks": "POLL_MS=1000 LEVELS",
    "slow-all": "POLL_MS=1000 ON_RELEASE SEND_MS=1000 BLINK_MS=1000 RUNS_ON",
    "levels": "POLL_MS=300 LEVELS ALARM_AT=7,15",
    "java": "JAVA KEYS=(~PINC&3) CARRIES",
    "manual": "MANUAL BEEPS NO_ZERO",
    "no-last-step": f"{NO_LAST_STEP} RUNS_ON",
    "loose-wires": "KEYS=((~PIND>>3&1)|(~PIND>>1&2))",
    "interrupts": "INTERRUPTS KEYS=(~PIND>>2&3) ARMED LATCHES",
    "debounced": "DEBOUNCE=4 POLL_MS=40 GIVES_UP",
    "pauses": "PAUSES LEVELS LEDS IN_HANDLER BY_DIGIT",
    "alone-running": "ALONE RUNS_ON SEND_MS=500 BEEPS LATCHES",
    "fast-tick": "TICK_MS=1 POLL_MS=5 DEBOUNCE=6 IN_HANDLER LATCHES",
    "full-line": "SEND_MS=0 IN_HANDLER RUNS_ON",
}

COMPARISONS = {"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">", "&&": "||", "||": "&&"}
BRANCHES = {"breq": "brne", "brne": "breq", "brlo": "brsh", "brsh": "brlo", "brcc": "brcs", "brts": "brtc",
            "sbrc": "sbrs", "sbrs": "sbrc", "sbis": "sbic"}
NUMBER = re.compile(r"(?<![\w.])(0x[0-9A-F]+|0b[01]+|\d+)(?=(UL)?\b)")


@dataclass(frozen=True)
class Clock:
    name: str
    suffix: str
    lines: tuple[str, ...]
    change: str = ""
    reason: str = ""
    """Why a change to that line can leave the clock right. Empty if it must lose points."""

    def write(self, folder):
        Path(folder, self.name + self.suffix).write_text("\n".join(self.lines) + "\n")


def style(name):
    """The C source in that style alone, without the lines of the others."""
    head, body = (ROOT / "tests/data/firmware/clock_styles.c").read_text().split("#include <util/delay.h>\n")
    defines = ["-D" + each for each in STYLES[name].split()]
    plain = subprocess.run(["avr-gcc", "-E", "-C", "-P", *defines, "-"], input=body, text=True, check=True,
                           capture_output=True).stdout
    start = plain.index("enum {")
    return Clock(name, ".c", (head + "#include <util/delay.h>", *plain[start:].splitlines()))


def right_clocks():
    sources = [ROOT / "resources/grading/class/reference.asm", ROOT / "tests/data/firmware/clock_in_handler.asm"]
    return [*map(style, STYLES), *(Clock(each.stem, ".asm", tuple(each.read_text().splitlines())) for each in sources)]


def changes_of(code, is_c):
    """Each way to change one line: a constant by one, a comparison to its neighbour, or a statement to nothing."""
    def replaced(found, text):
        return code[:found.start()] + text + code[found.end():]

    for found in NUMBER.finditer(code):
        for value in {int(found[0], 0) + 1, abs(int(found[0], 0) - 1)}:
            yield replaced(found, str(value))
    swaps = COMPARISONS if is_c else BRANCHES
    for found in re.finditer(r"(?<= )(" + "|".join(map(re.escape, swaps)) + r")(?= )", code):
        yield replaced(found, swaps[found[0]])
    statement = r"(?<=^) +(?!static|const|uint|bool|while|do\b)[^{}]*;" if is_c else r"(?<=[ :]) *\b[a-z]+\b(?![:=]).*"
    if (found := re.search(statement, code)) and not code.startswith("."):
        yield replaced(found, " ;" if is_c else " nop")


def mutants_of(clock):
    is_c = clock.suffix == ".c"
    reason = ""
    for number, line in enumerate(clock.lines):
        code, _, comment = line.partition("/*" if is_c else ";")
        said = re.search(r"Free: (.*?)( \*/)?$", comment)
        reason = said[1] if said and said[1] != "the same." else reason
        for index, changed in enumerate(sorted(set(changes_of(code.rstrip(), is_c)))):
            yield Clock(f"{clock.name}-{number}-{index}", clock.suffix,
                        (*clock.lines[:number], changed, *clock.lines[number + 1:]),
                        f"{' '.join(code.split())}  ->  {' '.join(changed.split())}", reason if said else "")
