#pragma once

#include "tests/support/assembler.h"
#include "tests/support/debugged_board.h"

namespace serialglow::test {

/// Counts the seconds on the clock's last digit, from a timer at 100 times the true rate. It waits for
/// the clock's answers, and SW0 sets the count back.
inline const QByteArray fastClock =
    "rjmp start | .org OC1Aaddr | rjmp tick | start: stack | put UBRRL, 35 | put UCSRB, 0x18 | clr r18 | "
    "put OCR1AH, 1 | put OCR1AL, 175 | put TCCR1B, 0x0C | put TIMSK, 0x10 | sei | "
    "idle: sbis PINA, 0 | clr r18 | rjmp idle | "
    "tick: in r17, SREG | inc r18 | andi r18, 7 | ldi r19, 5 | ldi r16, 0 | blank: rcall send | dec r19 | "
    "brne blank | ldi ZL, low(2 * digits) | ldi ZH, high(2 * digits) | add ZL, r18 | lpm r16, Z | "
    "rcall send | ldi r16, 0 | rcall send | answer: sbis UCSRA, RXC | rjmp answer | in r16, UDR | "
    "out SREG, r17 | reti | send: sbis UCSRA, UDRE | rjmp send | out UDR, r16 | ret | "
    "digits: .db 0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25";

/// Its switches bounce.
struct DebuggerFixture : DebuggedBoard {
    explicit DebuggerFixture(const Program& program, History::Limits limits = {},
                             const char* display = "clock")
        : DebuggedBoard(program, {.bounce = true}, limits, display) {}

    /// Or until it halts.
    void run(Duration duration, const StopCondition& stopCondition = {}) {
        debugger->resume(stopCondition);
        letRun(duration);
    }
    void step(Direction direction, StepKind kind) {
        const StopCondition stopCondition = stopConditionOfStep(*board, kind, StepGranularity::Instruction);
        direction == Direction::Forward ? run(10s, stopCondition) : back(stopCondition);
    }

    const avr::Cpu& cpu() const { return board->chip().cpu(); }
    Halt::Reason reason() const { return debugger->halt().value_or(Halt{Halt::Reason::Searching}).reason; }
    History& history() const { return debugger->history(); }
};

} // namespace serialglow::test
