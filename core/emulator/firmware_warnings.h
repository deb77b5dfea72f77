#pragma once

#include "core/base/warnings.h"

/// The warnings and hints about mistakes in firmware.
namespace serialglow::warnings {

inline constexpr WarningKind stackNotSet{
    "stack-not-set", "A call, push or interrupt came before the stack pointer was written.", "rcall setup",
    "ldi r16, high(RAMEND) | out SPH, r16 | ldi r16, low(RAMEND) | out SPL, r16 | rcall setup"};
inline constexpr WarningKind stackUnbalanced{"stack-unbalanced", "A return used pushed data as its address.",
                                             "work: push r16 | ret", "work: push r16 | pop r16 | ret"};
inline constexpr WarningKind uninitialised{
    "uninitialised",
    "A register or RAM byte that was never written decides a branch, an address or an I/O write.",
    "inc r20 | out PORTB, r20", "clr r20 | inc r20 | out PORTB, r20"};
inline constexpr WarningKind noHandler{"no-handler", "An interrupt was taken whose vector has no handler.",
                                       ".org OVF1addr | rjmp tick ; but OCIE1A is set",
                                       ".org OC1Aaddr | rjmp tick"};
inline constexpr WarningKind retInHandler{"ret-in-handler",
                                          "A handler returned with RET, and interrupts stay off.",
                                          "tick: ser r20 | ret", "tick: ser r20 | reti"};
inline constexpr WarningKind flagsClobbered{
    "flags-clobbered", "The interrupted code used a status flag that the handler changed.",
    "tick: inc r20 | reti", "tick: in r2, SREG | inc r20 | out SREG, r2 | reti"};
inline constexpr WarningKind writeOrder{
    "write-order", "A 16-bit timer register got a wrong value, because its low byte was written first.",
    "out OCR1AL, r16 | out OCR1AH, r17", "out OCR1AH, r17 | out OCR1AL, r16"};
inline constexpr WarningKind udrOverrun{
    "udr-overrun", "UDR was written while UDRE was clear, and the byte is lost.", "send: out UDR, r16",
    "send: sbis UCSRA, UDRE | rjmp send | out UDR, r16"};
inline constexpr WarningKind receiverOff{"receiver-off", "The firmware waits for RXC without RXEN.",
                                         "ldi r16, 1<<TXEN | out UCSRB, r16",
                                         "ldi r16, (1<<TXEN)|(1<<RXEN) | out UCSRB, r16"};
inline constexpr WarningKind neverFires{
    "never-fires", "An interrupt has been enabled for 2 s, but cannot happen.",
    "out TIMSK, r16 | loop: rjmp loop", "out TIMSK, r16 | sei | loop: rjmp loop"};
inline constexpr WarningKind readOnly{"read-only", "A write to PINx, which does nothing on the ATmega32.",
                                      "out PINB, r16", "out PORTB, r16"};
inline constexpr WarningKind wrongChip{
    "wrong-chip", "The firmware was built for another AVR, which differs from the ATmega32.",
    ".include \"m16def.inc\"", ".include \"m32def.inc\""};
inline constexpr WarningKind transmitterOff{"transmitter-off",
                                            "The firmware has not enabled its transmitter.", "out UDR, r17",
                                            "sbi UCSRB, TXEN | out UDR, r17"};
inline constexpr WarningKind cpuCrashed{"cpu-crashed",
                                        "The firmware crashed the simulated CPU.",
                                        "rcall send | send: out UDR, r16 | ret",
                                        "rcall send | loop: rjmp loop | send: out UDR, r16 | ret",
                                        WarningKind::Severity::Warning,
                                        true};
inline constexpr WarningKind cpuStopped{"cpu-stopped", "The firmware ended, or sleeps with no way to wake.",
                                        "cli | sleep", "sei | sleep"};
inline constexpr WarningKind notSimulated{
    "not-simulated", "The firmware uses a part of the chip that is not simulated.",
    "ldi r16, 0xC6 | out UCSRC, r16 ; synchronous", "ldi r16, 0x86 | out UCSRC, r16"};

inline constexpr WarningKind stackOverflow{"stack-overflow", "The stack grew into the program's variables.",
                                           "ldi r16, 0 | out SPH, r16",
                                           "ldi r16, high(RAMEND) | out SPH, r16"};
inline constexpr WarningKind missingVolatile{
    "missing-volatile",
    "A loop waits for a variable that a handler sets, and the compiler has left out its read.",
    "uint8_t flag;", "volatile uint8_t flag;"};
inline constexpr WarningKind nullPointer{"null-pointer", "C read or wrote through a null pointer.",
                                         "printf(\"hello\");", "fdevopen(put, NULL); | printf(\"hello\");"};
inline constexpr WarningKind bitNumber{
    "bit-number", "The name of a bit was written to its register without 1<<.",
    "ldi r16, OCIE1A | out TIMSK, r16", "ldi r16, 1<<OCIE1A | out TIMSK, r16"};
inline constexpr WarningKind switchIsOutput{
    "switch-is-output", "A switch was pressed on a pin that the firmware reads, but also drives.",
    "ser r16 | out DDRA, r16 | in r16, PINA", "clr r16 | out DDRA, r16 | in r16, PINA"};
inline constexpr WarningKind sleepWhileSending{
    "sleep-while-sending", "A sleep mode stopped the USART's clock in the middle of a byte.",
    "out UDR, r16 | sleep", "sbi UCSRA, TXC | out UDR, r16 | wait: sbis UCSRA, TXC | rjmp wait | sleep"};
inline constexpr WarningKind notATime{"not-a-time", "A running clock showed 00:00:60, 00:60:00 or 24:00:01.",
                                      "inc seconds | cpi seconds, 61", "inc seconds | cpi seconds, 60"};

inline constexpr WarningOrHint registerClobbered{
    {"register-clobbered", "A handler overwrites a register that the interrupted code relies on.",
     "tick: in r16, SREG | out SREG, r16 | reti",
     "tick: push r16 | in r16, SREG | out SREG, r16 | pop r16 | reti"}};
inline constexpr WarningOrHint tornRead{
    {"torn-read", "A handler can change a value between the reads of its bytes.",
     "lds r24, ticks | lds r25, ticks+1", "cli | lds r24, ticks | lds r25, ticks+1 | sei"}};
inline constexpr WarningOrHint missingReturn{{"missing-return", "A handler ran from its end into other code.",
                                              "tick: ser r20 | send: out UDR, r16",
                                              "tick: ser r20 | reti | send: out UDR, r16"}};
inline constexpr WarningOrHint slowHandler{
    {"slow-handler",
     "A handler took so long that interrupts were lost, or that the main program stood still.",
     "tick: rcall wait25ms | reti", "tick: ser r20 ; the main loop waits | reti"}};
inline constexpr WarningOrHint flashAddress{
    {"flash-address", "A table in flash was read at its word address, or as if it were in RAM.",
     "ldi ZL, low(digits) | ldi ZH, high(digits) | lpm",
     "ldi ZL, low(digits*2) | ldi ZH, high(digits*2) | lpm"}};
inline constexpr WarningOrHint ioAddress{{"io-address",
                                          "An I/O address was used as a data address, or the reverse.",
                                          "sts TIMSK, r16", "out TIMSK, r16"}};
inline constexpr WarningOrHint readsPort{{"reads-port",
                                          "The firmware looks for a switch in PORTx, and not in PINx.",
                                          "in r16, PORTA", "in r16, PINA"}};
inline constexpr WarningOrHint fCpuMismatch{
    {"f-cpu-mismatch", "The firmware's F_CPU is not the frequency of the board's crystal.",
     "#define F_CPU 1000000UL", "#define F_CPU 11059200UL"}};
inline constexpr WarningOrHint clockRate{{"clock-rate", "The clock's second is not a second.",
                                          "ldi r16, 1<<CS12 ; with OCR1A as the top | out TCCR1B, r16",
                                          "ldi r16, (1<<WGM12)|(1<<CS12) | out TCCR1B, r16"}};

inline constexpr WarningKind noUsart{
    "no-usart", "The firmware drives pins and never touches the USART, so the display gets nothing.",
    "out PORTB, r16", "sbi UCSRB, TXEN | out UDR, r16", WarningKind::Severity::Hint};
inline constexpr WarningKind clockDrift{
    "clock-drift", "A timer's period misses a whole fraction of a second by one count.",
    ".equ top = 43200 ; for 1 s at /256", ".equ top = 43200 - 1", WarningKind::Severity::Hint};
inline constexpr WarningKind switchUnread{
    "switch-unread", "A switch was pressed on a pin that the firmware does not read, while it reads others.",
    "in r16, PINC ; without --buttons C", "in r16, PINA", WarningKind::Severity::Hint};
inline constexpr WarningKind switchBounce{
    "switch-bounce", "With --bounce: the firmware counted one move of a switch more than once.",
    "press: inc r20 | reti",
    "press: rcall wait10ms | sbis PIND, 2 | inc r20 | ldi r16, 1<<INTF0 | out GIFR, r16 | reti",
    WarningKind::Severity::Hint};
inline constexpr WarningKind nothingSent{
    "nothing-sent", "The transmitter is on, but after 3 s nothing has been sent.",
    "send: sbis UCSRA, TXC | rjmp send", "send: sbis UCSRA, UDRE | rjmp send", WarningKind::Severity::Hint};

inline constexpr WarningKind assembler{"assembler", "The assembler warned of a line.", "ldi r16, 300",
                                       "ldi r16, low(300) | ldi r17, high(300)", WarningKind::Severity::Hint};
inline constexpr WarningKind compiler{"compiler", "The C compiler warned of a line.", "if (ticks = 100)",
                                      "if (ticks == 100)", WarningKind::Severity::Hint};

// clang-format off
inline constexpr std::array ofFirmware{
    &stackNotSet, &stackUnbalanced, &stackOverflow, &uninitialised, &flashAddress.warning, &ioAddress.warning,
    &nullPointer, &noHandler, &neverFires, &retInHandler, &missingReturn.warning, &slowHandler.warning,
    &flagsClobbered, &registerClobbered.warning, &tornRead.warning, &missingVolatile, &bitNumber, &writeOrder,
    &readOnly, &transmitterOff, &receiverOff, &udrOverrun, &sleepWhileSending, &readsPort.warning,
    &switchIsOutput, &fCpuMismatch.warning, &clockRate.warning, &notATime, &wrongChip, &cpuCrashed,
    &cpuStopped, &notSimulated, &clockDrift, &switchUnread, &switchBounce, &nothingSent, &noUsart, &assembler,
    &compiler};
// clang-format on

} // namespace serialglow::warnings
