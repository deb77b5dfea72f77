/* Shared by the probes. report() puts "ok" or "wrong" on row 1 of the Daystar and the measured value on
 * row 2. */
#define F_CPU 11059200UL
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdlib.h>
#include <util/delay.h>
static volatile unsigned n;
static inline void uart(void) {
    UBRRH = 0;
    UBRRL = 71;
    UCSRA = 0;
    UCSRC = 0x8E;
    UCSRB = 1 << TXEN;
}
static inline void put(uint8_t c) {
    while (!(UCSRA & 1 << UDRE))
        wdt_reset();
    UDR = c;
}
static inline void text(const char* s) {
    while (*s)
        put(*s++);
}
static inline __attribute__((noreturn)) void report(long value, long low, long high) {
    char digits[12];
    cli();
    uart();
    text(value >= low && value <= high ? "ok" : "wrong");
    text("\x11\xC0\x12");
    text(ltoa(value, digits, 10));
    put(';');
    for (;;)
        wdt_reset();
}
