#pragma once

#include <QByteArray>

/// Small sources for the window to run, at the STK500's 11.0592 MHz.
namespace serialglow::test::programs {

inline const QByteArray setsStack =
    "ldi r16, high(RAMEND)\nout SPH, r16\nldi r16, low(RAMEND)\nout SPL, r16\n";

/// Each LED lights while its switch on port A is held.
inline const QByteArray mirror = "ser r16\nout PORTB, r16\nout DDRB, r16\nout PORTA, r16\n"
                                 "again: in r16, PINA\nout PORTB, r16\nrjmp again\n";

/// Sends 81 whenever SW0 goes down.
inline const QByteArray sendsOnPress =
    "ser r16\nout PORTA, r16\nldi r16, 35\nout UBRRL, r16\nsbi UCSRB, TXEN\n"
    "ldi r16, 0x81\nup: sbic PINA, 0\nrjmp up\nout UDR, r16\n"
    "down: sbis PINA, 0\nrjmp down\nrjmp up\n";

/// Returns without a call, after 12 * 256 * 256 rounds of five cycles: 355.56 ms.
inline const QByteArray crashes = setsStack + "clr r24\nclr r25\nldi r26, 12\n"
                                              "wait: sbiw r24, 1\nsbci r26, 0\nbrne wait\nret\n";

} // namespace serialglow::test::programs
