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

# The shipped solution is for students to read, so the reasons why a change can leave it right are here and not in
# its comments. Each is for the lines from the first text to the second.
FREE_IN_REFERENCE = [
    (".equ TICKS_A_SECOND", ".equ REPEAT_EVERY", "it may look and repeat faster or more slowly."),
    (".equ SW1", ".equ SW1", "the switches may be on any pins."),
    (".equ COLONS", ".equ COLONS", "the colons earn no points, and the alarm may start on."),
    (".equ ON_OR_OFF", ".equ POWERED_ON", "the menu may have a spare step, and on or off may show the time."),
    (".org 0", ".org 0", "the chip runs through the empty word before it."),
    ("ldi temp, low(RAMEND)", "clr tickDue", "the stack may begin lower, and all else starts at zero here."),
    ("ldi temp, 35", "ldi temp, 35", "34 and 36 are within the receiver's tolerance."),
    ("clt", "clt", "it may send more often."),
    ("brts redraw", "brts redraw", "it may send at other ticks."),
    ("cpi ticks, TICKS_A_SECOND / 2", "breq outdated", "blinking earns no points."),
    ("cpi mode, ALARM_HOURS", "brlo outdated", "the time may run on while it is being set."),
    ("cbr lamps, 1 << BUZZER", "cbr lamps, 1 << BUZZER", "a press still stops the buzzer."),
    ("ldi ZH, high(2 * limits)", "ldi ZH, high(2 * limits)", "all tables are in one page."),
    ("ldi YH, high(fields)", "ldi YH, high(fields)", "YH is always zero."),
    ("adc YH, zero", "adc YH, zero", "YH is always zero."),
    ("com value", "com value", "it may count by levels, and see no edges."),
    ("andi value", "andi value", "no other switch is pressed."),
    ("set", "clr heldFor", "it may show a press with its next frame, and repeat sooner."),
    ("rjmp silence", "rjmp silence", "the buzzer still ends after a minute."),
    ("ldi temp, 1 << ALARM_LAMP", "ldi temp, 1 << ALARM_LAMP", "the register holds 1 already."),
    ("ret", "ret", "the next lines count nothing at this step."),
    ("subi heldFor", "subi heldFor", "it may repeat faster."),
    ("brsh done", "set", "it may count a byte that nothing shows, and show a press with its next frame."),
    ("cbr lamps, 1 << BUZZER", "ret", "the buzzer still ends after a minute, and the press may act too."),
    ("cpi mode, ON_OR_OFF", "sbr lamps", "setting the alarm need not switch it on."),
    ("ret", "rcall send", "an extra frame does no harm, and whole frames need no start."),
    ("cpi ticks", "ldi YL, low(fields)", "blinking earns no points."),
    ("ldi YH, high(fields)", "ldi YH, high(fields)", "YH is always zero."),
    ("sbr dark", "sbr dark", "the alarm has no seconds, so anything may show there."),
    ("breq blinkLamp", "cbr value", "blinking earns no points."),
    ("clr value", "clr value", "blinking earns no points."),
    ("ldi ZH, high(2 * shapes)", "ldi ZH, high(2 * shapes)", "all tables are in one page."),
    ("adc ZH, zero", "adc ZH, zero", "all tables are in one page."),
    ("limits:", "limits:", "the last byte only fills the word."),
    (".db 0b0001", ".db 0b0001", "blinking earns no points."),
]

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


def reference():
    source = (ROOT / "resources/grading/class/reference.asm").read_text()
    lines = [line.partition(";")[0] for line in source.splitlines()]
    end = 0
    for first, last, reason in FREE_IN_REFERENCE:
        start = next(number for number in range(end, len(lines)) if lines[number].strip().startswith(first))
        end = next(number for number in range(start, len(lines)) if lines[number].strip().startswith(last)) + 1
        lines[start:end] = [f"{line} ; Free: {reason}" for line in lines[start:end]]
    return Clock("reference", ".asm", tuple(lines))


def right_clocks():
    in_handler = (ROOT / "tests/data/firmware/clock_in_handler.asm").read_text().splitlines()
    return [*map(style, STYLES), reference(), Clock("in-handler", ".asm", tuple(in_handler))]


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
